import { expandedName } from '../xml/names.js';
import type { NameConstraint } from './definitions.js';

/** `isDeclared` says whether the name has a global declaration. */
export function admits(
  wildcard: NameConstraint,
  namespace: string,
  local: string,
  isDeclared: boolean,
): boolean {
  return (
    (wildcard.namespaces?.includes(namespace) ?? true) &&
    !wildcard.notNamespaces?.includes(namespace) &&
    !wildcard.notNames?.includes(expandedName(namespace, local)) &&
    !(wildcard.notDefined && isDeclared)
  );
}
