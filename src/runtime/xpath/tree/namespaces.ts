import type { XmlOrigin } from '../../xml/events.js';

const snapshots = new WeakMap<object, ReadonlyMap<string, string>>();

/** The prefixes in scope now. Elements with the same ones share the result. */
export function namespacesIn({ scope }: XmlOrigin): ReadonlyMap<string, string> {
  let snapshot = snapshots.get(scope.state);
  if (!snapshot) {
    const entries = [...scope.bindings].filter((entry): entry is [string, string] => !!entry[1]);
    snapshots.set(scope.state, (snapshot = new Map(entries)));
  }
  return snapshot;
}
