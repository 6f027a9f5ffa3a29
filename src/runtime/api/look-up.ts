// What can be found out about objects.
import { sourceTextOf } from '../features/preserve/source-text.js';
import type { ValidateOptions } from '../validate/options.js';
import { validatingWriter } from '../write/setup.js';
import { checkOptions } from './options.js';
import type { XmlObject } from './xml-object.js';

/**
 * The objects in a document by their IDs, as they are now. An ID in an attribute names the attribute's object,
 * and one in a child element names that child's parent. Of two objects with one ID, the first counts.
 */
export function idsOf(
  root: XmlObject,
  options: Pick<ValidateOptions, 'limits'> = {},
): Map<string, XmlObject> {
  checkOptions(options);
  const objects = new Map<string, XmlObject>();
  // An element that has an attribute or a child is an object.
  const identifier = (id: string, object: unknown): void => void objects.set(id, object as XmlObject);
  validatingWriter(root, { limits: { ...options.limits, issues: Infinity } }, [{ identifier }]).run();
  return objects;
}

/**
 * The text that an object was read from with `{ preserve: true }`, whatever has been edited since, and otherwise
 * `undefined`. Its start tag also declares the namespaces that were in scope, so it is a document of its own.
 */
export function sourceOf(object: XmlObject): string | undefined {
  return sourceTextOf(object);
}
