// A declaration that was read gives way to the caller's choice of prefixes, unless the element's own text needs it.
import { isPlainObject } from '../binding/details.js';
import type { ElementToWrite } from './element-to-write.js';

/** The words in an element's values and attributes. Any of them may be a prefix, as in an XPath expression. */
export function wordsOf({ object, value, details }: ElementToWrite): Set<string> {
  const values = [value, details?.unread, details?.attributes, ...Object.values(object ?? {})];
  const texts = values
    .flatMap((each) => (isPlainObject(each) ? Object.entries(each).flat() : each))
    .filter((each): each is string => typeof each === 'string');
  const words = new Set(texts.join(' ').match(/[\w.\xB7-\uFFFD-]+/g));
  // A type that is kept as text may be named without a prefix, and so may a QName of that type.
  if (details?.type !== undefined || texts.some((text) => text.endsWith('-instance}type'))) words.add('');
  return words;
}
