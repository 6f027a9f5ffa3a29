import type { ElementDeclaration, Model, Type } from '../../model/components.js';
import { quote } from '../../runtime/base/wording.js';
import { groupBy } from '../../schema/group-by.js';
import { allocate, type NameClaim } from './allocate.js';
import { namespaceIn, type NamespacePlan } from './namespaces.js';
import type { Renames } from './renames.js';
import { isClassName, joinNames, pascalCase } from './spelling.js';

/** What becomes a class, or a simple type's constant. */
export type Component = Type | ElementDeclaration;

export interface ClassName {
  /** Unique in the module. */
  readonly name: string;
  /** Unique in its namespace. */
  readonly localName: string;
  /** What `name` would be without the option `names`. */
  readonly defaultName: string;
}

/** CommonJS output of TypeScript itself needs the global `Object`. Other globals may be shadowed. */
const RESERVED = 'Object';
/** A deeper place is named by its two ends, so that names do not grow without bound. */
const PLACE_LENGTH = 8;

/** Of the components that want one name, the one of the lowest rank gets it. A changed spelling adds one. */
const RANKS = { element: 0, namedType: 2, anonymousType: 4 };

const isReserved = (name: string): boolean => name === RESERVED;
const isAnonymous = (component: Component): boolean => component.kind !== 'element' && component.anonymous;

/** For each anonymous complex type of a global element: the element whose class it shares. */
export function ownersOfTypes(model: Model): Map<Type, ElementDeclaration> {
  const owners = new Map<Type, ElementDeclaration>();
  for (const element of model.elements) {
    const { type } = element;
    if (type.kind !== 'complexType' || !type.anonymous) continue;
    if (!element.substitutionHeads.some((head) => head.type === type)) owners.set(type, element);
  }
  return owners;
}

function claimOf(component: Component, prefix: string): NameClaim {
  if (component.kind !== 'element' && component.anonymous) {
    const { place } = component;
    const steps =
      place.length > PLACE_LENGTH ? [...place.slice(0, 1), ...place.slice(1 - PLACE_LENGTH)] : place;
    const name = prefix + pascalCase(steps.join('-'));
    return { candidates: [name, `${name}Type`], rank: RANKS.anonymousType };
  }
  const spelt = pascalCase(component.name);
  const name = prefix + spelt;
  const changed = spelt === component.name ? 0 : 1;
  if (component.kind !== 'element')
    return { candidates: [name, `${name}Type`], rank: RANKS.namedType + changed };
  return { candidates: [name === RESERVED ? `${name}Element` : name], rank: RANKS.element + changed };
}

interface LocallyNamed {
  readonly component: Component;
  localName: string;
}

/** Gives each component a name that is unique in its namespace, and keeps their order. */
function nameWithinNamespaces(components: readonly Component[], prefix: string): LocallyNamed[] {
  const named = components.map((component) => ({ component, localName: '' }));
  for (const members of groupBy(named, ({ component }) => component.namespace).values()) {
    const allocated = allocate(members, ({ component }) => claimOf(component, prefix), isReserved);
    for (const [member, name] of allocated) member.localName = name;
  }
  return named;
}

function applyRenames(names: Map<Component, ClassName>, renames: Renames): void {
  if (renames.isEmpty) return;
  const changes = [...names].flatMap(([component, { defaultName }]) => {
    const { kind, namespace } = component;
    const xmlName = isAnonymous(component) ? undefined : component.name;
    const entry = renames.find({ defaultName, origin: { kind, xmlName, namespace } });
    return entry ? [{ component, ...entry }] : [];
  });
  const changed = new Set(changes.map(({ component }) => component));
  const kept = [...names].filter(([component]) => !changed.has(component));
  const taken = new Set(
    kept.flatMap(([{ namespace }, { name, localName }]) => [name, `${namespace} ${localName}`]),
  );
  for (const { component, key, name } of changes) {
    if (!isClassName(name) || name === RESERVED) {
      renames.reject(
        key,
        `${quote(name)} cannot name a class: it needs a capital, then letters, digits or _`,
      );
    }
    if (taken.has(name) || taken.has(`${component.namespace} ${name}`)) {
      renames.reject(key, `${quote(name)} is the name of another class or simple type`);
    }
    taken.add(name);
    names.set(component, { name, localName: name, defaultName: key });
  }
}

/** Names every component of the Model, whether it is generated or not, so that pruning renames nothing. */
export function nameClasses(
  model: Model,
  owners: ReadonlyMap<Type, ElementDeclaration>,
  namespaces: ReadonlyMap<string, NamespacePlan>,
  prefix: string,
  renames: Renames,
): Map<Component, ClassName> {
  const anonymous = model.anonymousTypes.filter((type) => !owners.has(type));
  const components = [...model.elements, ...model.types.filter((type) => !type.builtIn), ...anonymous];
  const claimInModule = ({ component, localName }: LocallyNamed): NameClaim => {
    const label = pascalCase(namespaceIn(namespaces, component.namespace).label);
    const labelled = prefix + joinNames(label, localName.slice(prefix.length));
    return { candidates: [localName, labelled], rank: isAnonymous(component) ? 1 : 0 };
  };
  const names = new Map<Component, ClassName>();
  const allocated = allocate(nameWithinNamespaces(components, prefix), claimInModule, isReserved);
  for (const [{ component, localName }, name] of allocated) {
    names.set(component, { name, localName, defaultName: name });
  }
  applyRenames(names, renames);
  return names;
}
