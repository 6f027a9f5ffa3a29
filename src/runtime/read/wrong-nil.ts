// Lenient: an element with an `xsi:nil` that is not allowed, is misspelt, or stands beside content.
import { isObject } from '../binding/details.js';
import { isWhitespace } from '../xml/characters.js';
import type { ValidationFrame } from '../validate/frame.js';
import type { BindingFrame } from './binding-frame.js';

/** Notes what the element held, so that the writer can tell when it is set. Tells whether it has no value. */
export function noteWrongNil(binding: BindingFrame, frame: ValidationFrame): boolean {
  const { ownDetails: details, object, kind, shape } = binding;
  if (frame.hasChild) return false;
  if (binding.isNull && kind === 'value' && shape.fieldType) {
    // All of its extras are text, since it has no child.
    details.unread = (details.extra as string[] | undefined)?.join('') ?? '';
    delete details.extra;
    return true;
  }
  if (frame.hasContent) return false;
  if (!isWhitespace(frame.text)) {
    details.text = frame.text;
    return false;
  }
  // The sender said that there is no value, so neither an empty one nor a default may show.
  details.unread = frame.text;
  const attributes = shape.isAnyType && isObject(object.attributes) ? object.attributes : object;
  const isInField = binding.destination !== undefined && frame.transition?.slot.fieldElement !== undefined;
  if (kind !== 'value' && isInField && Object.keys(attributes).length === 0 && !details.values) {
    binding.kind = 'value';
    if (frame.declaredType && frame.type) details.type = frame.type.expandedName;
  }
  return true;
}
