// Says what was expected in place of a name, and which slip is likely.
import { listOf, quote, suggest } from '../base/wording.js';
import type { NameConstraint } from '../meta/definitions.js';
import type { Leaf } from '../meta/leaf.js';
import type { ExpandedName } from '../meta/name-table.js';

const SHOWN_NAMESPACE_LENGTH = 200;

function describeNamespace(namespace: string): string {
  if (namespace === '') return 'no namespace';
  return `the namespace ${JSON.stringify(namespace.slice(0, SHOWN_NAMESPACE_LENGTH))}`;
}

/** Ends a message about `found`: names a wrong namespace, or a close match. */
export function likelyCause(found: ExpandedName, candidates: readonly ExpandedName[]): string {
  const mismatch = wrongNamespace(found, candidates);
  if (mismatch) return `. It ${mismatch}`;
  const names = candidates.map(({ local }) => local);
  return names.includes(found.local) ? '' : suggest(found.local, names);
}

/** The namespaces of the candidates that differ from `found` only in that, as words, unless one is the same. */
export function expectedNamespace(
  found: ExpandedName,
  candidates: readonly ExpandedName[],
): string | undefined {
  const namespaces = new Set(
    candidates.filter(({ local }) => local === found.local).map(({ namespace }) => namespace),
  );
  return namespaces.has(found.namespace)
    ? undefined
    : listOf([...namespaces].map(describeNamespace)) || undefined;
}

/** `expected` is from {@link expectedNamespace}. */
export function describeMismatch(found: string, expected: string): string {
  return `is in ${describeNamespace(found)}, but must be in ${expected}`;
}

/** `is in …, but must be in …` where a candidate differs from `found` only in that, and otherwise nothing. */
export function wrongNamespace(found: ExpandedName, candidates: readonly ExpandedName[]): string {
  const expected = expectedNamespace(found, candidates);
  return expected === undefined ? '' : describeMismatch(found.namespace, expected);
}

/** The elements that may stand for these leaves. */
export function elementsOf(leaves: readonly Leaf[]): ExpandedName[] {
  return leaves.flatMap((leaf) =>
    leaf.slots.flatMap(({ element }) => (element && !element.isAbstract ? [element] : [])),
  );
}

function describeWildcard({ namespaces, notNamespaces = [] }: NameConstraint): string {
  if (namespaces) return `an element in ${listOf(namespaces.map(describeNamespace))}`;
  if (notNamespaces.length === 0) return 'any element';
  const excluded = notNamespaces.filter((namespace) => namespace !== '');
  return `an element in a namespace${excluded.length > 0 ? ` other than ${listOf(excluded.map(quote))}` : ''}`;
}

export function describeExpected(leaves: readonly Leaf[]): string {
  const names = elementsOf(leaves).map(({ local }) => quote(local));
  const wildcards = leaves.flatMap(({ wildcard }) => (wildcard ? [describeWildcard(wildcard)] : []));
  return listOf([...new Set([...names, ...wildcards])]) || 'no element';
}
