import type { Issue } from '../base/issue.js';
import { describeValue } from '../base/wording.js';
import type { Check } from '../validate/options.js';

/**
 * For the option `checks`: calls back with each issue whose severity is `warning` or `info`. Reading and writing
 * succeed in spite of those, and so have no other way to tell of them.
 */
export function onWarning(callback: (warning: Issue) => void): Check {
  if (typeof callback !== 'function')
    throw new TypeError(`onWarning takes a function, not ${describeValue(callback)}`);
  return { kind: 'check', createExtension: () => ({ warning: (issue) => callback(issue) }) };
}
