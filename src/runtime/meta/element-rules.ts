import type { XmlClass } from '../api/xml-object.js';
import type { Alternatives, Rule } from '../validate/rule.js';
import { expandedName } from '../xml/names.js';
import { Meta, metaOf } from './class-meta.js';
import type { Derivation, ElementOptions, GlobalElementDefinition, TypeReference } from './definitions.js';
import { rulesOf, type TypeRules } from './type-rules.js';
import { constraintOf, type Constraint } from './value-constraint.js';

type Options = ElementOptions & Pick<GlobalElementDefinition, 'abstract' | 'substitutes'>;

/** An element declaration, local or global. */
export class ElementRules {
  readonly local: string;
  readonly namespace: string;
  readonly reference: TypeReference;
  /** Only a global element has a class. */
  readonly owner: XmlClass | undefined;
  readonly isNillable: boolean;
  readonly isAbstract: boolean;
  readonly block: readonly Derivation[];
  readonly substitutes: readonly XmlClass[];
  readonly constraint: Constraint | undefined;
  readonly rules: readonly Rule[] | undefined;
  readonly alternatives: Alternatives | undefined;
  /** The start of its start tag and its end tag, for the prefix that it was last written with. */
  spelling: readonly [prefix: string, start: string, end: string] | undefined = undefined;
  private builtType: TypeRules | undefined = undefined;
  private subclasses: WeakMap<XmlClass, XmlClass> | undefined = undefined;

  constructor(local: string, namespace: string, type: TypeReference, options: Options, owner?: XmlClass) {
    this.local = local;
    this.namespace = namespace;
    this.reference = type;
    this.owner = owner;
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

  get type(): TypeRules {
    return (this.builtType ??= rulesOf(this.reference));
  }

  /** The class for this element with the fields of `type`. A user's class may replace the element's or the type's. */
  classFor(type: TypeRules, replacements?: ReadonlyMap<XmlClass, XmlClass>): XmlClass | undefined {
    if (replacements) {
      const own = type === this.type ? replacements.get(this.owner!) : undefined;
      const base = replacements.get(type.owner!);
      if (own ?? base) return own ?? (this.owner ? this.subclass(base!) : base);
    }
    if (this.owner === undefined) return type.owner;
    if (type === this.type) return this.owner;
    return type.owner && this.subclass(type.owner);
  }

  /** An object cannot have two parent classes, so it extends its type's and only passes for its element's. */
  subclass(base: XmlClass): XmlClass {
    const known = (this.subclasses ??= new WeakMap()).get(base);
    if (known) return known;
    const { owner, define } = metaOf(this.owner!);
    const meta = new Meta('element', owner, define);
    meta.ownElement = this;
    meta.builtRules = metaOf(base).rules;
    // The base may be abstract, and takes whatever its constructor is given.
    const subclass = class extends (base as unknown as new () => object) {};
    const statics = { name: { value: base.name }, meta: { value: meta } };
    const made = Object.defineProperties(subclass, statics) as unknown as XmlClass; // It inherits the rest.
    this.subclasses.set(base, made);
    return made;
  }
}

/** A class's element. A type's class gets one of its own name, or of the given one. */
export function elementFor(meta: Meta, name?: { namespace: string; local: string }): ElementRules {
  const { namespace, local, reference } = meta.rules;
  if (meta.element && !name) return meta.element;
  return new ElementRules(name?.local ?? local, name?.namespace ?? namespace, reference, { nillable: true });
}
