// A generated class as a Standard Schema, whose issues have the keys of fields as their paths.
import { isFault } from '../base/fault.js';
import { XmlError, type Issue } from '../base/issue.js';
import { standardProps, type StandardIssue, type StandardProps } from '../base/standard-schema.js';
import { replacementsOf } from '../binding/construct.js';
import { isObject } from '../binding/details.js';
import { ObjectBuilder } from '../binding/object-builder.js';
import type { Datatype } from '../datatypes/datatype.js';
import { metaOf } from '../meta/class-meta.js';
import { elementFor } from '../meta/element-info.js';
import type { ExpandedName } from '../meta/name-table.js';
import type { ValidationFrame } from '../validate/frame.js';
import { fieldKeysOf } from '../write/field-keys.js';
import { validatingWriter } from '../write/setup.js';
import type { XmlClass } from './types.js';
import { genericClasses, type XmlObject } from './xml-object.js';

/** The one field that has to come next, if it is not set. */
function missingField({ type, progress, value }: ValidationFrame): string | undefined {
  if (type === undefined || progress?.canEnd !== false || !isObject(value)) return undefined;
  const [leaf, other] = progress.expected(type.automaton).filter((each) => each.isRequired);
  if (leaf === undefined || other !== undefined || leaf.repeatingGroups.length > 0) return undefined;
  const { field } = leaf.definition;
  const content = value[field];
  return content === undefined || (Array.isArray(content) && content.length === 0) ? field : undefined;
}

function issuesOf(object: XmlObject): StandardIssue[] {
  const issues: StandardIssue[] = [];
  let lastOpened = 0;

  function issue({ code, message }: Issue, attribute?: ExpandedName, field?: string): void {
    // A missing child shows at the next one, or at its parent's end. A form wants it at its own field.
    const { frame } = writer.validator;
    const parent = frame.ordinal > lastOpened ? frame.parent : frame;
    const missing = code === 'cvc-complex-type.2.4' ? missingField(parent) : undefined;
    const use = attribute && writer.element.shape.attributesByName.get(attribute.namespace, attribute.local);
    const lastKey = missing ?? field ?? use?.field;
    const path = fieldKeysOf(writer, missing ? parent.depth : frame.depth);
    issues.push({ message, path: lastKey ? [...path, lastKey] : path });
  }

  const writer = validatingWriter(object, {}, [{ open: ({ ordinal }) => (lastOpened = ordinal), issue }]);
  try {
    writer.run();
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The last issue is the one that stopped the run.
    for (const { message } of error.issues.slice(-1)) issues.push({ message });
  }
  return issues;
}

/** What a constructor takes, or else the JSON form. */
function convert(datatype: Datatype, value: unknown): unknown {
  const result = datatype.coerce(value);
  const fromJson = isFault(result) ? datatype.fromJson(value) : result;
  return isFault(fromJson) ? result : fromJson;
}

export function standardClass(owner: XmlClass): StandardProps<unknown, XmlObject> {
  return standardProps<unknown, XmlObject>((input) => {
    const builder = new ObjectBuilder({ genericClasses, convert, replacements: replacementsOf([owner]) });
    const built: unknown =
      input instanceof owner ? input : builder.instance(elementFor(metaOf(owner)), input);
    if (!builder.run())
      return { issues: builder.issues.map(({ message, keys }) => ({ message, path: keys })) };
    const value = built as XmlObject; // Without an issue, the builder has made an instance.
    const issues = issuesOf(value);
    return issues.length > 0 ? { issues } : { value };
  });
}
