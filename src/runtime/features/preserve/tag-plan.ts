// Whether an element can keep the source's start tag, and which namespace bindings its text relies on.
import { splitPrefix } from '../../xml/names.js';
import { changesOf, isSameKind, type ComparedElement } from './match.js';
import { CONTENT } from './written.js';

export type Binding = readonly [prefix: string, namespace: string | undefined];

export interface TagPlan {
  /** The source's element whose tags stay. */
  readonly kept: ComparedElement | undefined;
  /** Whether all of that element's text stays. */
  readonly isIntact: boolean;
  /** The attributes to set or to remove, and `CONTENT` if the value has to be written. */
  readonly changes: readonly string[];
  readonly needs: readonly Binding[];
}

/** The prefixes that texts may mention. */
function prefixesIn(texts: readonly string[]): string[] {
  const words = texts.join(' ').match(/[\w.\xB7-\uFFFD-]+:?/g) ?? [];
  return words.flatMap((word) => (word.endsWith(':') ? word.slice(0, -1) : []));
}

/** The bindings that the writer's text for these attributes, or for the content, relies on. */
function bindingsFor(
  { attributes, texts, written, bindings }: ComparedElement,
  keys: readonly string[],
): Binding[] {
  const prefixes = keys.flatMap((key) => {
    const spelling = key === CONTENT ? texts : (attributes.get(key) ?? []);
    // The comparable text differs from the real one only where it has a QName, which may have no prefix.
    const comparable = written.values.get(key);
    const hasQName = comparable !== undefined && comparable !== spelling.at(-1);
    return [...prefixesIn(spelling), ...(written.usesNoNamespace || hasQName ? [''] : [])];
  });
  return [
    ...prefixes.map((prefix): Binding => [prefix, bindings[prefix]]),
    ...Object.entries(written.namespaces),
  ];
}

/** That a prefix is unbound matters only for the empty one, and only to a name in no namespace. */
export function matters({ written }: ComparedElement, [prefix, namespace]: Binding): boolean {
  return Boolean(namespace) || (prefix === '' && written.usesNoNamespace);
}

/** `hoisted` has the prefixes that the writer put on the root only for use further in. */
export function planTag(element: ComparedElement, hoisted: ReadonlyMap<string, string>): TagPlan {
  const { original, tagName, attributes, declarations, bindings, parent } = element;
  if (element.isUnchanged && original?.raw) return { kept: original, isIntact: true, changes: [], needs: [] };

  if (original && !original.needsDtd && isSameKind(element, original)) {
    const changes = changesOf(element, original);
    const needs = bindingsFor(element, changes).filter((binding) => matters(element, binding));
    // The source's tag stays unless what is new in it gives one of its prefixes another meaning.
    const agrees = needs.every(
      ([prefix, namespace]) => (original.bindings[prefix] ?? namespace) === namespace,
    );
    if (agrees) return { kept: original, isIntact: false, changes, needs };
  }

  const changes = [CONTENT, ...attributes.keys()];
  const [prefix] = splitPrefix(tagName);
  const own = declarations.filter(([key]) => parent !== undefined || !hoisted.has(key));
  const needs = [...own, [prefix, bindings[prefix]] as const, ...bindingsFor(element, changes)];
  return { kept: undefined, isIntact: false, changes, needs };
}
