import { isFault } from '../base/fault.js';
import { XmlError } from '../base/issue.js';
import { metaOf } from '../meta/class-meta.js';
import { standardProps, type StandardIssue, type StandardProps } from '../base/standard-schema.js';
import type { Frame } from '../validate/frame.js';
import { fragmentWriter } from '../write/write.js';
import { Builder } from '../binding/builder.js';
import { replacementsOf } from '../binding/construct.js';
import { isObject } from '../binding/details.js';
import type { XmlClass, XmlObject } from './xml-object.js';
import { elementFor } from '../meta/element-rules.js';

/** The one field that has to come next, if it is not set. */
function missingField({ type, state, value }: Frame): string | undefined {
  const expected = state?.isAccepting === false ? type!.automaton.expected(state) : [];
  const [leaf, other] = expected.filter(({ definition }) => definition.min !== 0);
  const field = leaf && !other && leaf.rounds.length === 0 ? leaf.definition.field : undefined;
  const held = field && isObject(value) ? value[field] : null;
  return held === undefined || (Array.isArray(held) && held.length === 0) ? field : undefined;
}

function issuesOf(object: XmlObject): StandardIssue[] {
  const issues: StandardIssue[] = [];
  const writer = fragmentWriter(object, {});
  const { validator } = writer;
  let opened = 0;
  validator.observers = [{ open: ({ ordinal }) => (opened = ordinal) }];
  validator.onIssue = ({ code, message }, attribute, field) => {
    // A missing child shows at the next one, or at its parent's end. A form wants it at its own field.
    const { frame } = validator;
    const holder = frame.ordinal > opened ? frame.parent : frame;
    const missing = code === 'cvc-complex-type.2.4' ? missingField(holder) : undefined;
    const path = missing ? writer.keys(undefined, missing, holder.depth) : writer.keys(attribute, field);
    issues.push({ message, path });
  };
  try {
    writer.run();
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    issues.push({ message: error.issues.at(-1)!.message });
  }
  return issues;
}

export function standardClass(owner: XmlClass): StandardProps<unknown, XmlObject> {
  return standardProps<unknown, XmlObject>((input) => {
    const builder = new Builder((datatype, value) => {
      const result = datatype.coerce(value);
      const fromJson = isFault(result) ? datatype.fromJson(value) : result;
      return isFault(fromJson) ? result : fromJson;
    });
    builder.replacements = replacementsOf([owner]);
    const value = input instanceof owner ? input : builder.instance(elementFor(metaOf(owner)), input);
    const issues = builder.run()
      ? issuesOf(value!)
      : builder.issues.map(({ message, keys }) => ({ message, path: keys }));
    return issues.length > 0 ? { issues } : { value: value! };
  });
}
