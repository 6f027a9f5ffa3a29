import { XmlError } from '../base/issue.js';
import { classOf } from '../binding/objects.js';
import { metaOf } from '../meta/class-meta.js';
import { elementFor } from '../meta/element-info.js';
import type { Check } from '../validate/options.js';
import { onlyRoot } from '../validate/roots.js';
import type { ReadOptions } from './options.js';
import { readRoot } from './read.js';
import { writeElement } from './write.js';

/** Each action brings `readAgain` along, so that a bundle without actions does not have it. */
export interface Action extends Check {
  readonly readAgain: typeof readAgain;
}

export function isAction(check: Check): check is Action {
  return check.kind === 'action';
}

/** Actions run while XML is read, so an object that came from JSON takes that way too. */
export function readAgain(object: object, options: ReadOptions): object {
  const meta = metaOf(classOf(object));
  const element = elementFor(meta);
  const isFragment = !meta.element;
  const { limits, lenient, plugins } = options;
  const text = writeElement({ object, element, options: { limits, lenient, plugins }, isFragment });
  try {
    return readRoot(onlyRoot(element, isFragment), text, { ...options, preserve: false });
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The caller never saw the text that lines and columns refer to.
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- they are named to be left out
    throw new XmlError(error.issues.map(({ line, column, ...issue }) => issue));
  }
}
