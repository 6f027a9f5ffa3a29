// What the schema says of an element before the validator has seen it, for plugins that filter events.
import { elementOfClass } from '../../meta/class-meta.js';
import { findType } from '../../meta/derivation.js';
import type { ElementInfo } from '../../meta/element-info.js';
import { fieldAt } from '../../meta/layout.js';
import { NameTable, type ExpandedName } from '../../meta/name-table.js';
import type { TypeInfo } from '../../meta/type-info.js';
import { selectedType } from '../../validate/governing-type.js';
import { findInstanceAttribute, typeNameOf } from '../../validate/instance-attributes.js';
import type { Validator } from '../../validate/validator.js';
import type { StartTag } from '../../xml/events.js';
import type { ChildField, TargetElement } from '../checks/targets.js';

/** Asking `leavesDeclaring` for each element made a run with `repair` a fifth slower. */
const childrenByType = /* @__PURE__ */ new WeakMap<TypeInfo, NameTable<ChildField>>();

/** The field for a child that the type declares by name, at whatever place in its content. */
export function declaredChild(type: TypeInfo, { namespace, local }: ExpandedName): ChildField | undefined {
  let children = childrenByType.get(type);
  if (children === undefined) {
    childrenByType.set(type, (children = new NameTable()));
    for (const leaf of type.leaves) {
      const field = fieldAt(type, leaf.definition.field);
      for (const slot of leaf.slots) {
        if (slot.element) children.add(slot.element.namespace, slot.element.local, { field, slot });
      }
    }
  }
  return children.get(namespace, local);
}

/** The declaration that the open element has for a child of this name, or the schema for a root. */
export function declarationOfNext({ frame, roots }: Validator, name: ExpandedName): ElementInfo | undefined {
  if (frame.depth < 0) return roots.lookUp?.(name);
  return frame.type && declaredChild(frame.type, name)?.slot.element;
}

/** The declaration and the type that a wildcard which validates gives a child. */
function inWildcard(parentType: TypeInfo, { namespace, local }: ExpandedName): Partial<TargetElement> {
  const leaf = [...parentType.leaves, parentType.openLeaf].find((each) => each?.admits(namespace, local));
  const schema = leaf?.wildcard?.process === 'skip' ? undefined : leaf?.wildcard?.declarations;
  const global = schema?.element(local, namespace);
  return global ? { element: elementOfClass(global) } : { type: schema?.anyType };
}

/** The element that this tag starts. It has no type where it will not be validated. */
export function nextElement(validator: Validator, tag: StartTag): TargetElement {
  const parent = validator.frame;
  const parentType = parent.content === 'skip' ? undefined : parent.type;
  const transition = parentType && declaredChild(parentType, tag);
  const admitted = parentType && !transition ? inWildcard(parentType, tag) : {};
  const element =
    parent.depth < 0 ? validator.roots.lookUp?.(tag) : (transition?.slot.element ?? admitted.element);
  const declared = element ? selectedType(validator, parent, element, tag) : admitted.type;
  return { parent, transition, element, type: declared && governingType(validator, declared, tag) };
}

function governingType(validator: Validator, declared: TypeInfo, tag: StartTag): TypeInfo {
  const attribute = findInstanceAttribute(tag, 'type');
  if (attribute === undefined) return declared;
  const [namespace = '', local] = typeNameOf(attribute.value, validator);
  return findType(declared, namespace, local, validator.settings) ?? declared;
}
