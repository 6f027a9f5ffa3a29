import type { SimpleType } from '../datatypes/simple-type.js';
import type { XmlClass } from '../api/xml-object.js';
import { AnyType } from '../api/xml-object.js';
import type {
  AttributeDefinition,
  ComplexTypeDefinition,
  Derivation,
  GlobalElementDefinition,
  ParticleDefinition,
  TypeReference,
} from './definitions.js';
import { ElementRules } from './element-rules.js';
import type { Leaf } from './leaf.js';
import { rulesOf, TypeRules } from './type-rules.js';

/** An element or an attribute of a type. */
export interface FieldMeta {
  /** The field that holds it. `items.key` is the field `key` in the rounds of `items`. */
  readonly field: string;
  readonly name: string;
  /** Empty for no namespace. */
  readonly namespace: string;
  readonly type: SimpleType | XmlClass;
  /** As its own declaration states them. A group around an element may make it optional or repeat it. */
  readonly min: number;
  readonly max: number;
  readonly default: string | undefined;
  readonly fixed: string | undefined;
}

/** What the schema says about a class. For an element's class, the facts from `base` on are its type's. */
export interface ClassMeta {
  readonly kind: 'complexType' | 'element';
  readonly name: string;
  /** Empty for no namespace. */
  readonly namespace: string;
  readonly scope: 'global' | 'local';
  /** Whether the schema gives no name, so that `name` was generated. */
  readonly anonymous: boolean;
  readonly abstract: boolean;
  /** An element's type. For a type, its own class. */
  readonly type: SimpleType | XmlClass;
  /** Absent for a type that restricts `anyType`. */
  readonly base: SimpleType | XmlClass | undefined;
  readonly derivation: Derivation;
  readonly contentKind: 'empty' | 'simple' | 'elements' | 'mixed';
  /** The type of simple content. */
  readonly valueType: SimpleType | undefined;
  /** The content model that the type itself states. */
  readonly content: ParticleDefinition | undefined;
  /** The content models that follow each other: the inherited ones, then its own. */
  readonly effectiveContent: readonly ParticleDefinition[];
  readonly attributes: readonly FieldMeta[];
  readonly effectiveAttributes: readonly FieldMeta[];
  readonly elements: readonly FieldMeta[];
  readonly effectiveElements: readonly FieldMeta[];
  /** The type of what a field holds. Where it holds several elements, the first one's. */
  typeOf(field: string): SimpleType | XmlClass | undefined;
}

type Definition = ComplexTypeDefinition | GlobalElementDefinition;

function fieldMeta(
  field: string,
  { local, namespace, constraint }: Pick<ElementRules, 'local' | 'namespace' | 'constraint'>,
  type: TypeReference,
  min: number,
  max: number,
): FieldMeta {
  const [text, isFixed] = [constraint?.text, constraint?.isFixed];
  const values = { default: isFixed ? undefined : text, fixed: isFixed ? text : undefined };
  return { field, name: local, namespace, type: publicType(type), min, max, ...values };
}

export function publicType(type: TypeReference): SimpleType | XmlClass {
  return 'builtIn' in type ? type.builtIn : 'anyType' in type ? AnyType : type;
}

/** Everything is worked out on first use, so that loading thousands of classes is cheap. */
export class Meta implements ClassMeta {
  readonly kind: ClassMeta['kind'];
  readonly owner: XmlClass;
  readonly define: () => Definition;
  ownDefinition: Definition | undefined = undefined;
  ownElement: ElementRules | undefined = undefined;
  /** The rules of the instances' type, once they are built. */
  builtRules: TypeRules | undefined = undefined;

  constructor(kind: ClassMeta['kind'], owner: XmlClass, define: () => Definition) {
    this.kind = kind;
    this.owner = owner;
    this.define = define;
  }

  get definition(): Definition {
    return (this.ownDefinition ??= this.define());
  }

  /** The complex type that this class defines, if it does not merely refer to one. */
  get typeDefinition(): ComplexTypeDefinition | undefined {
    const { definition } = this;
    if (!('type' in definition)) return definition;
    return typeof definition.type === 'object' && 'namespace' in definition.type
      ? definition.type
      : undefined;
  }

