// A generated class as a Standard Schema, which tells all the faults of a form at once, each at its field.
import { isFault } from '../base/fault.js';
import { issueAt, type Issue } from '../base/issue.js';
import { defaultLimits } from '../base/limits.js';
import { standardProps, type StandardIssue } from '../base/standard-schema.js';
import { quote } from '../base/wording.js';
import { replacementsOf } from '../binding/construct.js';
import { elementOfJson } from '../binding/declarations.js';
import { isPlainObject, type FieldValues } from '../binding/details.js';
import { ObjectBuilder } from '../binding/object-builder.js';
import { isXmlObject } from '../binding/objects.js';
import type { Datatype } from '../datatypes/datatype.js';
import { valueFromJson } from '../features/json/from-json.js';
import type { ParticleDefinition } from '../meta/definitions.js';
import type { ValidationFrame } from '../validate/frame.js';
import { isUnset } from '../validate/missing-field.js';
import { validatingWriter } from '../write/setup.js';
import type { XmlClass } from './types.js';
import type { Standard } from './typing.js';
import { genericClasses, type XmlObject } from './xml-object.js';

const CONTENT_CODE = 'cvc-complex-type.2.4';

type FieldIssue = Omit<Issue, 'path'>;

/** The fields without which no children fit a content model. */
function requiredFields(particle: ParticleDefinition): string[] {
  if (particle.min === 0 || particle.kind === 'choice') return [];
  if ('field' in particle) return [particle.field];
  return particle.rounds ? [] : particle.particles.flatMap(requiredFields);
}

/** The issues of building an object, and then those of validating it that are about other fields. */
function issuesOf(object: XmlObject, ofBuilding: readonly FieldIssue[]): FieldIssue[] {
  const keyOf = ({ fields = [] }: FieldIssue): string => fields.map((key) => `${key}.`).join('');
  const refused = ofBuilding.map(keyOf);

  const missing: FieldIssue[] = [];
  /** The keys of the missing fields, and of their objects. */
  const incomplete = new Set<string>();

  /** A content model names only the first of several children that are missing in a row, and blames the next child. */
  function close({ type, value, isNil }: ValidationFrame): void {
    for (const field of new Set((!isNil && type?.contents.flatMap(requiredFields)) || [])) {
      if (!isUnset(value, field) || missing.length >= defaultLimits.issues) continue;
      const location = validator.locate(undefined, undefined, { field });
      const issue = issueAt(location, CONTENT_CODE, `the required field ${quote(field)} is missing`);
      const named = validator.issues.find((each) => keyOf(each) === keyOf(issue));
      missing.push({ ...named, ...issue });
      incomplete.add(keyOf(issue)).add(keyOf({ ...issue, fields: issue.fields?.slice(0, -1) ?? [] }));
    }
  }

  const writer = validatingWriter(object, {}, [{ close }]);
  const { validator } = writer;
  validator.attempt(() => writer.run());
  // The builder has named every wrong shape more exactly.
  const isNew = (issue: FieldIssue): boolean =>
    refused.every((key) => issue.code !== 'syntax' && !keyOf(issue).startsWith(key));
  const others = validator.issues.filter(
    (issue) => issue.code !== CONTENT_CODE || !incomplete.has(keyOf(issue)),
  );
  return [...ofBuilding, ...[...others, ...missing].filter(isNew)];
}

/** Where the input has the bare value of simple content, the path ends at that. */
function standardIssue(cause: FieldIssue, input: unknown): StandardIssue {
  const { message, fields = [] } = cause;
  const outer = fields.slice(0, -1);
  const holder = outer.reduce((value, key) => (value as FieldValues | undefined)?.[key], input); // Any value has keys.
  const isBare = fields.at(-1) === 'value' && !isPlainObject(holder) && !isXmlObject(holder);
  return Object.defineProperty({ message, path: isBare ? outer : fields }, 'cause', { value: cause });
}

/** What a constructor takes, or else the JSON form. */
function convert(datatype: Datatype, value: unknown): unknown {
  const result = datatype.coerce(value);
  const fromJson = isFault(result) ? valueFromJson(datatype, value, defaultLimits.digits) : result;
  return isFault(fromJson) ? result : fromJson;
}

export function standardClass(owner: XmlClass): Standard<XmlObject> {
  return standardProps<object, XmlObject>((input) => {
    const builder = new ObjectBuilder({ genericClasses, convert, replacements: replacementsOf([owner]) });
    const built: unknown =
      input instanceof owner ? input : builder.instance(elementOfJson(owner, input), input);
    builder.run();
    const value = built as XmlObject; // The builder has made an instance, unless it has refused `$type`.
    const issues = built ? issuesOf(value, builder.issues) : builder.issues;
    return issues.length > 0 ? { issues: issues.map((issue) => standardIssue(issue, input)) } : { value };
  });
}
