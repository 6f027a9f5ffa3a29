// Goes through the objects of a document. A stack takes the place of recursion.
import { fieldsOf, issueAt, XmlError } from '../../base/issue.js';
import { arrangedChildren } from '../../binding/arrange.js';
import type { Child } from '../../binding/child.js';
import { isDetails, type FieldValues } from '../../binding/details.js';
import { classOf, isXmlObject } from '../../binding/objects.js';
import { metaOf } from '../../meta/class-meta.js';

/** An object, and where it is. Users know it as `Visit`. */
export interface Place<Instance> {
  readonly object: Instance;
  /** Absent for the root. */
  readonly parent: Instance | undefined;
  /** The keys and indexes that lead from the root to the object. */
  readonly fields: (string | number)[];
}

interface OpenObject {
  readonly object: FieldValues;
  readonly fieldPath: string;
  readonly children: Iterator<Child, undefined>;
}

function placeOf(
  object: FieldValues,
  parent: FieldValues | undefined,
  fieldPath: string,
): Place<FieldValues> {
  let fields: (string | number)[] | undefined;
  return {
    object,
    parent,
    // Made for every object, these arrays would take time by the square of the depth.
    get fields() {
      return (fields ??= fieldsOf(fieldPath));
    },
  };
}

/** Each object before its children, which are looked up only after the caller has seen it. */
export function* placesIn(root: FieldValues): Generator<Place<FieldValues>, void> {
  const open: OpenObject[] = [];
  const ancestors = new Set<object>();

  function enter(object: FieldValues, fieldPath: string): void {
    const details = isDetails(object.$xml) ? object.$xml : undefined;
    const children = arrangedChildren(object, metaOf(classOf(object)).typeInfo, details, true);
    open.push({ object, fieldPath, children: children.values() });
    ancestors.add(object);
  }

  yield placeOf(root, undefined, '');
  enter(root, '');
  for (let parent; (parent = open.at(-1));) {
    const child = parent.children.next().value;
    if (child === undefined) {
      ancestors.delete(parent.object);
      open.pop();
    } else if (isXmlObject(child.value)) {
      const fieldPath = `${parent.fieldPath}.${child.fieldPath}`;
      if (ancestors.has(child.value))
        throw new XmlError([
          issueAt({ path: '', fieldPath }, 'syntax', `the object in ${fieldPath.slice(1)} contains itself`),
        ]);
      yield placeOf(child.value, parent.object, fieldPath);
      enter(child.value, fieldPath);
    }
  }
}
