import { Fault } from '../base/fault.js';
import { XmlError, type Issue } from '../base/issue.js';
import { defaultLimits, limitsOption, type Limits } from '../base/limits.js';
import type { Namespace, XsdVersion } from '../base/definitions.js';
import { loneIssue, standardProps, type StandardProps } from '../base/standard-schema.js';
import { XS_NAMESPACE } from '../xml/names.js';
import { CompiledType } from './compiled-type.js';
import { standaloneContext } from './context.js';
import type { WriteContext } from './datatype.js';
import type { SimpleTypeDefinition, SimpleTypeMeta, SimpleTypeReference } from './definition.js';
import { wrongKind } from './family.js';
import { metaOf } from './meta.js';
import { resolveDefinition, resolvePlainDefinition, type DefinitionResolver } from './resolve-definition.js';
import { characterFault, stringFamily } from './string.js';

export type { Assertion, Facets, SimpleTypeDefinition, SimpleTypeMeta } from './definition.js';

/** What a value outside any document needs to know. */
export interface ValueOptions {
  /** Namespaces by prefix, for QNames. The empty prefix is the default namespace. */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  /** Default: that of the type's schema, and 1.0 for a built-in type. */
  readonly xsdVersion?: XsdVersion | undefined;
  readonly limits?: Partial<Limits> | undefined;
}

/** A simple type whose values are of the TypeScript type `T`. */
export interface SimpleType<T = unknown> {
  /**
   * The value of a text as it stands in XML. Anything but a string is taken as a constructor takes it.
   * Throws `XmlError` if it is not valid.
   */
  parse(this: void, text: unknown, options?: ValueOptions): T;
  /** What is wrong with a value. Empty if it is valid. */
  validate(this: void, value: unknown, options?: ValueOptions): Issue[];
  is(this: void, value: unknown): value is T;
  readonly meta: SimpleTypeMeta;
  /** Standard Schema. It takes whatever a constructor takes, and gives the field value. */
  readonly '~standard': StandardProps<T>;
}

export interface EnumerationType<T = unknown> extends SimpleType<T> {
  /** In the schema's order. */
  readonly values: readonly T[];
}

interface SimpleTypeState {
  readonly define: () => SimpleTypeDefinition;
  readonly resolve: DefinitionResolver;
  definition: SimpleTypeDefinition | undefined;
  compiled: CompiledType | undefined;
  meta: SimpleTypeMeta | undefined;
}

const state: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.simpleType');

const xsNamespace: Namespace = { uri: XS_NAMESPACE, qualified: true, settings: { namespaces: [] } };

function contextFor(type: SimpleType, options: ValueOptions = {}): WriteContext {
  const { settings } = definitionOf(type).namespace;
  const fault = options.limits && limitsOption(defaultLimits).faultOf(options.limits, 'limits');
  if (fault) throw new TypeError(fault);
  return standaloneContext(
    options.xsdVersion ?? settings.xsdVersion,
    Object.entries(options.prefixes ?? {}),
    {
      maxDigits: options.limits?.digits ?? defaultLimits.digits,
      notations: settings.notations,
    },
  );
}

class LazyType<T> implements SimpleType<T> {
  declare readonly [state]: SimpleTypeState;

  constructor(define: () => SimpleTypeDefinition, resolve: DefinitionResolver) {
    const value: SimpleTypeState = {
      define,
      resolve,
      definition: undefined,
      compiled: undefined,
      meta: undefined,
    };
    Object.defineProperty(this, state, { value });
  }

  // Arrow functions, so that `values.filter(Sku.is)` works.
  readonly parse = (text: unknown, options?: ValueOptions): T => {
    const datatype = datatypeOf(this);
    // tRPC prefers a method of this name to Standard Schema, and gives it whatever the request held.
    const isText = typeof text === 'string';
    // TypeScript 5.0 does not narrow `text` by `isText`.
    const value =
      typeof text === 'string'
        ? (characterFault(text) ?? datatype.read(text, contextFor(this, options)))
        : datatype.coerce(text);
    const issues = value instanceof Fault ? [loneIssue(value)] : isText ? [] : this.validate(value, options);
    if (issues.length > 0) throw new XmlError(issues);
    return value as T; // The caller of simpleType states T for the definition.
  };

