import type { ElementDeclaration, Model, Type } from '../../model/components.js';
import { quote } from '../../runtime/base/wording.js';
import { allocate, type Claim } from './allocate.js';
import type { NamespacePlan } from './namespaces.js';
import type { Renames } from './renames.js';
import { isClassName, joinNames, pascalCase } from './spelling.js';

/** What becomes a class, or a simple type's constant. */
export type Component = Type | ElementDeclaration;

export interface ClassName {
  /** Unique in the module. */
  readonly name: string;
  /** Unique in its namespace. */
  readonly plain: string;
  /** What `name` would be without the option `names`. */
  readonly standard: string;
}

/** CommonJS output of TypeScript itself needs the global `Object`. Other globals may be shadowed. */
const RESERVED = 'Object';
/** A deeper place is named by its two ends, so that names do not grow without bound. */
const PLACE_LENGTH = 8;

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

function claimOf(component: Component, prefix: string): Claim {
  if (component.kind !== 'element' && component.anonymous) {
    const { place } = component;
    const steps = place.length > PLACE_LENGTH ? [place[0]!, ...place.slice(1 - PLACE_LENGTH)] : place;
    const name = prefix + pascalCase(steps.join('-'));
    return { candidates: [name, `${name}Type`], rank: 4 };
  }
  const spelt = pascalCase(component.name);
  const name = prefix + spelt;
  const changed = spelt === component.name ? 0 : 1;
  if (component.kind !== 'element') return { candidates: [name, `${name}Type`], rank: 2 + changed };
  return { candidates: [name === RESERVED ? `${name}Element` : name], rank: changed };
}

function nameWithinNamespaces(components: readonly Component[], prefix: string): Map<Component, string> {
  const byNamespace = new Map<string, Component[]>();
  for (const component of components) {
    const members = byNamespace.get(component.namespace);
    if (members) members.push(component);
    else byNamespace.set(component.namespace, [component]);
  }
  const plain = new Map<Component, string>();
  for (const members of byNamespace.values()) {
    const claims = members.map((member) => claimOf(member, prefix));
    allocate(claims, (name) => name === RESERVED).forEach((name, index) => plain.set(members[index]!, name));
  }
  return plain;
}

function applyRenames(names: Map<Component, ClassName>, renames: Renames): void {
  if (renames.isEmpty) return;
  const changes = [...names].flatMap(([component, { standard }]) => {
    const entry = renames.find(standard);
    return entry ? [{ component, ...entry }] : [];
  });
  const changed = new Set(changes.map(({ component }) => component));
  const kept = [...names].filter(([component]) => !changed.has(component));
  const taken = new Set(kept.flatMap(([{ namespace }, { name, plain }]) => [name, `${namespace} ${plain}`]));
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
    names.set(component, { name, plain: name, standard: key });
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
  const plain = nameWithinNamespaces(components, prefix);
  const claims = components.map((component) => {
    const name = plain.get(component)!;
    const label = pascalCase(namespaces.get(component.namespace)!.label);
    const labelled = prefix + joinNames(label, name.slice(prefix.length));
    return { candidates: [name, labelled], rank: isAnonymous(component) ? 1 : 0 };
  });
  const names = new Map<Component, ClassName>();
  allocate(claims, (name) => name === RESERVED).forEach((name, index) => {
    const component = components[index]!;
    names.set(component, { name, plain: plain.get(component)!, standard: name });
  });
  applyRenames(names, renames);
  return names;
}
