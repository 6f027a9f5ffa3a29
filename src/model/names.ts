import { quote } from '../runtime/base/wording.js';
import { expandedName } from '../runtime/xml/names.js';
import type { Named, Type } from './components.js';

export type ComponentName = Pick<Named, 'name' | 'namespace'>;

const expandedNames = new WeakMap<ComponentName, string>();

/** The expanded name. Cached, because a string that was hashed once is found in a map much faster. */
export function expandedNameOf(component: ComponentName): string {
  let key = expandedNames.get(component);
  if (key === undefined)
    expandedNames.set(component, (key = expandedName(component.namespace, component.name)));
  return key;
}

/** Orders by code units, which unlike `localeCompare` is the same everywhere. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

export function byName(a: ComponentName, b: ComponentName): number {
  return compareText(a.namespace, b.namespace) || compareText(a.name, b.name);
}

export function describeType(type: Type): string {
  if (type.builtIn) return `xs:${type.name}`;
  return type.anonymous ? `the anonymous type ${quote(type.name)}` : `type ${quote(type.name)}`;
}

export function describeNamespace(namespace: string): string {
  return namespace === '' ? 'no namespace' : namespace;
}
