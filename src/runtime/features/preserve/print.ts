// Writes the matched tree: the source's text where nothing changed, with the namespaces that it needs at its new place.
import { declarationsOf } from '../../write/tag-text.js';
import { contentOf, type DocumentStyle } from './content.js';
import type { ComparedElement } from './match.js';
import { patchTag } from './patch-tag.js';
import { matters, planTag, type TagPlan } from './tag-plan.js';
import { newBindings, type Bindings } from './tree.js';
import { CONTENT } from './written.js';

/** Text, or an element with its margin and the bindings around it. */
type PrintTask = string | readonly [element: ComparedElement, margin: string, outer: Bindings];

/** The bindings inside an element at its new place, and those that its tag has to declare for that. */
function bindingsAt(
  element: ComparedElement,
  { kept, needs }: TagPlan,
  outer: Bindings,
  declareOnRoot: (prefix: string, namespace: string) => boolean,
): [bindings: Bindings, added: Map<string, string>] {
  const { original } = element;
  const isAtHome = kept?.outerBindings === outer;
  const inherited = isAtHome ? kept.bindings : outer;
  let bindings = inherited;
  const bind = (prefix: string, namespace: string): void => {
    if (bindings === inherited) bindings = newBindings(inherited);
    bindings[prefix] = namespace;
  };

  const wanted = [...needs];
  if (original && !isAtHome) {
    for (const [prefix, namespace] of kept?.declarations ?? []) bind(prefix, namespace);
    // Any of its text may mention a prefix, and a signature may cover them all. A new tag's own come first.
    for (const prefix in original.bindings)
      if (kept ?? !(prefix in element.bindings)) wanted.push([prefix, original.bindings[prefix]]);
  }
  const added = new Map<string, string>();
  for (const [prefix, namespace = ''] of wanted.filter((binding) => matters(element, binding))) {
    if (bindings[prefix] === namespace) continue;
    if (!kept && !bindings[prefix] && declareOnRoot(prefix, namespace)) continue;
    bind(prefix, namespace);
    added.set(prefix, namespace);
  }
  return [bindings, added];
}

function startTagOf(
  { attributes, tagName }: ComparedElement,
  { kept, changes }: TagPlan,
  added: ReadonlyMap<string, string>,
  isXml11: boolean,
): string {
  const edits = new Map<string, string | undefined>();
  for (const key of changes) {
    const [newName, value] = attributes.get(key) ?? [];
    const name = kept?.attributes.get(key)?.[0] ?? newName;
    if (name) edits.set(name, value);
  }
  const tag = kept?.startTag ?? `<${tagName}/>`;
  return edits.size + added.size > 0 ? patchTag(tag, edits, declarationsOf(added, isXml11), isXml11) : tag;
}

/**
 * `hoisted` has the prefixes that the writer put on the root for use further in. Only a new root takes them, and
 * only those that are used: one more declaration there would break a signature over inclusive canonical XML.
 * Gives nothing if what a placeholder, whose name starts with `marker`, stands for might need a declaration.
 */
export function print(
  root: ComparedElement,
  hoisted: ReadonlyMap<string, string>,
  style: DocumentStyle,
  marker: string | undefined,
): string | undefined {
  const outermost = root.original && !root.original.parent ? root.original.outerBindings : newBindings();
  const onRoot = new Map<string, string>();
  const declareOnRoot = (prefix: string, namespace: string): boolean => {
    if (root.original || hoisted.get(prefix) !== namespace) return false;
    outermost[prefix] = namespace;
    onRoot.set(prefix, namespace);
    return true;
  };

  const output: string[] = [];
  const tasks: PrintTask[] = [[root, style.indent && style.lineEnd, outermost]];
  for (let task; (task = tasks.pop()) !== undefined;) {
    if (typeof task === 'string') {
      output.push(task);
      continue;
    }
    const [element, margin, outer] = task;
    const plan = planTag(element, hoisted);
    const { kept } = plan;
    const [bindings, added] = bindingsAt(element, plan, outer, declareOnRoot);
    const { original, written } = element;
    const hasOtherScope = written.omitted ? added.size > 0 || !plan.isIntact : false;
    const gainsDefault = original?.bindings[''] === '' && bindings[''] !== '';
    if (marker && (hasOtherScope || (gainsDefault && original.raw.includes(marker)))) return undefined;
    const tag = startTagOf(element, plan, added, style.isXml11);
    if (kept && plan.isIntact) {
      output.push(tag, kept.raw.slice(kept.startTag.length));
      continue;
    }
    const parts = contentOf(element, !plan.changes.includes(CONTENT), margin, style).filter(
      (part) => part !== '',
    );
    const needsEndTag = !kept?.endTag && parts.length > 0;
    output.push(needsEndTag ? `${tag.slice(0, -'/>'.length).trimEnd()}>` : tag);
    tasks.push(needsEndTag ? `</${(kept ?? element).tagName}>` : (kept?.endTag ?? ''));
    for (const part of parts.reverse()) tasks.push(typeof part === 'string' ? part : [...part, bindings]);
  }
  const afterRootName = /^[^ />]+/;
  return output.join('').replace(afterRootName, (name) => name + declarationsOf(onRoot, style.isXml11));
}
