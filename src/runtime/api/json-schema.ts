// Standard JSON Schema (standardschema.dev). It is no member of the classes, since it would then be in every bundle.
import { isFault } from '../base/fault.js';
import { defaultLimits } from '../base/limits.js';
import type { StandardProps } from '../base/standard-schema.js';
import { describeValue } from '../base/wording.js';
import { datatypeOf, isSimpleType, type SimpleType } from '../datatypes/simple-type.js';
import { isDraft, schemaDocument } from '../features/json-schema/document.js';
import { valueFromJson } from '../features/json/from-json.js';
import { isGeneratedClass } from '../meta/class-meta.js';
import type { XmlClass } from './types.js';
import type { XmlObject } from './xml-object.js';

type Converter = (options: { readonly target: string }) => Record<string, unknown>;

/** A Standard Schema that is a Standard JSON Schema too. */
export interface WithJsonSchema<Props> {
  readonly '~standard': Props & {
    readonly jsonSchema: { readonly input: Converter; readonly output: Converter };
  };
}

/** Unlike a class, a simple type does not take its JSON form of itself. */
function validatorOfJson(type: SimpleType): StandardProps['validate'] {
  const { validate } = type['~standard'];
  return (input) => {
    const value = valueFromJson(datatypeOf(type), input, defaultLimits.digits);
    return validate(isFault(value) ? input : value);
  };
}

/**
 * A class or a simple type for a library that asks for its JSON Schema, to document an API or to describe a tool. It
 * validates too, and takes the JSON form. The schema is that of the JSON form, in the draft `draft-2020-12` or `draft-07`.
 */
export function withJsonSchema<Subject extends (XmlClass & Pick<typeof XmlObject, '~standard'>) | SimpleType>(
  subject: Subject,
): WithJsonSchema<Subject['~standard']> {
  if (!isGeneratedClass(subject) && !isSimpleType(subject))
    throw new TypeError(
      `withJsonSchema takes a generated class or simple type, not ${describeValue(subject)}`,
    );
  const convert: Converter = ({ target }) => {
    if (isDraft(target)) return schemaDocument([subject], target);
    throw new TypeError(`the target must be "draft-2020-12" or "draft-07", not ${describeValue(target)}`);
  };
  const props: Subject['~standard'] = subject['~standard'];
  const own = isSimpleType(subject) && { validate: validatorOfJson(subject) };
  return { '~standard': Object.assign({}, props, own, { jsonSchema: { input: convert, output: convert } }) };
}
