// The paths of identity constraints, applied to a sample.
import { type Path, passes } from '../../runtime/features/identity/path.js';
import { pathsOf } from '../shared/constraint-paths.js';
import { type Name, type Node, type Selection, type Slot, nodesUnder } from './tree.js';

/** Whether the path's first `count` steps lead from `start` to `end`. */
function leadsTo({ steps, atAnyDepth }: Path, start: Node, end: Node, count = steps.length): boolean {
  let node = end;
  for (let i = count - 1; i >= 0; i--) {
    if (node === start || !passes(steps[i]!, node.name)) return false;
    node = node.parent!;
  }
  return atAnyDepth || node === start;
}

export function selectionsOf(node: Node): Selection[] {
  return node.scopes.flatMap((scope) =>
    scope
      .element!.identityConstraints.filter((constraint) =>
        pathsOf(constraint).selector.some((path) => leadsTo(path, scope, node)),
      )
      .map((constraint) => ({ constraint, scope })),
  );
}

/** The values of each field of a selected element. A valid document has at most one for each. */
export function fieldsOf(node: Node, { constraint }: Selection): Slot[][] {
  const nodes = nodesUnder(node);
  return pathsOf(constraint).fields.map((branches) =>
    branches.flatMap((path) =>
      nodes
        .filter((each) => leadsTo(path, node, each))
        .flatMap<Slot>(({ attributes, value }) =>
          path.attribute ? attributes.filter(({ name }) => passes(path.attribute!, name)) : (value ?? []),
        ),
    ),
  );
}

/** Whether a child or an attribute of `parent` is a field of a key or a key reference, or on the way to one. */
export function isNeededByKey(parent: Node, name: Name, isAttribute: boolean): boolean {
  let depth = 0;
  for (let start: Node | undefined = parent; start && start.scopes.length; start = start.parent, depth++) {
    for (const { constraint } of start.selections) {
      if (constraint.kind === 'unique') continue;
      for (const [path] of pathsOf(constraint).fields) {
        if (!path) continue;
        const test = isAttribute ? depth === path.steps.length && path.attribute : path.steps[depth];
        if (test && passes(test, name) && leadsTo(path, start, parent, depth)) return true;
      }
    }
  }
  return false;
}
