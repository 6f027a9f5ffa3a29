import { memo } from '../../model/collections.js';
import type { IdentityConstraint } from '../../model/components.js';
import { isFault } from '../../runtime/base/fault.js';
import { type Path, parsePath } from '../../runtime/features/identity/path.js';
import { XML_NAMESPACE } from '../../runtime/xml/names.js';

export interface ConstraintPaths {
  readonly selector: readonly Path[];
  readonly fields: readonly (readonly Path[])[];
}

/** The parsed selector and fields of an identity constraint. */
export const pathsOf = memo(({ selector, fields, prefixes }: IdentityConstraint): ConstraintPaths => {
  const namespaces = new Map([['xml', XML_NAMESPACE], ...prefixes]);
  const parse = (text: string, kind: 'selector' | 'field'): Path[] => {
    const paths = parsePath(text, kind, (prefix) => namespaces.get(prefix), namespaces.get(''));
    return isFault(paths) ? [] : paths;
  };
  return { selector: parse(selector, 'selector'), fields: fields.map((field) => parse(field, 'field')) };
});
