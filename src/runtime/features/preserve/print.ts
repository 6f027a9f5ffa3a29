// Writes the matched tree: the source's text where nothing changed, with the namespaces that it needs at its new place.
import { declarationsOf } from '../../write/tag-text.js';
import { contentOf, type Style } from './content.js';
import { changesOf, isSameKind } from './match.js';
import { patchTag } from './patch-tag.js';
import { newScope, type Node, type Scope } from './tree.js';

type Binding = readonly [prefix: string, namespace: string | undefined];

/** The prefixes that texts may mention. */
function prefixesIn(texts: readonly string[]): string[] {
  return (texts.join(' ').match(/[\w.\xB7-\uFFFD-]+:?/g) ?? []).flatMap((word) =>
    word.endsWith(':') ? word.slice(0, -1) : [],
  );
}

/** The bindings that the writer's text for these attributes, and for the content under `''`, relies on. */
function bindingsOf({ attributes, texts, facts, scope }: Node, keys: readonly string[]): Binding[] {
  const prefixes = keys.flatMap((key) => {
    const spelling = key ? (attributes.get(key) ?? []) : texts;
    const hasName = facts.isBare || (facts.values.get(key) ?? spelling.at(-1)) !== spelling.at(-1);
    return [...prefixesIn(spelling), ...(hasName ? [''] : [])];
  });
  return [...prefixes.map((prefix): Binding => [prefix, scope[prefix]]), ...Object.entries(facts.namespaces)];
}

/**
 * `hoisted` has the prefixes that the writer put on the root for use further in. Only a new root takes them, and
 * only those that are used: one more declaration there would break a signature over inclusive canonical XML.
 */
export function print(root: Node, hoisted: ReadonlyMap<string, string>, style: Style): string {
  const { isXml11 } = style;
  const base = root.twin && !root.twin.parent ? root.twin.around : newScope();
  const used = new Map<string, string>();
  const output: string[] = [];
  const stack: (string | readonly [node: Node, margin: string, scope: Scope])[] = [
    [root, style.indent && style.lineEnd, base],
  ];
  for (let task; (task = stack.pop()) !== undefined;) {
    if (typeof task === 'string') {
      output.push(task);
      continue;
    }
    const [node, margin, around] = task;
    const { twin, spelt, attributes } = node;
    const matters = ([prefix, namespace]: Binding): boolean => !!namespace || (!prefix && node.facts.isBare);
    const isIntact = node.isSame && twin!.raw !== '';
    let keys = isIntact ? [] : changesOf(node, twin);
    let needs = isIntact ? [] : bindingsOf(node, keys).filter(matters);
    // The source's tag stays unless what is new in it gives one of its prefixes another meaning.
    const kept =
      isIntact ||
      (twin &&
        !twin.needsDtd &&
        isSameKind(node, twin) &&
        needs.every(([prefix, namespace]) => (twin.scope[prefix] ?? namespace) === namespace))
        ? twin
        : undefined;
    if (!kept) {
      keys = ['', ...attributes.keys()];
      const prefix = spelt.slice(0, Math.max(spelt.indexOf(':'), 0));
      const own = node.declarations.filter(([key]) => node !== root || !hoisted.has(key));
      needs = [...own, [prefix, node.scope[prefix]] as const, ...bindingsOf(node, keys)].filter(matters);
    }

    let scope = kept?.around === around ? kept.scope : around;
    const added = new Map<string, string>();
    const bind = (prefix: string, namespace: string): void => {
      if (scope === around || scope === kept?.scope) scope = newScope(scope);
      scope[prefix] = namespace;
    };
    if (twin && kept?.around !== around) {
      for (const [prefix, namespace] of kept?.declarations ?? []) bind(prefix, namespace);
      // Any of its text may mention a prefix, and a signature may cover them all. A new tag's own come first.
      for (const prefix in twin.scope)
        if (kept ?? !(prefix in node.scope)) needs.push([prefix, twin.scope[prefix]]);
    }
    for (const [prefix, namespace = ''] of needs.filter(matters)) {
      if (scope[prefix] === namespace) continue;
      if (!root.twin && !kept && !scope[prefix] && hoisted.get(prefix) === namespace) {
        used.set(prefix, (base[prefix] = namespace));
      } else {
        bind(prefix, namespace);
        added.set(prefix, namespace);
      }
    }

    const edits = new Map<string, string | undefined>();
    for (const key of keys) {
      const [name, value] = attributes.get(key) ?? [];
      const target = kept?.attributes.get(key)?.[0] ?? name;
      if (target) edits.set(target, value);
    }
    let tag = kept?.startTag ?? `<${spelt}/>`;
    if (edits.size + added.size > 0) tag = patchTag(tag, edits, declarationsOf(added, isXml11), isXml11);
    if (isIntact) {
      output.push(tag, twin!.raw.slice(twin!.startTag.length));
      continue;
    }
    const parts = contentOf(node, !keys.includes('') && !!kept, margin, style).filter((part) => part !== '');
    const opens = !kept?.endTag && parts.length > 0;
    output.push(opens ? `${tag.slice(0, -2).trimEnd()}>` : tag);
    stack.push(opens ? `</${kept?.spelt ?? spelt}>` : (kept?.endTag ?? ''));
    for (const part of parts.reverse()) stack.push(typeof part === 'string' ? part : [...part, scope]);
  }
  output[0] = output[0]!.replace(/^[^ />]+/, (head) => head + declarationsOf(used, isXml11));
  return output.join('');
}
