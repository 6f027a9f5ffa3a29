// Wildcards as sets of names.
import { listOf } from '../runtime/base/wording.js';
import { expandedName, splitExpandedName } from '../runtime/xml/names.js';
import type { Wildcard } from './components.js';
import { describeNamespace } from './names.js';

const STRENGTH = { skip: 0, lax: 1, strict: 2 };

function inBoth(a: readonly string[], b: readonly string[]): string[] {
  const inB = new Set(b);
  return a.filter((item) => inB.has(item));
}

function inEither(a: readonly string[], b: readonly string[]): string[] {
  return [...new Set([...a, ...b])];
}

function without(a: readonly string[], b: readonly string[]): string[] {
  const inB = new Set(b);
  return a.filter((item) => !inB.has(item));
}

export function admitsNamespace({ namespaces, notNamespaces }: Wildcard, namespace: string): boolean {
  return namespaces ? namespaces.includes(namespace) : !notNamespaces.includes(namespace);
}

/** Leaves `##defined` and `##definedSibling` to the caller. */
export function admitsName(wildcard: Wildcard, namespace: string, local: string): boolean {
  if (!admitsNamespace(wildcard, namespace)) return false;
  return wildcard.notNames.length === 0 || !wildcard.notNames.includes(expandedName(namespace, local));
}

function admitsExpandedName(wildcard: Wildcard, key: string): boolean {
  return admitsName(wildcard, ...splitExpandedName(key));
}

/** cos-aw-union. The result processes contents as `a` does. */
export function unionOf(a: Wildcard, b: Wildcard): Wildcard {
  const namespaces = a.namespaces && b.namespaces && inEither(a.namespaces, b.namespaces);
  return {
    process: a.process,
    namespaces,
    notNamespaces: inEither(a.notNamespaces, b.notNamespaces).filter(
      (namespace) => !admitsNamespace(a, namespace) && !admitsNamespace(b, namespace),
    ),
    notNames: inEither(a.notNames, b.notNames).filter(
      (key) => !admitsExpandedName(a, key) && !admitsExpandedName(b, key),
    ),
    notDefined: a.notDefined && b.notDefined,
    notDefinedSibling: a.notDefinedSibling && b.notDefinedSibling,
  };
}

/** cos-aw-intersect. The result processes contents as `a` does. */
export function intersectionOf(a: Wildcard, b: Wildcard): Wildcard {
  const notNamespaces = inEither(a.notNamespaces, b.notNamespaces);
  const listed =
    a.namespaces && b.namespaces ? inBoth(a.namespaces, b.namespaces) : (a.namespaces ?? b.namespaces);
  return {
    process: a.process,
    namespaces: listed && without(listed, notNamespaces),
    notNamespaces: listed ? [] : notNamespaces,
    notNames: inEither(a.notNames, b.notNames).filter((key) => {
      const [namespace] = splitExpandedName(key);
      return admitsNamespace(a, namespace) && admitsNamespace(b, namespace);
    }),
    notDefined: a.notDefined || b.notDefined,
    notDefinedSibling: a.notDefinedSibling || b.notDefinedSibling,
  };
}

export function overlaps(a: Wildcard, b: Wildcard): boolean {
  if (a.namespaces) return a.namespaces.some((namespace) => admitsNamespace(b, namespace));
  return !b.namespaces || overlaps(b, a);
}

/** cos-ns-subset. */
export function isSubset(sub: Wildcard, sup: Wildcard): boolean {
  if ((sup.notDefined && !sub.notDefined) || (sup.notDefinedSibling && !sub.notDefinedSibling)) return false;
  if (sup.notNames.some((key) => admitsExpandedName(sub, key))) return false;
  if (sub.namespaces) return sub.namespaces.every((namespace) => admitsNamespace(sup, namespace));
  return !sup.namespaces && without(sup.notNamespaces, sub.notNamespaces).length === 0;
}

/** Whether `a` validates less than `b`, by their `processContents`. */
export function isWeaker(a: Wildcard, b: Wildcard): boolean {
  return STRENGTH[a.process] < STRENGTH[b.process];
}

/** XSD 1.0 can exclude only unqualified names, or those and one namespace. */
export function isExpressibleIn10({ notNamespaces }: Wildcard): boolean {
  return notNamespaces.length === 0 || (notNamespaces.length <= 2 && notNamespaces.includes(''));
}

/** The names that a wildcard admits, in words. */
export function describeAdmitted({ namespaces, notNamespaces }: Wildcard): string {
  if (namespaces) return listOf(namespaces.map(describeNamespace), 'and') || 'nothing';
  const names = notNamespaces.includes('') ? 'any qualified name' : 'any name';
  const excluded = listOf(notNamespaces.filter(Boolean), 'and');
  return excluded ? `${names} outside ${excluded}` : names;
}

export function describeWildcard(wildcard: Wildcard): string {
  return `the wildcard for ${describeAdmitted(wildcard)}`;
}
