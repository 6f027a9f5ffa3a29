import type {
  AttributeDeclaration,
  ComplexType,
  ElementDeclaration,
  Model,
  Type,
} from '../../model/components.js';
import { type ClassName, type Component, nameClasses, ownersOfTypes } from '../names/classes.js';
import { nameNamespaces, type NamespacePlan } from '../names/namespaces.js';
import { Renames } from '../names/renames.js';
import { camelCase, xmlSpelling } from '../names/spelling.js';
import type { CommonOptions } from '../options.js';
import { basesFirst, hasAttributes } from './derivation.js';
import { type Layout, layOut } from './layout.js';
import { lookUp } from './look-up.js';
import { type Mapping, Mappings } from './mappings.js';
import { derivedTypesAmong } from './metadata.js';
import { reachableFrom, type Reached } from './reachable.js';

export interface PlanOptions extends Pick<
  CommonOptions,
  'roots' | 'classPrefix' | 'names' | 'fieldNames' | 'namespaces'
> {
  readonly types?: Readonly<Record<string, Mapping>> | undefined;
}

/**
 * Every name and field of a generated module. Its TypeScript types are worked out from this on demand, since the
 * mode `eval` needs none: see `classShapeOf` and `definedTypeOf`. The printers decide nothing more.
 */
export interface Plan {
  readonly model: Model;
  readonly namespaces: ReadonlyMap<string, NamespacePlan>;
  /** What gets a class or a constant, each after its base. */
  readonly components: readonly Component[];
  readonly attributes: readonly AttributeDeclaration[];
  readonly mappings: Mappings;
  /** The complex types of which an instance may be nil. */
  readonly nilTypes: ReadonlySet<Type>;
  /** Whether it is generated, rather than pruned. */
  has(this: void, component: Component): boolean;
  /** The element whose class an anonymous complex type shares, else the component itself. */
  classOwnerOf(this: void, component: Component): Component;
  nameOf(this: void, component: Component): ClassName;
  labelOf(this: void, namespace: string): string;
  /** A name as a field spells it. */
  spell(this: void, name: string): string;
  layoutOf(this: void, type: ComplexType): Layout;
  /** The derived types that a type's metadata lists, for `xsi:type` to find. */
  derivedTypesOf(this: void, type: Type): readonly Type[];
  /** The generated class that a component's class extends. */
  superclassOf(this: void, component: Component): Component | undefined;
}

function complexBaseOf({ base }: Type): ComplexType | undefined {
  return base?.kind === 'complexType' && !base.builtIn ? base : undefined;
}

/** A nil local element without attributes is `null` instead. */
function nilTypesOf(elements: readonly ElementDeclaration[]): Set<Type> {
  const nillable = elements.filter(
    ({ nillable, scope, type }) => nillable && (scope === 'global' || hasAttributes(type)),
  );
  return new Set(nillable.map(({ type }) => type));
}

function reachedFrom(
  roots: readonly string[] | undefined,
  model: Model,
  namespaces: ReadonlyMap<string, NamespacePlan>,
): Reached | undefined {
  const wording = { option: 'roots', what: 'global element' };
  const elements = roots?.map((root): ElementDeclaration =>
    lookUp(root, model.elements, namespaces, wording),
  );
  return elements && reachableFrom(model, elements);
}

export function makePlan(model: Model, options: PlanOptions): Plan {
  const renames = new Renames(options.names);
  const namespaces = nameNamespaces(model, options.namespaces);
  const owners = ownersOfTypes(model);
  const names = nameClasses(model, owners, namespaces, options.classPrefix ?? '', renames);
  const reached = reachedFrom(options.roots, model, namespaces);

  const has = (component: Component | AttributeDeclaration): boolean => reached?.has(component) ?? true;
  const classOwnerOf = (component: Component): Component =>
    (component.kind === 'complexType' && owners.get(component)) || component;
  const nameOf = (component: Component): ClassName => names.get(classOwnerOf(component))!;
  const labelOf = (namespace: string): string => namespaces.get(namespace)?.label ?? 'local';

  function superclassOf(component: Component): Component | undefined {
    if (component.kind !== 'element') return complexBaseOf(component);
    const { type } = component;
    if (type.kind === 'simpleType' || type.builtIn) return undefined;
    return owners.get(type) === component ? complexBaseOf(type) : classOwnerOf(type);
  }

  const complexTypes = [...model.types, ...model.anonymousTypes]
    .filter((type) => type.kind === 'complexType')
    .filter((type) => !type.builtIn);
  const spell = options.fieldNames === 'xml' ? xmlSpelling : camelCase;
  function layOutAll(types: readonly ComplexType[]): Map<Type | undefined, Layout> {
    const all = new Map<Type | undefined, Layout>();
    for (const type of basesFirst(types, complexBaseOf)) {
      const { defaultName, name } = nameOf(type);
      all.set(type, layOut(type, all.get(type.base), { keys: [defaultName, name], labelOf, renames, spell }));
    }
    return all;
  }
  const layouts = layOutAll(complexTypes.filter(has));
  // A renamed field may be in a pruned type, so that one configuration serves several roots.
  if (reached && renames.hasEntries) layOutAll(complexTypes);
  renames.checkAllMatched();

  const components = basesFirst([...names.keys()].filter(has), superclassOf);
  return {
    model,
    namespaces,
    components,
    attributes: model.attributes.filter(has),
    mappings: new Mappings(model, namespaces, options.types),
    nilTypes: nilTypesOf([
      ...model.elements.filter(has),
      ...complexTypes.filter(has).flatMap((type) => type.elements),
    ]),
    has,
    classOwnerOf,
    nameOf,
    labelOf,
    spell,
    layoutOf: (type) => layouts.get(type)!,
    derivedTypesOf: derivedTypesAmong(components, has),
    superclassOf,
  };
}
