import type { Namespace, Settings } from '../base/definitions.js';
import { isFault } from '../base/fault.js';
import { Automaton, type Particle } from '../content/automaton.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import { datatypeOf, definitionOf, simpleTypeOf, type SimpleType } from '../datatypes/simple-type.js';
import { expandedName } from '../xml/names.js';
import { AttributeInfo, isConstrained, type ConstrainedAttribute } from './attribute-info.js';
import { buildClassType, metaOf } from './class-meta.js';
import type {
  AttributeWildcardDefinition,
  ComplexTypeDefinition,
  Derivation,
  FieldDefinition,
  GeneratedClass,
  ParticleDefinition,
  TypeReference,
} from './definitions.js';
import { fieldAt, FieldLayout, isIrregular, layOut, type Field } from './layout.js';
import { Leaf, mixesNames, particleOf } from './leaf.js';
import { NameTable } from './name-table.js';
import type { Rule } from './rule.js';
import type { ContentLeaf, Transition } from './transition.js';

export type ContentKind = 'empty' | 'simple' | 'elements' | 'mixed';

/** A simple type, or a complex type with simple content. */
export type ValueType = TypeInfo & {
  readonly valueType: SimpleType;
  readonly datatype: CompiledType;
  readonly fieldType: CompiledType;
};

/** The tables of one type. Simple and complex types share this class, so that hot code sees one shape. */
export class TypeInfo {
  readonly reference: TypeReference;
  /** Both are absent for a simple type. */
  readonly objectClass: GeneratedClass | undefined;
  readonly definition: ComplexTypeDefinition | undefined;
  readonly local: string;
  readonly namespace: string;
  readonly schemaNamespace: Namespace;
  readonly settings: Settings;
  readonly isAnonymous: boolean;
  readonly isAnyType: boolean;
  readonly isAbstract: boolean;
  /** Absent for a simple type, and for a restriction of `anyType`. */
  readonly base: TypeInfo | undefined;
  readonly derivation: Derivation;
  readonly content: ContentKind;
  /** XSD 1.1: its assertions and the base's. */
  readonly rules: readonly Rule[] | undefined;

  /** The type of simple content, and the datatype that validates it. */
  readonly valueType: SimpleType | undefined;
  readonly datatype: CompiledType | undefined;
  /** What the field `value` holds: the datatype given by the type that introduced it. */
  readonly fieldType: CompiledType | undefined;

  readonly attributes: readonly AttributeInfo[];
  /** Prohibited ones too, since their fields are inherited. */
  readonly attributesByField: Map<string, AttributeInfo>;
  readonly attributesByName = new NameTable<AttributeInfo>();
  readonly requiredCount: number;
  /** The optional attributes that have a default or a fixed value. */
  readonly defaulted: readonly ConstrainedAttribute[];
  readonly anyAttribute: AttributeWildcardDefinition | undefined;
  /** Inherited even where the wildcard is not. */
  readonly anyAttributeField: string | undefined;

  /** The content models that follow each other, as generated code states them and as the automaton takes them. */
  readonly contents: readonly ParticleDefinition[];
  readonly particles: Particle<Leaf>[];
  readonly leaves: Leaf[];
  /** XSD 1.1: the wildcard of open content. */
  readonly openLeaf: Leaf | undefined;
  readonly automaton: Automaton<Leaf, Transition>;
  /** The automaton's leaves by local name, once that was asked, and how many transitions its states remember. */
  leavesByName: Map<string, ContentLeaf[]> | undefined = undefined;
  transitionCount = 0;

  readonly fieldDefinitions: ReadonlyMap<string, FieldDefinition> | undefined;
  readonly layout = new FieldLayout();
  /** By path, with the fields of group occurrences. */
  readonly fields = new Map<string, Field>();
  /** The field that holds mixed content. */
  readonly textField: Field | undefined;
  /** Whether writing field after field might break the content model. */
  readonly isIrregular: boolean;
  /** Whether a child's name can come again after another name. */
  readonly namesRecur: boolean;
  /** What `xsi:type` may name in its place, once that was asked. */
  substitutes: NameTable<TypeReference> | undefined = undefined;

