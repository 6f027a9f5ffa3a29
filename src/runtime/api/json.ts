import { XmlError } from '../base/issue.js';
import { describeValue } from '../base/wording.js';
import { classOf } from '../binding/objects.js';
import { rootFromJson } from '../features/json/from-json.js';
import { elementOfClass } from '../meta/class-meta.js';
import { onlyRoot } from '../validate/roots.js';
import { checkOptions, type ReadOptions } from './options.js';
import { asRoot, readRoot } from './read.js';
import type { Root, Schema } from './types.js';
import { genericClasses } from './xml-object.js';

/** The inverse of `JSON.stringify(root)`. */
export function parseJson(schema: Schema, text: string, options: ReadOptions = {}): Root {
  checkOptions(options);
  if (typeof text !== 'string') throw new TypeError(`parseJson takes a string, not ${describeValue(text)}`);
  const root = asRoot(rootFromJson(schema, text, options, genericClasses));
  const hasActions = options.checks?.some(({ kind }) => kind === 'action');
  const issues = options.lenient
    ? []
    : root.validate(hasActions ? { ...options, checks: undefined } : options);
  if (issues.some(({ severity = 'error' }) => severity === 'error')) throw new XmlError(issues);
  return hasActions ? readAgain(root, options) : root;
}

/** Actions run while XML is read, so a root that came from JSON takes that way too. */
function readAgain(root: Root, options: ReadOptions): Root {
  const { limits, lenient, plugins } = options;
  const text = root.toXml({ limits, lenient, plugins });
  try {
    return readRoot(onlyRoot(elementOfClass(classOf(root))), text, { ...options, preserve: false });
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The caller never saw the text that lines and columns refer to.
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- they are named to be left out
    throw new XmlError(error.issues.map(({ line, column, ...issue }) => issue));
  }
}