  /** The class or type whose definition gives the instances their fields. */
  get typeReference(): TypeReference {
    // Without a definition of its own it is an element, whose type is a reference.
    return this.typeDefinition
      ? this.owner
      : ((this.definition as GlobalElementDefinition).type as TypeReference);
  }

  get element(): ElementRules | undefined {
    const { definition } = this;
    if (!('type' in definition)) return undefined;
    const { name, namespace } = definition;
    return (this.ownElement ??= new ElementRules(
      name,
      namespace.uri,
      this.typeReference,
      definition,
      this.owner,
    ));
  }

  get rules(): TypeRules {
    return (this.builtRules ??= rulesOf(this.typeReference));
  }

  get name(): string {
    return this.definition.name;
  }

  get namespace(): string {
    return this.definition.namespace.uri;
  }

  get anonymous(): boolean {
    return !this.element && this.rules.isAnonymous;
  }

  get scope(): ClassMeta['scope'] {
    return this.anonymous ? 'local' : 'global';
  }

  get abstract(): boolean {
    return this.definition.abstract === true;
  }

  get type(): SimpleType | XmlClass {
    return publicType(this.rules.reference);
  }

  get base(): SimpleType | XmlClass | undefined {
    return this.rules.base && publicType(this.rules.base.reference);
  }

  get derivation(): Derivation {
    return this.rules.derivation;
  }

  get contentKind(): ClassMeta['contentKind'] {
    return this.rules.content as ClassMeta['contentKind']; // Only what a wildcard skips has another kind.
  }

  get valueType(): SimpleType | undefined {
    return this.rules.valueType;
  }

  get content(): ParticleDefinition | undefined {
    return this.rules.definition?.content;
  }

  get effectiveContent(): readonly ParticleDefinition[] {
    return this.rules.contents;
  }

  get attributes(): readonly FieldMeta[] {
    const own: readonly AttributeDefinition[] = this.rules.definition?.attributes ?? [];
    return this.effectiveAttributes.filter(({ field }) => own.some((attribute) => attribute.field === field));
  }

  get effectiveAttributes(): readonly FieldMeta[] {
    return this.rules.attributes.map((use) => fieldMeta(use.field, use, use.type, use.isRequired ? 1 : 0, 1));
  }

  get elements(): readonly FieldMeta[] {
    return elementsOf(this.rules.leaves.filter((leaf) => leaf.owner === this.rules));
  }

  get effectiveElements(): readonly FieldMeta[] {
    return elementsOf(this.rules.leaves);
  }

  typeOf(field: string): SimpleType | XmlClass | undefined {
    const found = [...this.effectiveAttributes, ...this.effectiveElements].find(
      (meta) => meta.field === field,
    );
    return found?.type ?? (field === 'value' ? this.valueType : undefined);
  }
}

function elementsOf(leaves: readonly Leaf[]): FieldMeta[] {
  return leaves.flatMap(({ definition: { field, min = 1, max = 1 }, head }) =>
    head ? [fieldMeta(field, head, head.reference, min, max)] : [],
  );
}

const metas = /* @__PURE__ */ new WeakMap<XmlClass, Meta>();

function remembered(kind: ClassMeta['kind'], owner: XmlClass, define: () => Definition): Meta {
  let meta = metas.get(owner);
  if (meta === undefined) metas.set(owner, (meta = new Meta(kind, owner, define)));
  return meta;
}

export function complexType(owner: XmlClass, define: () => ComplexTypeDefinition): ClassMeta {
  return remembered('complexType', owner, define);
}

export function globalElement(owner: XmlClass, define: () => GlobalElementDefinition): ClassMeta {
  return remembered('element', owner, define);
}

export function metaOf(owner: XmlClass): Meta {
  return owner.meta as Meta; // The only implementation.
}

/** The rules of a class that defines a complex type. Bases come first, in a loop: their chain may be long. */
export function buildClassRules(meta: Meta): TypeRules {
  const chain = [meta];
  for (const link of chain) {
    const definition = link.typeDefinition;
    const base = definition ? (definition.extends ?? definition.restricts) : link.typeReference;
    if (typeof base === 'function' && !metaOf(base).builtRules) chain.push(metaOf(base));
  }
  for (const link of chain.reverse()) {
    const definition = link.typeDefinition;
    link.builtRules ??= definition ? new TypeRules(link.owner, definition) : rulesOf(link.typeReference);
  }
  return meta.rules;
}
