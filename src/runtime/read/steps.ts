// The tables of the element loop: which elements and attributes are usual, and all that reading one takes.
import type { Settings } from '../base/definitions.js';
import type { Move } from '../content/moves.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import type { GeneratedClass } from '../meta/definitions.js';
import { derivationSteps, findType } from '../meta/derivation.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { Field } from '../meta/layout.js';
import { NameTable } from '../meta/name-table.js';
import type { ContentState, Transition } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import { blockedDerivation } from '../validate/instance-attributes.js';
import type { CachedName } from '../xml/name-cache.js';
import { XSI_NAMESPACE } from '../xml/names.js';

/** The attributes of a tag are told apart by the bits of a small integer. */
const MAX_ATTRIBUTES = 30;
/** Lower than the rank of any field, for a child in a group occurrence. */
const IN_GROUP = -2;

/** A usual attribute that a document has had. */
export interface AttributeStep {
  /** As it was spelt last. */
  name: CachedName;
  readonly namespace: string;
  /** Absent for a declaration, and for `xsi:type`. */
  readonly use: AttributeInfo | undefined;
  readonly bit: number;
  readonly isRequired: boolean;
  /** Whether it is fixed or an ID. */
  readonly needsText: boolean;
}

/**
 * A transition to an element, with one type for that element. Most of it is copied from those, since with many types
 * each further object that the loop touches is a miss in the processor's cache. What is read first stands first.
 */
export class Step {
  /** As it was spelt last. */
  name: CachedName;
  /** A state of the scope in which that name is known to have the right namespace. */
  scopeState: object | undefined = undefined;
  readonly namespace: string;
  /** That of its field, and whether there is always room in that. */
  readonly rank: number;
  readonly isList: boolean;
  /** Whether to look for `xsi:type`: its type needs that, or a document has had it here. */
  mayNameType: boolean;
  /** If so, the step only leads to those of derived types. */
  readonly isUnusual: boolean;
  /** Absent where the field holds a plain value. */
  readonly objectClass: GeneratedClass | undefined;
  /** Present for simple content. */
  readonly datatype: CompiledType | undefined;
  readonly requiredCount: number;
  readonly hasDefault: boolean;
  /** Whether an attribute that it has had is an ID. */
  hasId = false;
  readonly field: Field;
  /** Present where the field's items are `{ name, value }`. */
  readonly tag: string | undefined;
  /** The steps that were taken last time: after this one, for its first child, and in its state before it. */
  follower: Step | undefined = undefined;
  firstChild: Step | undefined = undefined;
  previous: Step | undefined = undefined;
  /** How many children its parent needs after it, apart from those that counts ask for. */
  private readonly gap: number;
  /** In the order that they had last. */
  readonly attributes: AttributeStep[] = [];

  // About its own children.
  readonly needsChild: boolean;
  readonly hasCounts: boolean;
  readonly isIrregular: boolean;
  readonly isMixed: boolean;
  readonly keepsSpaces: boolean;
  readonly listNames: readonly string[];
  readonly textField: Field | undefined;
  readonly textRank: number;

  readonly move: Move<ContentState>;
  readonly transition: Transition;
  readonly element: ElementInfo;
  readonly type: TypeInfo;
  private derivedSteps: NameTable<Step> | undefined = undefined;

  constructor(transition: Transition, element: ElementInfo, type: TypeInfo, name: CachedName) {
    const { field, move, slot } = transition;
    const { start, leaves } = type.automaton;
    const isInGroup = field.parents.length > 0;
    this.name = name;
    this.namespace = transition.namespace;
    this.rank = isInGroup ? IN_GROUP : field.rank;
    this.isList = field.isList || isInGroup;
    this.mayNameType = type.isAbstract;
    this.isUnusual = !isUsualType(type, element);
    this.objectClass = type.objectClass && element.classFor(type);
    this.datatype = type.datatype;
    this.requiredCount = type.requiredCount;
    this.hasDefault = element.constraint !== undefined;
    this.field = field;
    this.tag = field.isTagged ? slot.tag : undefined;
    this.gap = move.to.exit.gap;
    this.needsChild = start.exit.gap > 0;
    this.hasCounts = leaves.some(({ counters }) => counters.length > 0);
    this.isIrregular = type.isIrregular;
    this.isMixed = type.content === 'mixed';
    this.keepsSpaces = type.content !== 'elements';
    this.listNames = type.layout.listNames;
    this.textField = type.textField;
    this.textRank = type.textField?.rank ?? IN_GROUP;
    this.move = move;
    this.transition = transition;
    this.element = element;
    this.type = type;
  }

  /** How many children its parent needs after it. */
  missingAfter(counts: readonly number[] | undefined): number {
    return counts === undefined ? this.gap : this.move.to.exit.missing(counts);
  }

