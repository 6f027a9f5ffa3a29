import { loneContext } from '../../datatypes/context.js';
import type { Datatype } from '../../datatypes/datatype.js';
import type { Fault } from '../../base/fault.js';
import { XmlError } from '../../base/issue.js';
import { defaultLimits, resolveLimits } from '../../base/limits.js';
import type { Schema } from '../../meta/schema.js';
import { Builder } from '../../binding/builder.js';
import { replacementsOf } from '../../binding/construct.js';
import { isObject } from '../../binding/details.js';
import type { Root } from '../../api/xml-object.js';
import { checkOptions, type ReadOptions } from '../../api/options.js';
import { undeclaredRoot } from '../../validate/roots.js';
import { describeValue } from '../../base/wording.js';
import { LineCounter } from '../../xml/line-counter.js';
import { isWritableName, splitExpandedName } from '../../xml/names.js';

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = /^\s*</.test(text)
      ? 'it looks like XML. Use parseXml'
      : String(error).replace(/^\w+: /, '');
    const offset = /position (\d+)/.exec(cause)?.[1];
    const position = offset && new LineCounter().advance(text, 0, Number(offset));
    throw new XmlError([{ code: 'syntax', message: `this is not JSON: ${cause}`, path: '', ...position }]);
  }
}

/** Asked before a value is converted, because making a long `bigint` takes more than linear time. */
function digitsFault(datatype: Datatype, json: unknown, maxDigits: number): Fault | undefined {
  for (const text of Array.isArray(json) ? json : [json]) {
    if (typeof text !== 'string' || text.length <= maxDigits) continue;
    const fault = datatype.check(text, loneContext('1.1', [], { maxDigits }));
    if (fault?.code === 'limit') return fault;
  }
  return undefined;
}

/** The inverse of `JSON.stringify(root)`. */
export function parseJson(schema: Schema, text: string, options: ReadOptions = {}): Root {
  checkOptions(options);
  if (typeof text !== 'string') throw new TypeError(`parseJson takes a string, not ${describeValue(text)}`);
  const json = parse(text.replace(/^\uFEFF/, ''));
  if (!isObject(json) || typeof json.$element !== 'string') {
    const message = 'expected an object whose "$element" names the root, as "{namespace}local"';
    throw new XmlError([{ code: 'cvc-elt.1', message, path: '' }]);
  }
  const limits = resolveLimits(defaultLimits, options.limits);
  const builder = new Builder(
    (datatype, value) => digitsFault(datatype, value, limits.digits) ?? datatype.fromJson(value),
  );
  builder.limits = limits;
  builder.replacements = replacementsOf(options.classes);
  builder.schema = schema;
  builder.isVerbatim = true;
  const [namespace, local] = splitExpandedName(json.$element);
  const typeName = json.$type ?? json.$xml?.type;
  const isTyped = typeof typeName === 'string' && schema.tables.types.get(...splitExpandedName(typeName));
  const undeclared =
    isTyped &&
    isWritableName({ namespace, local }) &&
    !schema.element(local, namespace) &&
    undeclaredRoot(schema, { namespace, local });
  const root = (undeclared ? builder.instance(undeclared, json) : builder.node(json, schema)) as Root; // With `$element` it is an element's instance, or `finish` throws.
  builder.finish(local);
  const action = options.checks?.find(({ kind }) => kind === 'action');
  const issues = options.lenient ? [] : root.validate(action ? { limits: options.limits } : options);
  if (issues.length > 0) throw new XmlError(issues);
  return action?.reread?.(root, options) ?? root;
}
