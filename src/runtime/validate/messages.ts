// Says what was expected in place of a name, and which slip is likely.
import type { NameConstraint } from '../meta/definitions.js';
import type { Leaf } from '../meta/leaf.js';
import { listOf, quote, suggest } from '../base/wording.js';

export interface Named {
  readonly namespace: string;
  readonly local: string;
}

function inNamespace(namespace: string): string {
  return namespace === '' ? 'no namespace' : `the namespace ${JSON.stringify(namespace.slice(0, 200))}`;
}

/** Ends a message about `found`: names a wrong namespace, or a close match. */
export function likelyCause(found: Named, candidates: readonly Named[]): string {
  const namespaces = wrongNamespace(found, candidates);
  if (namespaces) return `. It ${namespaces}`;
  const names = candidates.map(({ local }) => local);
  return names.includes(found.local) ? '' : suggest(found.local, names);
}

/** `is in …, but must be in …` where a candidate differs from `found` only in that, and otherwise nothing. */
export function wrongNamespace(found: Named, candidates: readonly Named[]): string {
  const namespaces = candidates
    .filter(({ local }) => local === found.local)
    .map(({ namespace }) => namespace);
  return namespaces.length === 0 || namespaces.includes(found.namespace)
    ? ''
    : `is in ${inNamespace(found.namespace)}, but must be in ${inNamespace(namespaces[0]!)}`;
}

/** The elements that may stand for these leaves. */
export function elementsOf(leaves: readonly Leaf[]): Named[] {
  return leaves.flatMap((leaf) =>
    leaf.slots.flatMap(({ element }) => (element && !element.isAbstract ? [element] : [])),
  );
}

function describeWildcard({ namespaces, notNamespaces }: NameConstraint): string {
  if (namespaces) return `an element in ${listOf(namespaces.map(inNamespace))}`;
  return notNamespaces?.length
    ? `an element in a namespace${notNamespaces.some(Boolean) ? ` other than ${listOf(notNamespaces.filter(Boolean).map(quote))}` : ''}`
    : 'any element';
}

export function describeExpected(leaves: readonly Leaf[]): string {
  const names = elementsOf(leaves).map(({ local }) => quote(local));
  const wildcards = leaves.flatMap(({ wildcard }) => (wildcard ? [describeWildcard(wildcard)] : []));
  return listOf([...new Set([...names, ...wildcards])]) || 'no element';
}
