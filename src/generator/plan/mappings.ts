// The option `types`: which simple types have another representation.
import type { Model, SimpleType, Type } from '../../model/components.js';
import { RUNTIME_TYPES } from '../../model/runtime-type.js';
import { builtInNames } from '../../runtime/datatypes/built-in-table.js';
import { type Representation, representationOf } from '../../runtime/datatypes/representation.js';
import { quote, suggest } from '../../runtime/base/wording.js';
import { splitExpandedName, XS_NAMESPACE } from '../../runtime/xml/names.js';
import { optionError } from '../generate-error.js';
import type { NamespacePlan } from '../names/namespaces.js';
import type { Converter, ConverterExports } from '../options.js';

import { descendsFrom } from './derivation.js';
import { lookUp } from './look-up.js';

export type Mapping = 'number' | 'string' | Converter | ConverterExports;

function typeNamed(key: string, model: Model, namespaces: ReadonlyMap<string, NamespacePlan>): Type {
  const unprefixed = /^xsd?:([^:]*)/.exec(key)?.[1];
  const [namespace, local] = unprefixed === undefined ? splitExpandedName(key) : [XS_NAMESPACE, unprefixed];
  const names = builtInNames(model.xsdVersion);
  if (namespace === XS_NAMESPACE) {
    const builtIn = names.includes(local) ? model.type(local, XS_NAMESPACE) : undefined;
    if (builtIn) return builtIn;
    throw optionError('types', `: there is no built-in type ${quote(local)}${suggest(local, names)}`);
  }
  if (names.includes(key) && !model.types.some(({ name }) => name === key)) {
    throw optionError('types', `: the schemas have no type ${quote(key)}. Did you mean "xs:${key}"?`);
  }
  return lookUp(key, model.types, namespaces, { option: 'types', what: 'simple type' });
}

export class Mappings {
  readonly #given = new Map<Type, Mapping>();
  readonly #usual = new Map<SimpleType, Representation>();
  readonly #model: Model;

  constructor(
    model: Model,
    namespaces: ReadonlyMap<string, NamespacePlan>,
    options: Readonly<Record<string, Mapping>> = {},
  ) {
    this.#model = model;
    for (const [key, mapping] of Object.entries(options)) {
      const type = typeNamed(key, model, namespaces);
      const fail = (reason: string): never => {
        throw optionError('types', `[${quote(key)}]: ${reason}`);
      };
      if (type.kind !== 'simpleType') fail('this is a complex type. Map the simple type of its value');
      if (this.#given.has(type)) fail('another entry is for the same type');
      const decimal = model.type('decimal', XS_NAMESPACE);
      const isDecimal = decimal !== undefined && descendsFrom(type, decimal);
      if (typeof mapping === 'string' && !isDecimal) {
        fail(`only a decimal or an integer type can be held as '${mapping}'. Give parse and format instead`);
      }
      this.#given.set(type, mapping);
    }
  }

  /** The mapping that the type's own constant must apply. Types derived from it in the schemas inherit it. */
  appliedTo(type: SimpleType): Mapping | undefined {
    if (this.#given.size === 0) return undefined;
    const given = this.#given.get(type);
    const { base } = type;
    const restrictsBuiltIn = base.builtIn && base.kind === 'simpleType' && type.derivation === 'restriction';
    if (given || !restrictsBuiltIn) return given;
    // An entry for a big integer type covers the big integers below it, and leaves those that fit a number.
    if (this.#isBig(base)) return this.#isBig(type) ? this.appliedTo(base) : undefined;
    return type.builtIn ? undefined : this.appliedTo(base);
  }

  /** The mapping in force for a type. */
  inForceFor(type: SimpleType): Mapping | undefined {
    if (this.#given.size === 0) return undefined;
    let step = type;
    while (!this.#given.has(step) && !step.base.builtIn && step.base.kind === 'simpleType') step = step.base;
    return this.appliedTo(step);
  }

  /** How values are represented if no mapping is in force. The runtime is asked, so that the two cannot disagree. */
  usualRepresentationOf(type: SimpleType): Representation {
    let representation = this.#usual.get(type);
    if (!representation) {
      representation = representationOf(this.#model[RUNTIME_TYPES].of(type));
      this.#usual.set(type, representation);
    }
    return representation;
  }

  #isBig(type: SimpleType): boolean {
    return this.usualRepresentationOf(type).kind === 'bigint';
  }
}
