import { XmlError } from '../base/issue.js';
import { describeValue } from '../base/wording.js';
import { elementOfJson } from '../binding/declarations.js';
import { jsonBuilder, rootFromJson } from '../features/json/from-json.js';
import { checkOptions, type ReadOptions } from './options.js';
import { isAction } from './read-again.js';
import { asRoot, readAs } from './read.js';
import type { Root, Schema, XmlClass } from './types.js';
import { validateObject } from './write.js';
import { genericClasses } from './xml-object.js';

/** The inverse of `JSON.stringify(root)`. */
export function parseJson(schema: Schema, text: string, options: ReadOptions = {}): Root {
  checkOptions(options);
  if (typeof text !== 'string') throw new TypeError(`parseJson takes a string, not ${describeValue(text)}`);
  return asRoot(validated(rootFromJson(schema, text, options, genericClasses), options));
}

/** The inverse of `object.toJSON()`, for an object of the class `owner`. */
export function objectFromJson(owner: XmlClass, json: unknown, options: ReadOptions = {}): object {
  return readAs(owner, options, (own) => {
    const builder = jsonBuilder(own, genericClasses);
    const object = builder.instance(elementOfJson(owner, json), json);
    builder.finish(owner.name);
    return asRoot(validated(object as object, own)); // Without an object, `finish` has thrown.
  });
}

function validated(object: object, options: ReadOptions): object {
  const action = options.checks?.find(isAction);
  const issues = options.lenient
    ? []
    : validateObject(object, action ? { ...options, checks: undefined } : options);
  if (issues.some(({ severity = 'error' }) => severity === 'error')) throw new XmlError(issues);
  return action ? action.readAgain(object, options) : object;
}
