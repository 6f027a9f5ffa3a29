import type { Namespace } from '../base/definitions.js';
import { expandedName } from '../xml/names.js';
import { Meta, metaOf } from './class-meta.js';
import type {
  Derivation,
  ElementOptions,
  GeneratedClass,
  GlobalElementDefinition,
  TypeReference,
} from './definitions.js';
import type { ExpandedName } from './name-table.js';
import type { Alternatives, Rule } from './rule.js';
import { typeInfoOf, type TypeInfo } from './type-info.js';
import { constraintOf, type ValueConstraint } from './value-constraint.js';

/** A user's subclasses, by the generated classes that they replace. */
export type Replacements = ReadonlyMap<GeneratedClass | undefined, GeneratedClass>;

/** `<a` and `</a>`. */
export type TagTexts = Readonly<Record<'prefix' | 'start' | 'end', string>>;

/** An element declaration, local or global. */
export class ElementInfo {
  readonly local: string;
  readonly namespace: string;
  readonly reference: TypeReference;
  /** Only a global element has a class. */
  readonly objectClass: GeneratedClass | undefined;
  readonly isNillable: boolean;
  readonly isAbstract: boolean;
  readonly block: readonly Derivation[];
  readonly substitutes: readonly GeneratedClass[];
  readonly constraint: ValueConstraint | undefined;
  readonly rules: readonly Rule[] | undefined;
  readonly alternatives: Alternatives | undefined;
  /** The writer's cache, for the prefix that it used last. */
  tags: TagTexts | undefined = undefined;
  private builtType: TypeInfo | undefined = undefined;
  private subclasses: WeakMap<GeneratedClass, GeneratedClass> | undefined = undefined;

  constructor(
    local: string,
    namespace: string,
    type: TypeReference,
    options: ElementOptions & Pick<GlobalElementDefinition, 'abstract' | 'substitutes'>,
    objectClass?: GeneratedClass,
  ) {
    this.local = local;
    this.namespace = namespace;
    this.reference = type;
    this.objectClass = objectClass;
    this.isNillable = options.nillable === true;
    this.isAbstract = options.abstract === true;
    this.block = options.block ?? [];
    this.substitutes = options.substitutes ?? [];
    this.constraint = constraintOf(options);
    this.rules = options.rules;
    this.alternatives = options.rules?.find((rule) => rule.alternatives)?.alternatives;
  }

  get expandedName(): string {
    return expandedName(this.namespace, this.local);
  }

  get type(): TypeInfo {
    return (this.builtType ??= typeInfoOf(this.reference));
  }

  /** The schema's namespace that a global element is declared in, or that a local element's type is defined in. */
  get schemaNamespace(): Namespace {
    return this.objectClass ? metaOf(this.objectClass).definition.namespace : this.type.schemaNamespace;
  }

  /** The class for this element with the fields of `type`. A user's class may replace the element's or the type's. */
  classFor(type: TypeInfo, replacements?: Replacements): GeneratedClass | undefined {
    const isDeclaredType = type === this.type;
    if (replacements) {
      const forElement = isDeclaredType ? replacements.get(this.objectClass) : undefined;
      if (forElement) return forElement;
      const forType = replacements.get(type.objectClass);
      if (forType) return this.subclassOf(forType);
    }
    if (this.objectClass === undefined) return type.objectClass;
    if (isDeclaredType) return this.objectClass;
    return type.objectClass && this.subclassOf(type.objectClass);
  }

  /**
   * The class for this element with the type of the class `base`. An object cannot have two parent classes, so it
   * extends its type's and only passes for its element's.
   */
  subclassOf(base: GeneratedClass): GeneratedClass {
    if (this.objectClass === undefined) return base;
    const known = (this.subclasses ??= new WeakMap()).get(base);
    if (known) return known;
    const meta = new Meta('element', this.objectClass, metaOf(this.objectClass).define);
    meta.builtElement = this;
    meta.builtType = metaOf(base).typeInfo;
    // The base may be abstract, and takes whatever its constructor is given.
    const plain = class extends (base as unknown as new () => object) {};
    const statics = { name: { value: base.name }, meta: { value: meta } };
    const subclass = Object.defineProperties(plain, statics) as unknown as GeneratedClass; // It inherits the rest.
    this.subclasses.set(base, subclass);
    return subclass;
  }
}

/** A class's element. A type's class gets one of its own name, or of the given one. */
export function elementFor(meta: Meta, name?: ExpandedName): ElementInfo {
  const { namespace, local, reference } = meta.typeInfo;
  if (meta.element && !name) return meta.element;
  return new ElementInfo(name?.local ?? local, name?.namespace ?? namespace, reference, { nillable: true });
}
