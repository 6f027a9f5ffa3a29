import type { XsdVersion } from '../runtime/base/definitions.js';
import { builtInType } from '../runtime/datatypes/built-in-table.js';
import type { SimpleTypeDefinition } from '../runtime/datatypes/definition.js';
import { type SimpleType as RuntimeType, simpleType } from '../runtime/datatypes/simple-type.js';
import { pattern } from '../runtime/pattern/pattern.js';
import type { SimpleType } from './components.js';
import type { Draft } from './context.js';
import type * as XPath from '../runtime/xpath/index.js';

/** The key of a Model's runtime types. The ES module and CommonJS builds share it, so each takes the other's Models. */
export const RUNTIME_TYPES: unique symbol = Symbol.for('xsd-pastor.runtimeTypes');

/** The runtime's counterparts of one Model's simple types, which judge values. Each is made when it is first needed. */
export class RuntimeTypes {
  readonly #xsdVersion: XsdVersion;
  readonly #converted = new WeakMap<SimpleType, RuntimeType>();
  #compileAssertion: typeof XPath.assertion | undefined;

  constructor(xsdVersion: XsdVersion) {
    this.#xsdVersion = xsdVersion;
  }

  /**
   * Loads the evaluator, which schemas without XPath never need. Types that are made after this check their
   * assertions.
   */
  async enableAssertions(): Promise<void> {
    this.#compileAssertion = (await import('../runtime/xpath/index.js')).assertion;
  }

  of(type: SimpleType): RuntimeType {
    const known = type.builtIn ? builtInType(type.name, '1.1') : this.#converted.get(type);
    if (known) return known;
    const converted = simpleType(() => this.#definitionOf(type));
    this.#converted.set(type, converted);
    return converted;
  }

  #definitionOf(type: SimpleType): SimpleTypeDefinition {
    const { name, anonymous, base, facets } = type;
    const settings = { xsdVersion: this.#xsdVersion, namespaces: [] };
    const namespace = { uri: type.namespace, qualified: false, settings };
    if (type.derivation === 'list' && type.variety === 'list')
      return { name, namespace, anonymous, list: this.of(type.itemType) };
    if (type.derivation === 'union' && type.variety === 'union')
      return { name, namespace, anonymous, union: type.memberTypes.map((member) => this.of(member)) };

    const { enumeration, patterns, assertions, ...others } = facets;
    const definition: Draft<SimpleTypeDefinition> = { ...others, name, namespace, anonymous };
    if (assertions && this.#compileAssertion) definition.assertions = assertions.map(this.#compileAssertion);
    if (base.kind === 'simpleType') definition.base = this.of(base);
    if (patterns) definition.pattern = patterns.flat().map((source) => pattern(source));
    if (enumeration) {
      definition.enumeration = enumeration.map(({ value }) => value);
      definition.valuePrefixes = enumeration.map(({ prefixes }) => prefixes);
    }
    return definition;
  }
}
