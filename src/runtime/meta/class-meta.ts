// The `meta` of a generated class: its definition, the tables built from it, and the facts that users read.
import type { SimpleType } from '../datatypes/simple-type.js';
import type { ClassFacts, FieldFacts } from './class-facts.js';
import type {
  ComplexTypeDefinition,
  Derivation,
  GeneratedClass,
  GlobalElementDefinition,
  ParticleDefinition,
  TypeReference,
} from './definitions.js';
import { ElementInfo } from './element-info.js';
import type { Leaf } from './leaf.js';
import { TypeInfo, typeInfoOf } from './type-info.js';

type ClassDefinition = ComplexTypeDefinition | GlobalElementDefinition;

/** Everything is worked out on first use, so that loading thousands of classes is cheap. */
export class Meta implements ClassFacts {
  readonly kind: ClassFacts['kind'];
  /** The generated class. A user's subclass inherits its `meta`, and so is not this. */
  readonly objectClass: GeneratedClass;
  readonly define: () => ClassDefinition;
  builtDefinition: ClassDefinition | undefined = undefined;
  builtElement: ElementInfo | undefined = undefined;
  builtType: TypeInfo | undefined = undefined;

  constructor(kind: ClassFacts['kind'], objectClass: GeneratedClass, define: () => ClassDefinition) {
    this.kind = kind;
    this.objectClass = objectClass;
    this.define = define;
  }

  get definition(): ClassDefinition {
    return (this.builtDefinition ??= this.define());
  }

  /** The complex type that this class defines, if it does not merely refer to one. */
  get typeDefinition(): ComplexTypeDefinition | undefined {
    const type = ownTypeOf(this.definition);
    return isTypeDefinition(type) ? type : undefined;
  }

  /** The class or type whose definition gives the instances their fields. */
  get typeReference(): TypeReference {
    const type = ownTypeOf(this.definition);
    return isTypeDefinition(type) ? this.objectClass : type;
  }

  /** Absent for the class of a type. */
  get element(): ElementInfo | undefined {
    const { definition } = this;
    return 'type' in definition ? buildElement(this, definition) : undefined;
  }

  /** The type of the instances. */
  get typeInfo(): TypeInfo {
    return (this.builtType ??= typeInfoOf(this.typeReference));
  }

  get name(): string {
    return this.definition.name;
  }

  get namespace(): string {
    return this.definition.namespace.uri;
  }

  get anonymous(): boolean {
    return !this.element && this.typeInfo.isAnonymous;
  }

  get scope(): ClassFacts['scope'] {
    return this.anonymous ? 'local' : 'global';
  }

  get abstract(): boolean {
    return this.definition.abstract === true;
  }

  get type(): SimpleType | GeneratedClass {
    return publicType(this.typeInfo.reference);
  }

  get base(): SimpleType | GeneratedClass | undefined {
    const { base } = this.typeInfo;
    return base && publicType(base.reference);
  }

  get derivation(): Derivation {
    return this.typeInfo.derivation;
  }

  get contentKind(): ClassFacts['contentKind'] {
    return this.typeInfo.content;
  }

  get valueType(): SimpleType | undefined {
    return this.typeInfo.valueType;
  }

  get content(): ParticleDefinition | undefined {
    return this.typeInfo.definition?.content;
  }

  get effectiveContent(): readonly ParticleDefinition[] {
    return this.typeInfo.contents;
  }

  get attributes(): readonly FieldFacts[] {
    const own = this.typeInfo.definition?.attributes ?? [];
    return this.effectiveAttributes.filter(({ field }) => own.some((attribute) => attribute.field === field));
  }

  get effectiveAttributes(): readonly FieldFacts[] {
    return this.typeInfo.attributes.map((use) =>
      fieldFacts(use.field, use, use.type, use.isRequired ? 1 : 0, 1),
    );
  }

  get elements(): readonly FieldFacts[] {
    const { typeInfo } = this;
    return elementFacts(typeInfo.leaves.filter((leaf) => leaf.declaringType === typeInfo));
  }

  get effectiveElements(): readonly FieldFacts[] {
    return elementFacts(this.typeInfo.leaves);
  }

  typeOf(field: string): SimpleType | GeneratedClass | undefined {
    const found = [...this.effectiveAttributes, ...this.effectiveElements].find(
      (facts) => facts.field === field,
    );
    return found?.type ?? (field === 'value' ? this.valueType : undefined);
  }
}

function ownTypeOf(definition: ClassDefinition): TypeReference | ComplexTypeDefinition {
  return 'type' in definition ? definition.type : definition;
}

function isTypeDefinition(type: TypeReference | ComplexTypeDefinition): type is ComplexTypeDefinition {
  return typeof type === 'object' && 'namespace' in type;
}

function buildElement(meta: Meta, definition: GlobalElementDefinition): ElementInfo {
  const { name, namespace } = definition;
  return (meta.builtElement ??= new ElementInfo(
    name,
    namespace.uri,
    meta.typeReference,
    definition,
    meta.objectClass,
  ));
}

function publicType(type: TypeReference): SimpleType | GeneratedClass {
  if ('builtIn' in type) return type.builtIn;
  return 'anyType' in type ? type.anyType.anyTypeClass : type;
}

function fieldFacts(
  field: string,
  { local, namespace, constraint }: Pick<ElementInfo, 'local' | 'namespace' | 'constraint'>,
  type: TypeReference,
  min: number,
  max: number,
): FieldFacts {
  const { text, isFixed } = constraint ?? {};
  const values = { default: isFixed ? undefined : text, fixed: isFixed ? text : undefined };
  return { field, name: local, namespace, type: publicType(type), min, max, ...values };
}

function elementFacts(leaves: readonly Leaf[]): FieldFacts[] {
  return leaves.flatMap(({ definition: { field, min = 1, max = 1 }, head }) =>
    head ? [fieldFacts(field, head, head.reference, min, max)] : [],
  );
}

const metas = /* @__PURE__ */ new WeakMap<GeneratedClass, Meta>();

/** A class's getter calls this each time, and always gets the same object. */
export function defineMeta(
  kind: ClassFacts['kind'],
  objectClass: GeneratedClass,
  define: () => ClassDefinition,
): ClassFacts {
  let meta = metas.get(objectClass);
  if (meta === undefined) metas.set(objectClass, (meta = new Meta(kind, objectClass, define)));
  return meta;
}

export function isGeneratedClass(value: unknown): value is GeneratedClass {
  return typeof value === 'function' && 'meta' in value;
}

export function metaOf(objectClass: GeneratedClass): Meta {
  return objectClass.meta as Meta; // The only implementation.
}

/** The declaration of a global element's class. */
export function elementOfClass(objectClass: GeneratedClass): ElementInfo {
  const { element } = metaOf(objectClass);
  if (element) return element;
  throw new TypeError(
    `${objectClass.name} is a type, not an element. Use an element's class, readFragment or writeFragment`,
  );
}

/** Builds the type of a class's instances. Bases come first, in a loop: their chain may be long. */
export function buildClassType(meta: Meta): TypeInfo {
  const chain = [meta];
  for (const link of chain) {
    const definition = link.typeDefinition;
    const base = definition ? (definition.extends ?? definition.restricts) : link.typeReference;
    if (typeof base === 'function' && !metaOf(base).builtType) chain.push(metaOf(base));
  }
  for (const link of chain.reverse()) {
    const definition = link.typeDefinition;
    link.builtType ??= definition
      ? new TypeInfo(link.objectClass, definition)
      : typeInfoOf(link.typeReference);
  }
  return meta.typeInfo;
}
