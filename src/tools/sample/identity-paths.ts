// The paths of identity constraints, applied to a sample.
import { type Path, passes } from '../../runtime/features/identity/path.js';
import { pathsOf } from '../shared/constraint-paths.js';
import {
  type SampleElement,
  type SampleName,
  type SampleValue,
  type ScopedConstraint,
  elementsUnder,
} from './tree.js';

/** Whether the path's first `count` steps lead from `start` to `end`, which is `start` or a descendant of it. */
function leadsTo(
  { steps, atAnyDepth }: Path,
  start: SampleElement,
  end: SampleElement,
  count = steps.length,
): boolean {
  let element: SampleElement | undefined = end;
  for (let index = count - 1; index >= 0; index--) {
    const step = steps[index];
    if (!step || !element || element === start || !passes(step, element.name)) return false;
    element = element.parent;
  }
  return atAnyDepth || element === start;
}

/** The constraints whose selectors lead to an element. */
export function constraintsSelecting(element: SampleElement): ScopedConstraint[] {
  return element.constraintsInScope.filter(({ constraint, scope }) =>
    pathsOf(constraint).selector.some((path) => leadsTo(path, scope, element)),
  );
}

/** The values that a path picks from the element where its steps end. */
function valuesAt({ attributes, value }: SampleElement, { attribute }: Path): SampleValue[] {
  if (attribute) return attributes.filter(({ name }) => passes(attribute, name));
  return value ? [value] : [];
}

/** The values of each field of a selected element. A valid document has at most one for each. */
export function fieldsOf(element: SampleElement, { constraint }: ScopedConstraint): SampleValue[][] {
  const elements = elementsUnder(element);
  return pathsOf(constraint).fields.map((branches) =>
    branches.flatMap((path) =>
      elements.filter((end) => leadsTo(path, element, end)).flatMap((end) => valuesAt(end, path)),
    ),
  );
}

/** Whether a child or an attribute of `parent` is a field of a key or a key reference, or on the way to one. */
export function isNeededByKey(
  parent: SampleElement,
  name: SampleName,
  kind: 'element' | 'attribute',
): boolean {
  let start: SampleElement | undefined = parent;
  for (let depth = 0; start?.constraintsInScope.length; depth++) {
    for (const { constraint } of start.selectedBy) {
      if (constraint.kind === 'unique') continue;
      for (const [path] of pathsOf(constraint).fields) {
        if (!path) continue;
        const attributeTest = depth === path.steps.length ? path.attribute : undefined;
        const test = kind === 'attribute' ? attributeTest : path.steps[depth];
        if (test && passes(test, name) && leadsTo(path, start, parent, depth)) return true;
      }
    }
    start = start.parent;
  }
  return false;
}