  /** The step for a valid `xsi:type` that the object's class will imply. */
  derivedStep(namespace: string, local: string, settings: Settings): Step | undefined {
    let step = this.derivedSteps?.get(namespace, local);
    if (step !== undefined) return step;
    const { transition, element, type: declared } = this;
    const type = findType(declared, namespace, local, settings);
    if (!declared.objectClass || !type?.objectClass || type === declared) return undefined;
    const derivation = derivationSteps(type, declared, settings);
    if (!derivation || blockedDerivation(derivation, element, declared)) return undefined;
    step = new Step(transition, element, type, this.name);
    (this.derivedSteps ??= new NameTable()).add(type.namespace, type.local, step);
    return step;
  }

  /** Finds an attribute or adds it, if it is usual, and moves it to the place that it has in this tag. */
  learnAttribute(name: CachedName, namespace: string, place: number): AttributeStep | undefined {
    const { attributes } = this;
    let index = 0;
    while (index < attributes.length && !isNamed(attributes[index]!, name, namespace)) index++;
    const attribute = attributes[index] ?? this.newAttribute(name, namespace);
    if (attribute === undefined) return undefined;
    attribute.name = name;
    attributes[index] = attribute;
    const displaced = attributes[place];
    if (displaced !== undefined) [attributes[index], attributes[place]] = [displaced, attribute];
    return attribute;
  }

  private newAttribute(name: CachedName, namespace: string): AttributeStep | undefined {
    const { length } = this.attributes;
    const { type, element } = this;
    const use = name.isDeclaration ? undefined : type.attributesByName.get(namespace, name.local);
    let isUsual = use ? isUsualAttribute(use) : name.isDeclaration;
    if (isTypeAttribute(name, namespace)) {
      this.mayNameType = true;
      isUsual = type !== element.type && use === undefined;
    }
    if (!isUsual || length >= MAX_ATTRIBUTES) return undefined;
    const isId = use?.datatype.builtIn === 'ID';
    if (isId) this.hasId = true;
    const needsText = isId || use?.constraint?.isFixed === true;
    return { name, namespace, use, bit: 1 << length, isRequired: use?.isRequired === true, needsText };
  }
}

export function isTypeAttribute({ local }: CachedName, namespace: string | undefined): boolean {
  return namespace === XSI_NAMESPACE && local === 'type';
}

function isNamed(attribute: AttributeStep, { local, isDeclaration }: CachedName, namespace: string): boolean {
  const { name } = attribute;
  return name.local === local && name.isDeclaration === isDeclaration && attribute.namespace === namespace;
}

/** Undefined if the element is not usual. */
export function stepOf(transition: Transition, name: CachedName): Step | undefined {
  const { element } = transition;
  if (transition.step === undefined) {
    const isUsual = element !== undefined && isUsualElement(transition, element);
    transition.step = isUsual ? new Step(transition, element, element.type, name) : null;
  }
  const step = transition.step as Step | null; // Nothing else sets it.
  if (step === null) return undefined;
  step.name = name;
  step.scopeState = undefined;
  return step;
}

/** Whether the text alone gives the field's value. Of the types with identifiers, it may only be a plain IDREF. */
function isUsualValue(datatype: CompiledType, fieldType: CompiledType | undefined): boolean {
  return datatype === fieldType && (!datatype.hasIdentifiers || datatype.builtIn === 'IDREF');
}

function isUsualAttribute({ datatype, fieldType, isInheritable, namespace }: AttributeInfo): boolean {
  const isId = datatype.builtIn === 'ID' && datatype === fieldType;
  return !isInheritable && namespace !== XSI_NAMESPACE && (isId || isUsualValue(datatype, fieldType));
}

/** Whether an absent attribute's default asks nothing of the validator. */
function isIdleDefault({ datatype, isInheritable }: AttributeInfo): boolean {
  return !isInheritable && !datatype.hasIdentifiers && !datatype.contextual;
}

function isUsualElement({ isDecisive, slot }: Transition, { type, isAbstract, rules }: ElementInfo): boolean {
  const hasOwnField = isDecisive && slot.fieldElement?.type === type;
  return hasOwnField && !isAbstract && !type.isAnyType && rules === undefined;
}

function isUsualType(type: TypeInfo, { constraint }: ElementInfo): boolean {
  const { datatype } = type;
  if (type.isAbstract || type.rules || !type.defaulted.every(isIdleDefault)) return false;
  if (datatype === undefined) return constraint === undefined;
  // Beside a default, the general path notes the text of a prefixed name, or of a value that a mapping has rounded.
  const needsComparing = constraint && (constraint.isFixed || datatype.contextual || datatype.codec.fallible);
  return isUsualValue(datatype, type.fieldType) && type.fields.size === 0 && !needsComparing;
}
