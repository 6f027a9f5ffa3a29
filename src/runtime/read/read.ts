// Reading and validating whole documents.
import { XmlError, type Issue } from '../base/issue.js';
import { metaOf } from '../meta/class-meta.js';
import type { Schema } from '../meta/schema.js';
import { elementMeta } from '../binding/construct.js';
import type { Root, XmlClass } from '../api/xml-object.js';
import type { ReadOptions, ValidateOptions } from '../api/options.js';
import { readPreserving } from '../features/preserve/read.js';
import { anyRootOf, onlyRoot, type Roots } from '../validate/roots.js';
import type { XmlInput } from '../xml/decode.js';
import type { Entities } from '../xml/entities.js';
import { Reading } from './reading.js';

/** What the prolog says that the document's values depend on. */
export function keepProlog(root: Root, { isXml11, declared }: Entities): void {
  const entities = [...declared].flatMap(([name, { unparsed }]) =>
    unparsed ? [[name, unparsed] as const] : [],
  );
  if (isXml11) (root.$xml ??= {}).version = '1.1';
  if (entities.length > 0) (root.$xml ??= {}).entities = Object.fromEntries(entities);
}

export function readRoot(roots: Roots, input: XmlInput, options: ReadOptions): Root {
  const reading = new Reading(roots, options, () => undefined);
  if (options.preserve) readPreserving(reading, roots, input);
  else reading.writeAll(input);
  if (reading.hasFailed) throw new XmlError(reading.issues);
  const root = reading.validator.binder!.record as Root; // A root is always bound to an object.
  keepProlog(root, reading.scanner.entities);
  return root;
}

/** Has `read` create a user's subclass in place of its generated class. */
export function readAs(owner: XmlClass, options: ReadOptions, read: (options: ReadOptions) => Root): Root {
  if (metaOf(owner).owner === owner) return read(options);
  const root = read({ ...options, classes: [...(options.classes ?? []), owner] });
  const found = root.constructor.name;
  if (root instanceof owner) return root;
  throw new TypeError(`xsi:type makes the root a ${found}, not a ${owner.name}. Use the option classes`);
}

export function readElement(owner: XmlClass, input: XmlInput, options: ReadOptions = {}): Root {
  const { element, definition } = elementMeta(owner);
  const roots = onlyRoot(element!, definition.namespace.settings);
  return readAs(owner, options, (own) => readRoot(roots, input, own));
}

export function parseXml(schema: Schema, input: XmlInput, options: ReadOptions = {}): Root {
  return readRoot(anyRootOf(schema), input, options);
}

export function validateXml(schema: Schema, input: XmlInput, options: ValidateOptions = {}): Issue[] {
  const reading = new Reading(anyRootOf(schema), options);
  reading.writeAll(input);
  return reading.issues;
}
