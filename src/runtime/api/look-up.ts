// What can be found out about objects.
import { KeyIndex } from '../features/identity/key-index.js';
import { sourceTextOf } from '../features/preserve/source-text.js';
import type { Extension } from '../validate/extension.js';
import type { ValidateOptions } from '../validate/options.js';
import { validatingWriter } from '../write/setup.js';
import type { XmlHandler } from '../xml/events.js';
import { checkedObject } from './objects.js';
import { checkOptions } from './options.js';
import type { XmlObject } from './xml-object.js';

/** Shows an extension all the objects, valid or not. Only a limit that the caller sets ends it. */
function survey(root: XmlObject, { limits }: Pick<ValidateOptions, 'limits'>, extension: Extension): void {
  validatingWriter(root, { limits: { depth: Infinity, ...limits, issues: Infinity } }, [extension]).run();
}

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
  survey(root, options, { identifier });
  return objects;
}

/**
 * A document's objects by the values of its `key`, `unique` and `keyref` constraints. A constraint's name is `local` or
 * `{namespace}local`. Where a constraint selects an element that is a plain value, its parent stands for it.
 */
export interface Keys {
  /**
   * The first object that has this value of a key, or this array of values if the key has several fields. A `keyref`
   * stands for its key. Give `within` where the key is unique only in each of several elements.
   */
  get(constraint: string, value: unknown, within?: XmlObject): XmlObject | undefined;
  /** The object that `reference` refers to by this `keyref`, or by any. */
  targetOf(reference: XmlObject, keyref?: string): XmlObject | undefined;
  /** The objects that refer to `target`, in document order. */
  referencesTo(target: XmlObject): XmlObject[];
}

/** The keys of a document's objects, as they are now. Throws `TypeError` later for a constraint that it does not have. */
export function keysOf(root: XmlObject, options: Pick<ValidateOptions, 'limits'> = {}): Keys {
  checkedObject('keysOf', root);
  checkOptions(options);
  const index = new KeyIndex();
  survey(root, options, index);
  return index as Keys; // It holds only instances.
}

/** All the text in an object and its descendants, in document order, as the DOM's `textContent` gives it. */
export function textOf(object: XmlObject): string {
  checkedObject('textOf', object);
  let all = '';
  const filterEvents = (next: XmlHandler): XmlHandler => ({
    wantsWhitespace: true,
    startElement: (tag) => next.startElement(tag),
    endElement: () => next.endElement(),
    text(text) {
      all += text;
      next.text(text);
    },
  });
  survey(object, {}, { filterEvents });
  return all;
}

/**
 * The text that an object was read from with `{ preserve: true }`, whatever has been edited since, and otherwise
 * `undefined`. Its start tag also declares the namespaces that were in scope, so it is a document of its own.
 */
export function sourceOf(object: XmlObject): string | undefined {
  return sourceTextOf(object);
}
