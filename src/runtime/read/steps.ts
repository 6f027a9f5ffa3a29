// The tables of the element loop: which elements and attributes are usual, and all that reading one takes.
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import type { GeneratedClass } from '../meta/definitions.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { Transition } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import { StartTag } from '../xml/events.js';
import type { CachedName } from '../xml/name-cache.js';

/** The attributes of a tag are told apart by the bits of a small integer. */
const MAX_ATTRIBUTES = 30;

/** A usual attribute that a document has had. */
export interface AttributeStep {
  /** As it was spelt last. */
  name: CachedName;
  readonly use: AttributeInfo;
  readonly bit: number;
}

/** A transition to a usual element. */
export class Step {
  /** As it was spelt last. */
  name: CachedName;
  /** Copies, since with many types each further object that the loop touches is a miss in the processor's cache. */
  readonly namespace: string;
  readonly requiredCount: number;
  /** The step that its state took before this one. */
  previous: Step | undefined = undefined;
  readonly transition: Transition;
  readonly element: ElementInfo;
  readonly type: TypeInfo;
  /** Present for simple content. */
  readonly datatype: CompiledType | undefined;
  /** Absent where the field holds a plain value. */
  readonly objectClass: GeneratedClass | undefined;
  readonly tag = new StartTag();
  readonly attributes: AttributeStep[] = [];

  constructor(transition: Transition, element: ElementInfo, name: CachedName) {
    const { type } = element;
    this.name = name;
    this.namespace = transition.namespace;
    this.requiredCount = type.requiredCount;
    this.transition = transition;
    this.element = element;
    this.type = type;
    this.datatype = type.datatype;
    this.objectClass = type.objectClass && element.classFor(type);
    this.tag.local = transition.local;
    this.tag.namespace = transition.namespace;
  }

  /** Adds an attribute to the table, if the type declares it and it is usual. */
  learnAttribute(name: CachedName, namespace: string): AttributeStep | undefined {
    const { attributes } = this;
    const use = this.type.attributesByName.get(namespace, name.local);
    let known = attributes.find((each) => each.use === use);
    if (known) known.name = name;
    else if (use && isUsualAttribute(use, this.type) && attributes.length < MAX_ATTRIBUTES)
      attributes.push((known = { name, use, bit: 1 << attributes.length }));
    return known;
  }
}

/** Undefined if the element is not usual. */
export function stepOf(transition: Transition, name: CachedName): Step | undefined {
  const { element } = transition;
  if (transition.step === undefined)
    transition.step = element && isUsual(transition, element) ? new Step(transition, element, name) : null;
  const step = transition.step as Step | null; // Nothing else sets it.
  if (step !== null) step.name = name;
  return step ?? undefined;
}

/** Whether the text alone gives the field's value, and leaves nothing to note in `$xml`. */
function isUsualValue(datatype: CompiledType, fieldType: CompiledType | undefined): boolean {
  return datatype === fieldType && !datatype.needsSpelling;
}

/** A reference to an ID has to remember its position, and an ID needs the frame that simple content does not get. */
function isUsualAttribute({ datatype, fieldType, isInheritable }: AttributeInfo, owner: TypeInfo): boolean {
  const isId = datatype.builtIn === 'ID' && owner.datatype === undefined;
  return isUsualValue(datatype, fieldType) && !isInheritable && (isId || !datatype.hasIdentifiers);
}

/** Whether an absent attribute's default asks nothing of the validator. */
function isIdleDefault({ datatype, isInheritable }: AttributeInfo): boolean {
  return !isInheritable && !datatype.hasIdentifiers && !datatype.contextual;
}

function isUsual({ isDecisive, slot }: Transition, element: ElementInfo): boolean {
  const { type, constraint } = element;
  const { datatype } = type;
  const hasOwnField = isDecisive && slot.fieldElement?.type === type;
  const hasOneType = !element.isAbstract && !type.isAbstract && !type.isAnyType;
  const hasRules = element.rules ?? type.rules;
  if (!hasOwnField || !hasOneType || hasRules || !type.defaulted.every(isIdleDefault)) return false;
  if (datatype === undefined) return constraint === undefined;
  // Beside a default, the general path notes the text of a prefixed name, or of a value that a mapping has rounded.
  const needsComparing = constraint && (constraint.isFixed || datatype.contextual || datatype.codec.fallible);
  return (
    isUsualValue(datatype, type.fieldType) &&
    type.fields.size === 0 &&
    !datatype.hasIdentifiers &&
    !needsComparing
  );
}
