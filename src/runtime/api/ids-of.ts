import type { XmlObject } from './xml-object.js';
import type { ValidateOptions } from './options.js';
import { fragmentWriter } from '../write/write.js';

/**
 * The objects in a document by their IDs, as they are now. An ID in an attribute names the attribute's object,
 * and one in a child element names that child's parent. Of two objects with one ID, the first counts.
 */
export function idsOf(
  root: XmlObject,
  options: Pick<ValidateOptions, 'limits'> = {},
): Map<string, XmlObject> {
  const writer = fragmentWriter(root, { limits: { ...options.limits, issues: Infinity } });
  const objects = new Map<string, XmlObject>();
  writer.validator.ids.objects = objects;
  writer.run();
  return objects;
}
