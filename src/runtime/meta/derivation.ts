// Which types may stand in for a declared one, through `xsi:type`.
import { builtInNames, builtInType } from '../datatypes/built-in-table.js';
import { definitionOf, simpleTypeOf } from '../datatypes/simple-type.js';
import { XS_NAMESPACE } from '../xml/names.js';
import { metaOf } from './class-meta.js';
import type { Settings } from '../base/definitions.js';
import type { ComplexTypeDefinition, Derivation, TypeReference } from './definitions.js';
import { NameTable } from './name-table.js';
import type { Schema } from './schema.js';
import { rulesOf, type TypeRules } from './type-rules.js';

type Definition = Partial<ComplexTypeDefinition> | ReturnType<typeof definitionOf>;

/** The layer of simple types knows no classes, so it states only that these are objects. */
function asReferences(types: readonly object[]): readonly TypeReference[] {
  return types as readonly TypeReference[];
}

function definitionFor(type: TypeReference): Definition {
  if (typeof type !== 'function') return 'anyType' in type ? {} : definitionOf(type);
  return metaOf(type).typeDefinition ?? definitionFor(metaOf(type).typeReference);
}

/** The schema that `anyType` takes its declarations from. */
export function schemaOfAnyType(type: TypeRules): Schema | undefined {
  return type.isAnyType ? type.leaves[0]!.wildcard!.declarations : undefined;
}

/** The members of a union, which may stand in for it. XSD 1.1 allows that only where no facet restricts it. */
function membersOf(type: TypeReference, settings: Settings): readonly TypeReference[] {
  for (let link: TypeReference | undefined = type; link && typeof link !== 'function';) {
    const { union, base, pattern, enumeration, assertions }: ReturnType<typeof definitionOf> =
      definitionOf(link);
    if (settings.xsdVersion === '1.1' && (pattern ?? enumeration ?? assertions)) break;
    if (union) return asReferences(union);
    [link] = asReferences(base ? [base] : []);
  }
  return [];
}

/** How `type` derives from `ancestor`: the methods of its steps, or nothing if it does not. */
export function derivationSteps(
  type: TypeRules,
  ancestor: TypeRules,
  settings: Settings,
): Derivation[] | undefined {
  const steps: Derivation[] = [];
  let link: TypeRules | undefined = type;
  for (; link?.owner; link = link.base) {
    if (link === ancestor || (link.isAnyType && ancestor.isAnyType)) return steps;
    steps.push(link.derivation);
  }
  if (ancestor.isAnyType) return link ? [...steps, 'restriction'] : steps;
  if (!link || ancestor.owner) return undefined;
  const targets = new Set([ancestor.reference]);
  for (const target of targets) for (const member of membersOf(target, settings)) targets.add(member);
  // By definition, because a type with another representation is another object.
  const definitions = [...targets].map(definitionFor);
  const start = link.valueType!;
  for (let simple = start; ;) {
    const definition = definitionOf(simple);
    const isSame = (other: Definition): boolean =>
      other === definition ||
      (!other.anonymous &&
        other.name === definition.name &&
        other.namespace?.uri === definition.namespace.uri);
    if (simple === start && isSame(definitions[0]!)) return steps;
    if (definitions.some(isSame) || ancestor.local === 'anySimpleType') return [...steps, 'restriction'];
    const isAtomic = !definition.list && !definition.union;
    if (!definition.base)
      return isAtomic && ancestor.local === 'anyAtomicType' ? [...steps, 'restriction'] : undefined;
    simple = simpleTypeOf(definition.base);
  }
}

/** The named types that metadata leads to from a type: itself, what derives from it, and a union's members. */
export function substitutesOf(declared: TypeRules, settings: Settings): NameTable<TypeReference> {
  if (declared.substitutes) return declared.substitutes;
  const table = new NameTable<TypeReference>();
  const seen = new Set([declared.reference]);
  for (const type of seen) {
    const { name, namespace, anonymous, derived = [] } = definitionFor(type);
    if (namespace && !anonymous) table.add(namespace.uri, name!, type);
    const others = 'builtIn' in type ? type.derived() : asReferences(derived);
    for (const other of [...others, ...('anyType' in type ? [] : membersOf(type, settings))]) seen.add(other);
  }
  return (declared.substitutes = table);
}

/** The type of this name, if it might derive from `declared`. */
export function findType(
  declared: TypeRules,
  namespace: string,
  local: string,
  settings: Settings,
): TypeRules | undefined {
  if (namespace === XS_NAMESPACE && local === 'anyType' && declared.isAnyType) return declared;
  const type =
    schemaOfAnyType(declared)?.type(local, namespace) ??
    substitutesOf(declared, settings).get(namespace, local) ??
    (namespace === XS_NAMESPACE ? builtInType(local, settings.xsdVersion) : undefined);
  return type && rulesOf(type);
}

/** The local names that {@link findType} knows, for suggestions. */
export function typeNames(declared: TypeRules, settings: Settings): { namespace: string; local: string }[] {
  const builtIns = declared.owner && !declared.isAnyType ? [] : builtInNames(settings.xsdVersion);
  const table = schemaOfAnyType(declared)?.tables.types ?? substitutesOf(declared, settings);
  return [...table.names(), ...builtIns.map((local) => ({ namespace: XS_NAMESPACE, local }))];
}
