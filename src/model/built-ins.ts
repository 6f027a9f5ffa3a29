// The components that every schema has. Each Model gets its own, since they list the types derived from them.
import type { XsdVersion } from '../runtime/base/definitions.js';
import { builtInNames, builtInType } from '../runtime/datatypes/built-in-table.js';
import type { SimpleType as RuntimeType } from '../runtime/datatypes/simple-type.js';
import { XSI_NAMESPACE, XS_NAMESPACE, expandedName } from '../runtime/xml/names.js';
import type {
  AtomicType,
  AttributeDeclaration,
  ComplexType,
  Facets,
  SimpleType,
  SimpleTypeBase,
  Type,
  TypeBase,
  Wildcard,
} from './components.js';
import type { Draft } from './context.js';
import { groupOf } from './particles.js';

export interface BuiltIns {
  readonly types: ReadonlyMap<string, Type>;
  /** The four of `xsi:`, by expanded name. */
  readonly attributes: ReadonlyMap<string, AttributeDeclaration>;
  readonly anyType: ComplexType;
  readonly anySimpleType: SimpleType;
  readonly string: SimpleType;
  /** Takes the place of a type that could not be resolved. No Model that is handed out has it. */
  readonly unknown: SimpleType;
}

const UNANNOTATED = { documentation: undefined, source: undefined };

export function isBuiltInOf11(name: string): boolean {
  return builtInType(name, '1.1') !== builtInType(name, '1.0');
}

function typeBase(name: string): TypeBase {
  return {
    name,
    namespace: XS_NAMESPACE,
    scope: 'global',
    anonymous: false,
    place: [name],
    builtIn: true,
    derived: [],
    ...UNANNOTATED,
  };
}

function createAnyType(): ComplexType {
  const wildcard: Wildcard = {
    process: 'lax',
    namespaces: undefined,
    notNamespaces: [],
    notNames: [],
    notDefined: false,
    notDefinedSibling: false,
  };
  const content = groupOf('sequence', [{ kind: 'any', min: 0, max: Infinity, wildcard, ...UNANNOTATED }]);
  return {
    kind: 'complexType',
    ...typeBase('anyType'),
    base: undefined,
    derivation: 'restriction',
    abstract: false,
    block: [],
    final: [],
    contentKind: 'mixed',
    valueType: undefined,
    content,
    effectiveContent: content,
    openContent: undefined,
    elements: [],
    effectiveElements: [],
    attributes: [],
    effectiveAttributes: [],
    attributeWildcard: wildcard,
    assertions: [],
    effectiveAssertions: [],
  };
}

/** A built-in type fixes `fractionDigits` and `explicitTimezone`, where it has them. */
function facetsOf({ meta }: RuntimeType, which: 'facets' | 'effectiveFacets'): Facets {
  // The runtime spells enumerations differently, but built-in types have none.
  const facets: Omit<Facets, 'enumeration'> = meta[which];
  const fixed = (['fractionDigits', 'explicitTimezone'] as const).filter(
    (name) => facets[name] !== undefined,
  );
  return fixed.length ? { ...facets, fixed } : facets;
}

/** Gives a function that makes the built-in simple type of a name, once. */
function simpleTypeMaker(version: XsdVersion, anyType: ComplexType): (name: string) => SimpleType {
  const made = new Map<string, SimpleType>();
  const baseNamed = (name: string | undefined): Type => {
    if (name === undefined) return anyType;
    // XSD 1.0 has no anyAtomicType, so its primitive types derive from anySimpleType.
    return named(builtInType(name, version) ? name : 'anySimpleType');
  };
  const create = (runtime: RuntimeType): SimpleType => {
    const { name, derivation, variety, itemType } = runtime.meta;
    const baseName = runtime.meta.base?.meta.name;
    const base = baseNamed(baseName);
    const common: SimpleTypeBase = {
      kind: 'simpleType',
      ...typeBase(name),
      base,
      derivation,
      final: [],
      facets: facetsOf(runtime, 'facets'),
      effectiveFacets: facetsOf(runtime, 'effectiveFacets'),
    };
    if (itemType) return { ...common, variety: 'list', itemType: named(itemType.meta.name) };
    if (variety === 'union') return { ...common, variety, memberTypes: [] };
    const type: Draft<AtomicType> = { ...common, variety: 'atomic', primitive: undefined };
    if (baseName === 'anyAtomicType') type.primitive = type;
    else if (base.kind === 'simpleType' && base.variety === 'atomic') type.primitive = base.primitive;
    return type;
  };
  const named = (name: string): SimpleType => {
    const runtime = builtInType(name, version);
    if (!runtime) throw new Error(`XSD ${version} has no built-in type ${name}`);
    const type = made.get(name) ?? create(runtime);
    made.set(name, type);
    return type;
  };
  return named;
}

function createXsiAttributes(named: (name: string) => SimpleType): Map<string, AttributeDeclaration> {
  const locations: SimpleType = {
    kind: 'simpleType',
    ...typeBase('schemaLocation'),
    namespace: XSI_NAMESPACE,
    scope: 'local',
    anonymous: true,
    builtIn: false,
    base: named('anySimpleType'),
    derivation: 'list',
    final: [],
    facets: {},
    effectiveFacets: { whiteSpace: 'collapse' },
    variety: 'list',
    itemType: named('anyURI'),
  };
  const types = {
    type: named('QName'),
    nil: named('boolean'),
    schemaLocation: locations,
    noNamespaceSchemaLocation: named('anyURI'),
  };
  return new Map(
    Object.entries(types).map(([name, type]) => [
      expandedName(XSI_NAMESPACE, name),
      {
        kind: 'attribute',
        name,
        namespace: XSI_NAMESPACE,
        scope: 'global',
        type,
        valueConstraint: undefined,
        inheritable: false,
        ...UNANNOTATED,
      },
    ]),
  );
}

export function createBuiltIns(version: XsdVersion): BuiltIns {
  const anyType = createAnyType();
  const named = simpleTypeMaker(version, anyType);
  const types = [anyType, ...builtInNames(version).map(named)];
  return {
    types: new Map(types.map((type) => [type.name, type])),
    attributes: createXsiAttributes(named),
    anyType,
    anySimpleType: named('anySimpleType'),
    string: named('string'),
    unknown: { ...named('string') },
  };
}