  /** A complex type's class and definition, or a simple type. */
  constructor(objectClass: GeneratedClass, definition: ComplexTypeDefinition);
  constructor(simpleType: Exclude<TypeReference, GeneratedClass>);
  constructor(reference: TypeReference, definition?: ComplexTypeDefinition) {
    const isComplex = typeof reference === 'function';
    // The overloads give a class its definition.
    const { name, namespace, anonymous } = isComplex
      ? (definition as ComplexTypeDefinition)
      : definitionOf(reference);
    const baseReference = definition?.extends ?? definition?.restricts;
    const base = baseReference && typeInfoOf(baseReference);
    // A type derived from anyType spells out what it keeps of it.
    const parent = base?.isAnyType ? undefined : base;
    const extended = definition?.extends ? parent : undefined;
    this.reference = reference;
    this.objectClass = isComplex ? reference : undefined;
    this.definition = definition;
    this.local = name;
    this.namespace = namespace.uri;
    this.schemaNamespace = namespace;
    this.settings = namespace.settings;
    this.isAnonymous = anonymous === true;
    this.isAnyType = definition?.isAnyType === true;
    this.isAbstract = definition?.abstract === true;
    this.base = base;
    this.derivation = definition?.extends ? 'extension' : 'restriction';
    this.rules = definition?.rules ? [...(parent?.rules ?? []), ...definition.rules] : parent?.rules;

    const hasParticles = definition?.content ?? definition?.mixed;
    const ownValueType = isComplex ? definition?.value : reference;
    const valueType = ownValueType ?? (hasParticles ? undefined : parent?.valueType);
    this.valueType = valueType && simpleTypeOf(valueType);
    this.datatype = valueType && datatypeOf(valueType);
    this.fieldType = this.datatype && (parent?.fieldType ?? this.datatype);

    this.attributesByField = new Map(parent?.attributesByField);
    this.attributes = declareAttributes(this, parent);
    this.requiredCount = this.attributes.filter((use) => use.isRequired).length;
    this.defaulted = this.attributes.filter(isConstrained).filter((use) => !use.isRequired);
    this.anyAttribute = definition?.anyAttribute ?? extended?.anyAttribute;
    this.anyAttributeField = this.anyAttribute?.field ?? parent?.anyAttributeField;

    this.contents = [...(extended?.contents ?? []), ...(definition?.content ? [definition.content] : [])];
    this.leaves = [...(extended?.leaves ?? [])];
    this.particles = [...(extended?.particles ?? [])];
    if (definition?.content) appendParticle(this.particles, particleOf(definition.content, this));
    const open = definition?.open;
    this.openLeaf = open && new Leaf({ ...open, kind: 'any', min: 0, max: Infinity }, this, [], true);
    this.automaton = new Automaton({ kind: 'sequence', particles: this.particles, min: 1, max: 1 });

    this.fieldDefinitions =
      definition?.fields && new Map(definition.fields.map((each) => [each.field, each]));
    layOut(this);
    this.textField = definition?.mixed === undefined ? undefined : fieldAt(this, definition.mixed);
    this.isIrregular = isIrregular(this);
    this.namesRecur = this.isIrregular || open !== undefined || this.particles.some(mixesNames);
    this.content = contentKindOf(this);
    if (isComplex) installDefaults(this, reference.prototype, parent?.defaulted ?? []);
  }

  get expandedName(): string {
    return expandedName(this.namespace, this.local);
  }

  /** Whether a nil element of this type is `null`, rather than an object that can hold its attributes. */
  get isNullWhenNil(): boolean {
    return this.attributes.length === 0 && this.anyAttribute === undefined;
  }

  hasValue(): this is ValueType {
    return this.datatype !== undefined;
  }

  derivesFrom(ancestor: TypeInfo): boolean {
    for (let type = this.base; type; type = type.base) if (type === ancestor) return true;
    return this === ancestor || ancestor.isAnyType;
  }

  /** The field value of an attribute's default or fixed value. */
  defaultOf({ fieldType, datatype, constraint }: ConstrainedAttribute): unknown {
    const context = constraint.context(this.settings.xsdVersion ?? '1.0');
    const value = fieldType.read(datatype.normalize(constraint.text), context);
    return isFault(value) ? undefined : value;
  }
}

function contentKindOf({ datatype, textField, particles, openLeaf }: TypeInfo): ContentKind {
  if (datatype) return 'simple';
  if (textField) return 'mixed';
  return particles.length > 0 || openLeaf ? 'elements' : 'empty';
}

/** The inherited attributes and the type's own, which it also enters in the type's two tables. */
function declareAttributes(type: TypeInfo, parent: TypeInfo | undefined): AttributeInfo[] {
  const { definition, attributesByField, attributesByName } = type;
  const uses = new Map(parent?.attributes.map((use) => [use.field, use]));
  for (const field of definition?.prohibited ?? []) uses.delete(field);
  for (const attribute of definition?.attributes ?? []) {
    const use = new AttributeInfo(attribute, attributesByField.get(attribute.field));
    uses.set(use.field, use);
    attributesByField.set(use.field, use);
  }
  for (const use of uses.values()) attributesByName.add(use.namespace, use.local, use);
  return [...uses.values()];
}

/** XSD 1.1: an `all` group that extends another joins it. */
function appendParticle(particles: Particle<Leaf>[], own: Particle<Leaf>): void {
  const last = particles.at(-1);
  if (last?.kind !== 'all' || own.kind !== 'all') particles.push(own);
  else particles.splice(-1, 1, { ...own, particles: [...last.particles, ...own.particles] });
}

/** Writable, so that assigning makes an own field; not enumerable, so that only own fields are written. */
function installDefaults(
  type: TypeInfo,
  prototype: object,
  inherited: readonly ConstrainedAttribute[],
): void {
  const install = (field: string, value: unknown): unknown =>
    Object.defineProperty(prototype, field, { value, writable: true, configurable: true });
  for (const use of inherited) if (!type.defaulted.includes(use)) install(use.field, undefined);
  for (const use of type.defaulted) {
    if (inherited.includes(use)) continue;
    const value = type.defaultOf(use);
    install(use.field, Array.isArray(value) ? Object.freeze(value) : value);
  }
}

const simpleTypeInfos = /* @__PURE__ */ new WeakMap<object, TypeInfo>();

export function typeInfoOf(reference: TypeReference): TypeInfo {
  if (typeof reference === 'function')
    return metaOf(reference).builtType ?? buildClassType(metaOf(reference));
  if ('anyType' in reference) return reference.anyType.anyType;
  let type = simpleTypeInfos.get(reference);
  if (type === undefined) simpleTypeInfos.set(reference, (type = new TypeInfo(reference)));
  return type;
}
