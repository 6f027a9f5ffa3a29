// Which types may stand in for a declared one, through `xsi:type`.
import type { Settings } from '../base/definitions.js';
import { builtInSubstitutes } from '../datatypes/built-in-substitutes.js';
import { anySimpleType, definitionOf, simpleTypeOf, type SimpleType } from '../datatypes/simple-type.js';
import { XS_NAMESPACE } from '../xml/names.js';
import { metaOf } from './class-meta.js';
import type { ComplexTypeDefinition, Derivation, TypeReference } from './definitions.js';
import { NameTable, type ExpandedName } from './name-table.js';
import type { Schema } from './schema.js';
import { typeInfoOf, type TypeInfo } from './type-info.js';

type SimpleDefinition = ReturnType<typeof definitionOf>;

/** The layer of simple types knows no classes, so it states only that these are objects. */
function asReferences(types: readonly object[]): readonly TypeReference[] {
  return types as readonly TypeReference[];
}

function definitionFor(type: TypeReference): Partial<ComplexTypeDefinition> | SimpleDefinition {
  if (typeof type !== 'function') return 'anyType' in type ? {} : definitionOf(type);
  return metaOf(type).typeDefinition ?? definitionFor(metaOf(type).typeReference);
}

/** The schema that `anyType` takes its declarations from. */
function schemaOfAnyType(type: TypeInfo): Schema | undefined {
  return type.isAnyType ? type.leaves[0]?.wildcard?.declarations : undefined;
}

/** The members of a union, which may stand in for it. XSD 1.1 allows that only where no facet restricts it. */
function membersOf(type: TypeReference, settings: Settings): readonly TypeReference[] {
  if (typeof type === 'function') return [];
  let link: SimpleDefinition | undefined = definitionOf(type);
  for (; link; link = link.base && definitionOf(link.base)) {
    if (settings.xsdVersion === '1.1' && (link.pattern ?? link.enumeration ?? link.assertions)) break;
    if (link.union) return asReferences(link.union);
  }
  return [];
}

/** How `type` derives from `ancestor`: the methods of its steps, or nothing if it does not. */
export function derivationSteps(
  type: TypeInfo,
  ancestor: TypeInfo,
  settings: Settings,
): Derivation[] | undefined {
  const steps: Derivation[] = [];
  let link: TypeInfo | undefined = type;
  for (; link?.objectClass; link = link.base) {
    if (link === ancestor || (link.isAnyType && ancestor.isAnyType)) return steps;
    steps.push(link.derivation);
  }
  // What is left of the chain is a simple type, or nothing.
  if (ancestor.isAnyType) return link ? [...steps, 'restriction'] : steps;
  if (!link?.valueType || ancestor.objectClass) return undefined;
  const simpleSteps = simpleDerivationSteps(link.valueType, ancestor, settings);
  return simpleSteps && [...steps, ...simpleSteps];
}

/** Between simple types, any number of steps counts as one restriction. */
function simpleDerivationSteps(
  type: SimpleType,
  ancestor: TypeInfo,
  settings: Settings,
): Derivation[] | undefined {
  if (isSameType(definitionOf(type), ancestor.reference)) return [];
  if (ancestor.local === 'anySimpleType') return ['restriction'];
  const accepted = new Set([ancestor.reference]);
  for (const each of accepted) for (const member of membersOf(each, settings)) accepted.add(member);
  let link = definitionOf(type);
  while (![...accepted].some((each) => isSameType(link, each))) {
    if (!link.base) {
      const isAtomic = !link.list && !link.union;
      return isAtomic && ancestor.local === 'anyAtomicType' ? ['restriction'] : undefined;
    }
    link = definitionOf(link.base);
  }
  return ['restriction'];
}

/** By name too, because a type with another representation is another object. */
function isSameType(definition: SimpleDefinition, type: TypeReference): boolean {
  const other = definitionFor(type);
  const hasSameName = other.name === definition.name && other.namespace?.uri === definition.namespace.uri;
  return other === definition || (hasSameName && !other.anonymous);
}

/** The named types that metadata leads to from a type: itself, what derives from it, and a union's members. */
function substitutesOf(declared: TypeInfo, settings: Settings): NameTable<TypeReference> {
  if (declared.substitutes) return declared.substitutes;
  const table = new NameTable<TypeReference>();
  const seen = new Set([declared.isAnyType ? anySimpleType : declared.reference]);
  for (const type of seen) {
    const { name, namespace, anonymous, derived = [] } = definitionFor(type);
    if (name !== undefined && namespace && !anonymous) table.add(namespace.uri, name, type);
    const own = 'builtIn' in type ? type.derived() : asReferences(derived);
    const builtIns =
      typeof type === 'function' ? [] : builtInSubstitutes(simpleTypeOf(type), settings.xsdVersion);
    for (const other of [...own, ...membersOf(type, settings), ...builtIns]) seen.add(other);
  }
  return (declared.substitutes = table);
}

/** The type of this name, if it might derive from `declared`. */
export function findType(
  declared: TypeInfo,
  namespace: string,
  local: string,
  settings: Settings,
): TypeInfo | undefined {
  if (namespace === XS_NAMESPACE && local === 'anyType' && declared.isAnyType) return declared;
  const schema = schemaOfAnyType(declared);
  const type = schema
    ? schema.type(local, namespace)
    : substitutesOf(declared, settings).get(namespace, local);
  return type && typeInfoOf(type);
}

/** The names that `xsi:type` may have been meant to have, for suggestions. */
export function typeNames(declared: TypeInfo, settings: Settings): ExpandedName[] {
  const globals = schemaOfAnyType(declared)?.tables.types.names() ?? [];
  return [...globals, ...substitutesOf(declared, settings).names()];
}
