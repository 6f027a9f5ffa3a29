import { Automaton, type Particle } from '../content/automaton.js';
import type { Datatype } from '../datatypes/datatype.js';
import { datatypeOf, definitionOf, simpleTypeOf, type SimpleType } from '../datatypes/simple-type.js';
import { isFault } from '../base/fault.js';
import { AnyType, type XmlClass } from '../api/xml-object.js';
import type { Edge } from '../validate/edge.js';
import type { Rule } from '../validate/rule.js';
import { expandedName } from '../xml/names.js';
import { AttributeRules } from './attribute-rules.js';
import { buildClassRules, metaOf } from './class-meta.js';
import type { Settings } from '../base/definitions.js';
import type {
  AttributeWildcardDefinition,
  ComplexTypeDefinition,
  Derivation,
  ParticleDefinition,
  TypeReference,
} from './definitions.js';
import { isIrregular, layOut, Layout, type Member } from './layout.js';
import { Leaf, mixesNames, particleOf } from './leaf.js';
import { NameTable } from './name-table.js';

/** `skip` is for elements that are not validated. */
export type Content = 'empty' | 'simple' | 'elements' | 'mixed' | 'skip';

/** The tables of one type. Simple and complex types share this class, so that hot code sees one shape. */
export class TypeRules {
  readonly reference: TypeReference;
  /** Both are absent for a simple type. */
  readonly owner: XmlClass | undefined;
  readonly definition: ComplexTypeDefinition | undefined;
  readonly local: string;
  readonly namespace: string;
  readonly settings: Settings;
  readonly isAnonymous: boolean;
  readonly isAnyType: boolean;
  readonly isAbstract: boolean;
  /** Absent for a simple type, and for a restriction of `anyType`. */
  readonly base: TypeRules | undefined;
  readonly derivation: Derivation;
  readonly content: Content;
  readonly rules: readonly Rule[] | undefined;

  readonly valueType: SimpleType | undefined;
  readonly datatype: Datatype | undefined;
  /** What `value` holds: the datatype given by the type that introduced it. */
  readonly held: Datatype | undefined;

  readonly attributes: readonly AttributeRules[];
  /** Prohibited ones too, since their fields are inherited. */
  readonly attributesByField: Map<string, AttributeRules>;
  readonly attributesByName = new NameTable<AttributeRules>();
  readonly requiredCount: number;
  readonly defaulted: readonly AttributeRules[];
  readonly anyAttribute: AttributeWildcardDefinition | undefined;
  /** Inherited even where the wildcard is not. */
  readonly anyAttributeField: string | undefined;

  readonly contents: readonly ParticleDefinition[];
  readonly particles: Particle<Leaf>[];
  readonly leaves: Leaf[];
  readonly openLeaf: Leaf | undefined;
  readonly automaton: Automaton<Leaf, Edge>;
  readonly layout = new Layout();
  /** By path, with the fields of rounds. */
  readonly members = new Map<string, Member>();
  readonly textMember: Member | undefined;
  readonly isIrregular: boolean;
  /** Whether a child's name can come again after another name. */
  readonly namesRecur: boolean;
  /** What `xsi:type` may name in its place, once that was asked. */
  substitutes: NameTable<TypeReference> | undefined = undefined;