  readonly validate = (value: unknown, options?: ValueOptions): Issue[] => {
    const datatype = datatypeOf(this);
    const context = contextFor(this, options);
    const text = datatype.write(value, context);
    const fault = text instanceof Fault ? text : (characterFault(text) ?? datatype.check(text, context));
    if (fault) return [loneIssue(fault)];
    // Another spelling of an enumerated date is valid XML, but is not of the literal type.
    const isOtherSpelling = datatype.literals?.every((literal) => literal !== value);
    return isOtherSpelling ? [loneIssue(wrongKind(value, 'a value spelt as in the enumeration'))] : [];
  };

  readonly is = (value: unknown): value is T => this.validate(value).length === 0;

  get meta(): SimpleTypeMeta {
    return (this[state].meta ??= metaOf(this));
  }

  get '~standard'(): StandardProps<T> {
    return standardProps<T, T>((input) => {
      const value = datatypeOf(this).coerce(input);
      const [issue] = value instanceof Fault ? [value] : this.validate(value);
      // Without an issue, the value has just been validated.
      return issue ? { issues: [{ message: issue.message }] } : { value: value as T };
    });
  }

  get values(): readonly T[] {
    return datatypeOf(this).values as readonly T[]; // As in parse.
  }
}

/** A simple type. `define` is called on first use. */
export function simpleType<T = unknown>(define: () => SimpleTypeDefinition): SimpleType<T> {
  return new LazyType<T>(define, resolveDefinition);
}

/** A simple type that has an enumeration, of its own or inherited. */
export function enumerationType<T = unknown>(define: () => SimpleTypeDefinition): EnumerationType<T> {
  return new LazyType<T>(define, resolveDefinition);
}

/** A built-in type. A bundle gets only the code that its resolver needs. */
export function builtIn<T>(
  name: string,
  resolve: DefinitionResolver,
  rest: Partial<SimpleTypeDefinition>,
): SimpleType<T> {
  return new LazyType<T>(() => ({ name, namespace: xsNamespace, ...rest }), resolve);
}

/** @internal The same type with another representation. It needs no code that the type itself does not. */
export function withMapping<T>(
  type: SimpleType,
  mapping: NonNullable<SimpleTypeDefinition['mapping']>,
): EnumerationType<T> {
  return new LazyType<T>(() => ({ ...definitionOf(type), mapping }), stateOf(type).resolve);
}

export function isSimpleType(value: unknown): value is SimpleType {
  return typeof value === 'object' && value !== null && state in value;
}

function stateOf(type: SimpleType): SimpleTypeState {
  return (type as LazyType<unknown>)[state]; // The only implementation.
}

export function simpleTypeOf(reference: SimpleTypeReference): SimpleType {
  if ('builtIn' in reference) return reference.builtIn;
  return 'anyType' in reference ? anySimpleType : reference;
}

export function definitionOf(reference: SimpleTypeReference): SimpleTypeDefinition {
  const own = stateOf(simpleTypeOf(reference));
  return (own.definition ??= own.define());
}

/** The rules of a type, built on first use. */
export function datatypeOf(reference: SimpleTypeReference): CompiledType {
  const type = simpleTypeOf(reference);
  const ready = stateOf(type).compiled;
  if (ready) return ready;
  // What a type is made of comes first, and in a loop: a chain of types may be longer than the stack is deep.
  const path = [type];
  const entered = new Set(path);
  for (let link = path.at(-1); link; link = path.at(-1)) {
    const definition = definitionOf(link);
    const parts = [definition.base ?? definition.list ?? definition.union ?? []].flat().map(simpleTypeOf);
    const missing = parts.find((part) => !stateOf(part).compiled);
    if (!missing) {
      stateOf(link).compiled = new CompiledType(link, definition, stateOf(link).resolve, datatypeOf);
      path.pop();
    } else if (entered.has(missing)) {
      throw new TypeError(`the type ${definition.name} is derived from itself`);
    } else {
      entered.add(missing);
      path.push(missing);
    }
  }
  return datatypeOf(type);
}

// Here and not with the other built-in types, because it is the base of every list and union.
export const anySimpleType: SimpleType<string> = /* @__PURE__ */ builtIn(
  'anySimpleType',
  resolvePlainDefinition,
  { family: stringFamily },
);
