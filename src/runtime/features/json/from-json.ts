// From the JSON form to objects, which are not validated yet.
import { XmlError } from '../../base/issue.js';
import { defaultLimits, resolveLimits } from '../../base/limits.js';
import { replacementsOf } from '../../binding/construct.js';
import { isObject, type FieldValues } from '../../binding/details.js';
import { ObjectBuilder } from '../../binding/object-builder.js';
import type { GenericClasses } from '../../binding/objects.js';
import { standaloneContext } from '../../datatypes/context.js';
import type { Datatype } from '../../datatypes/datatype.js';
import type { ExpandedName } from '../../meta/name-table.js';
import type { Schema } from '../../meta/schema.js';
import type { ReaderOptions } from '../../read/options.js';
import { undeclaredRoot } from '../../validate/roots.js';
import { LineCounter } from '../../xml/line-counter.js';
import { isWritableName, splitExpandedName } from '../../xml/names.js';

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = /^\s*</.test(text)
      ? 'it looks like XML. Use parseXml'
      : String(error).replace(/^\w+: /, '');
    // The engine tells the offset nowhere but in its message, and not every engine does.
    const offset = /position (\d+)/.exec(cause)?.[1];
    const position = offset && new LineCounter().advance(text, 0, Number(offset));
    throw new XmlError([{ code: 'syntax', message: `this is not JSON: ${cause}`, path: '', ...position }]);
  }
}

/** The digits are counted first, because making a long `bigint` takes more than linear time. */
export function valueFromJson(datatype: Datatype, json: unknown, maxDigits: number): unknown {
  for (const text of Array.isArray(json) ? json : [json]) {
    if (typeof text !== 'string' || text.length <= maxDigits) continue;
    const fault = datatype.check(text, standaloneContext('1.1', [], { maxDigits }));
    if (fault?.code === 'limit') return fault;
  }
  return datatype.fromJson(json);
}

export function jsonBuilder(
  options: ReaderOptions,
  genericClasses: GenericClasses,
  schema?: Schema,
): ObjectBuilder {
  const limits = resolveLimits(defaultLimits, options.limits);
  return new ObjectBuilder({
    genericClasses,
    convert: (datatype, value) => valueFromJson(datatype, value, limits.digits),
    limits,
    replacements: replacementsOf(options.classes),
    schema,
    isVerbatim: true,
  });
}

/** Whether the root has no declaration, but names one of the schema's types, as `xsi:type` may. */
function isTypedButUndeclared(schema: Schema, name: ExpandedName, json: FieldValues): boolean {
  const typeName = json.$type ?? json.$xml?.type;
  const isTyped =
    typeof typeName === 'string' && schema.tables.types.get(...splitExpandedName(typeName)) !== undefined;
  return isTyped && isWritableName(name) && !schema.element(name.local, name.namespace);
}

export function rootFromJson(
  schema: Schema,
  text: string,
  options: ReaderOptions,
  genericClasses: GenericClasses,
): object {
  const json = parse(text.replace(/^\uFEFF/, ''));
  if (!isObject(json) || typeof json.$element !== 'string') {
    const message = 'expected an object whose "$element" names the root, as "{namespace}local"';
    throw new XmlError([{ code: 'cvc-elt.1', message, path: '', fields: [] }]);
  }
  const builder = jsonBuilder(options, genericClasses, schema);
  const [namespace, local] = splitExpandedName(json.$element);
  const name = { namespace, local };
  const root = isTypedButUndeclared(schema, name, json)
    ? builder.instance(undeclaredRoot(schema, name), json)
    : builder.anyElement(json);
  builder.finish(local);
  return root as object; // Without a root, `finish` has thrown.
}