  /** A complex type's class and definition, or a simple type. */
  constructor(reference: TypeReference, definition?: ComplexTypeDefinition) {
    const owner = typeof reference === 'function' ? reference : undefined;
    const simpleType = typeof reference === 'function' ? undefined : simpleTypeOf(reference);
    const { name, namespace, anonymous } = definition ?? definitionOf(simpleType!);
    const baseReference = definition?.extends ?? definition?.restricts;
    const base = baseReference && rulesOf(baseReference);
    // A type derived from anyType spells out what it keeps of it.
    const parent = base?.isAnyType ? undefined : base;
    const extended = definition?.extends ? parent : undefined;
    this.reference = reference;
    this.owner = owner;
    this.definition = definition;
    this.local = name;
    this.namespace = namespace.uri;
    this.settings = namespace.settings;
    this.isAnonymous = anonymous === true;
    this.isAnyType = owner === AnyType;
    this.isAbstract = definition?.abstract === true;
    this.base = base;
    this.derivation = definition?.extends ? 'extension' : 'restriction';
    this.rules = definition?.rules ? [...(parent?.rules ?? []), ...definition.rules] : parent?.rules;

    const hasParticles = definition?.content ?? definition?.mixed;
    const valueType = definition?.value ?? simpleType ?? (hasParticles ? undefined : parent?.valueType);
    this.valueType = valueType && simpleTypeOf(valueType);
    this.datatype = valueType && datatypeOf(valueType);
    this.held = this.datatype && (parent?.held ?? this.datatype);

    this.attributesByField = new Map(parent?.attributesByField);
    this.attributes = this.declareAttributes(parent);
    this.requiredCount = this.attributes.filter((use) => use.isRequired).length;
    this.defaulted = this.attributes.filter((use) => use.constraint && !use.isRequired);
    this.anyAttribute = definition?.anyAttribute ?? extended?.anyAttribute;
    this.anyAttributeField = this.anyAttribute?.field ?? parent?.anyAttributeField;

    this.contents = [...(extended?.contents ?? []), ...(definition?.content ? [definition.content] : [])];
    this.leaves = [...(extended?.leaves ?? [])];
    this.particles = [...(extended?.particles ?? [])];
    if (definition?.content) this.append(particleOf(definition.content, this, this.leaves));
    const open = definition?.open;
    this.openLeaf = open && new Leaf({ ...open, kind: 'any', min: 0, max: Infinity }, this, [], true);
    this.automaton = new Automaton({ kind: 'sequence', particles: this.particles, min: 1, max: 1 });
    layOut(this);
    this.textMember = definition?.mixed === undefined ? undefined : this.members.get(definition.mixed);
    this.isIrregular = isIrregular(this);
    this.namesRecur = this.isIrregular || open !== undefined || this.particles.some(mixesNames);
    const hasElements = this.particles.length > 0 || open !== undefined;
    this.content = valueType ? 'simple' : this.textMember ? 'mixed' : hasElements ? 'elements' : 'empty';
    if (owner) this.installDefaults(owner, parent);
  }

  get expandedName(): string {
    return expandedName(this.namespace, this.local);
  }

  /** Whether a nil element of this type is `null`, rather than an object that can hold its attributes. */
  get isNullWhenNil(): boolean {
    return this.attributes.length === 0 && this.anyAttribute === undefined;
  }

  derivesFrom(ancestor: TypeRules): boolean {
    for (let type = this.base; type; type = type.base) if (type === ancestor) return true;
    return this === ancestor || ancestor.isAnyType;
  }

  private declareAttributes(parent: TypeRules | undefined): AttributeRules[] {
    const { definition, attributesByField } = this;
    const uses = new Map(parent?.attributes.map((use) => [use.field, use]));
    for (const field of definition?.prohibited ?? []) uses.delete(field);
    for (const attribute of definition?.attributes ?? []) {
      const use = new AttributeRules(attribute, attributesByField.get(attribute.field));
      uses.set(use.field, use);
      attributesByField.set(use.field, use);
    }
    for (const use of uses.values()) this.attributesByName.add(use.namespace, use.local, use);
    return [...uses.values()];
  }

  /** XSD 1.1: an `all` group that extends another joins it. */
  private append(own: Particle<Leaf>): void {
    const last = this.particles.at(-1);
    if (last?.kind !== 'all' || own.kind !== 'all') this.particles.push(own);
    else this.particles.splice(-1, 1, { ...own, particles: [...last.particles, ...own.particles] });
  }

  /** Writable, so that assigning makes an own field; not enumerable, so that only own fields are written. */
  private installDefaults(owner: XmlClass, parent: TypeRules | undefined): void {
    const install = (field: string, value: unknown): unknown =>
      Object.defineProperty(owner.prototype, field, { value, writable: true, configurable: true });
    for (const use of parent?.defaulted ?? [])
      if (!this.defaulted.includes(use)) install(use.field, undefined);
    for (const use of this.defaulted) {
      if (parent?.defaulted.includes(use)) continue;
      const value = this.defaultOf(use);
      install(use.field, Array.isArray(value) ? Object.freeze(value) : value);
    }
  }

  /** The field value of an attribute's default or fixed value. */
  defaultOf({ held, datatype, constraint }: AttributeRules): unknown {
    const context = constraint!.context(this.settings.xsdVersion ?? '1.0');
    const value = held.read(datatype.normalize(constraint!.text), context);
    return isFault(value) ? undefined : value;
  }
}

const simpleRules = /* @__PURE__ */ new WeakMap<object, TypeRules>();

export function rulesOf(reference: TypeReference): TypeRules {
  if (typeof reference === 'function')
    return metaOf(reference).builtRules ?? buildClassRules(metaOf(reference));
  if ('anyType' in reference) return reference.anyType.anyType;
  let rules = simpleRules.get(reference);
  if (rules === undefined) simpleRules.set(reference, (rules = new TypeRules(reference)));
  return rules;
}
