import { quote } from '../runtime/base/wording.js';
import { expandedName } from '../runtime/xml/names.js';
import type { Named, Type } from './components.js';

type Name = Pick<Named, 'name' | 'namespace'>;

const keys = new WeakMap<Name, string>();

/** The expanded name. Cached, because a string that was hashed once is found in a map much faster. */
export function keyOf(component: Name): string {
  let key = keys.get(component);
  if (key === undefined) keys.set(component, (key = expandedName(component.namespace, component.name)));
  return key;
}

export function compareText(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

export function byName(a: Name, b: Name): number {
  return compareText(a.namespace, b.namespace) || compareText(a.name, b.name);
}

export function describeType(type: Type): string {
  if (type.builtIn) return `xs:${type.name}`;
  return type.anonymous ? `the anonymous type ${quote(type.name)}` : `type ${quote(type.name)}`;
}

export function describeNamespace(namespace: string): string {
  return namespace === '' ? 'no namespace' : namespace;
}
