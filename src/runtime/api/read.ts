// Reading and validating whole documents.
import type { Issue } from '../base/issue.js';
import { isSubclass } from '../binding/construct.js';
import { readPreserving } from '../features/preserve/read.js';
import { elementOfClass } from '../meta/class-meta.js';
import { rootOf, type ReadSetup } from '../read/setup.js';
import { TextReader } from '../read/text-reader.js';
import type { ValidateOptions } from '../validate/options.js';
import { anyRootOf, onlyRoot, type RootPolicy } from '../validate/roots.js';
import type { XmlInput } from '../xml/decode.js';
import { checkOptions, type ReadOptions } from './options.js';
import type { Root, Schema, XmlClass } from './types.js';
import { genericClasses } from './xml-object.js';

export function isSchema(value: unknown): value is Schema {
  return typeof value === 'object' && value !== null && 'tables' in value;
}

/** The layers below know only that it is an object. */
export function asRoot(root: object): Root {
  return root as Root; // Its class extends XmlObject, which has `toXml`.
}

export function readRoot(roots: RootPolicy, input: XmlInput, options: ReadOptions): Root {
  const setup: ReadSetup = { roots, options, genericClasses, result: 'root' };
  return asRoot(
    rootOf(options.preserve ? readPreserving(setup, input) : new TextReader(setup).readAll(input)),
  );
}

/** Has `read` create a user's subclass in place of its generated class. */
export function readAs(owner: XmlClass, options: ReadOptions, read: (options: ReadOptions) => Root): Root {
  checkOptions(options);
  if (!isSubclass(owner)) return read(options);
  const root = read({ ...options, classes: [...(options.classes ?? []), owner] });
  const found = root.constructor.name;
  if (root instanceof owner) return root;
  throw new TypeError(`xsi:type makes the root a ${found}, not a ${owner.name}. Use the option classes`);
}

export function readElement(owner: XmlClass, input: XmlInput, options: ReadOptions = {}): Root {
  const roots = onlyRoot(elementOfClass(owner));
  return readAs(owner, options, (own) => readRoot(roots, input, own));
}

export function parseXml(schema: Schema, input: XmlInput, options: ReadOptions = {}): Root {
  checkOptions(options);
  return readRoot(anyRootOf(schema), input, options);
}

export function validateXml(schema: Schema, input: XmlInput, options: ValidateOptions = {}): Issue[] {
  checkOptions(options);
  return new TextReader({ roots: anyRootOf(schema), options, genericClasses, result: 'issues' }).readAll(
    input,
  ).issues;
}
