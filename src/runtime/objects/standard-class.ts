import { isFault } from '../fault.js';
import { XmlError } from '../issue.js';
import { metaOf } from '../meta/class-meta.js';
import { standardProps, type StandardIssue, type StandardProps } from '../standard-schema.js';
import { fragmentWriter } from '../write/write.js';
import { Builder } from './builder.js';
import { replacementsOf } from './construct.js';
import type { XmlClass, XmlObject } from './xml-object.js';
import { elementFor } from '../meta/element-rules.js';

function issuesOf(object: XmlObject): StandardIssue[] {
  const issues: StandardIssue[] = [];
  const writer = fragmentWriter(object, {});
  writer.validator.onIssue = ({ message }, attribute, field) =>
    issues.push({ message, path: writer.keys(attribute, field) });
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
