// The types and elements that plain values name, in `$type` and `$element`.
import { elementOfClass } from '../meta/class-meta.js';
import { findType } from '../meta/derivation.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { Field } from '../meta/layout.js';
import type { Schema } from '../meta/schema.js';
import { typeInfoOf, type TypeInfo } from '../meta/type-info.js';
import { splitExpandedName } from '../xml/names.js';

export function typeNamed({ type, alternatives }: ElementInfo, name: string): TypeInfo | undefined {
  const candidates = [type, ...(alternatives?.types.map(typeInfoOf) ?? [])];
  const named = candidates.map((candidate) => findType(candidate, ...splitExpandedName(name), type.settings));
  return candidates.find(({ expandedName }) => expandedName === name) ?? named.find(Boolean);
}

export function declarationIn(
  schema: Schema | undefined,
  namespace: string,
  local: string,
): ElementInfo | undefined {
  const objectClass = schema?.element(local, namespace);
  return objectClass && elementOfClass(objectClass);
}

export function declarationInField(
  { leaves }: Field,
  namespace: string,
  local: string,
): ElementInfo | undefined {
  const found = leaves.map(
    (leaf) =>
      leaf.slotFor(namespace, local)?.element ?? declarationIn(leaf.wildcard?.declarations, namespace, local),
  );
  return found.find((element) => element?.objectClass);
}
