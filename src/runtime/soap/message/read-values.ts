// From the entries of a message that was read to what the caller gets.
import type { ReadOptions } from '../../api/options.js';
import { XmlError } from '../../base/issue.js';
import { quote } from '../../base/wording.js';
import { asElement, replacementsOf } from '../../binding/construct.js';
import type { FieldValues } from '../../binding/details.js';
import { isXmlObject } from '../../binding/objects.js';
import type { MessageDefinition, PartDefinition } from '../definitions.js';
import type { HeaderBlock } from '../fault.js';
import { isHeaderBlock } from '../options.js';
import type { Entry } from './outline.js';
import { canBeNamed, namesOfPart, onlyElementOf } from './parts.js';

/** A document's root does not note that it declares its own namespace as the default, so a payload does not either. */
function dropUsualDeclaration(object: FieldValues, namespace: string): void {
  const { namespaces = {}, ...others } = object.$xml ?? {};
  const declaresOnlyItself = namespaces[''] === namespace && Object.keys(namespaces).length === 1;
  if (declaresOnlyItself && Object.keys(others).every((key) => key === 'prefix')) delete object.$xml;
}

/** A global element gives an instance of its class, even if its type is simple. Any other gives what a field holds. */
export function valueOf({ element, value, namespace }: Entry, options: ReadOptions): unknown {
  const objectClass = element?.objectClass;
  if (!objectClass || value === undefined) return value;
  if (isXmlObject(value)) {
    if (!options.preserve) dropUsualDeclaration(value, namespace);
    return value;
  }
  // Only a nil element of a complex type is not an object.
  const init = element.type.objectClass ? { $nil: true } : value;
  return asElement(replacementsOf(options.classes)?.get(objectClass) ?? objectClass, init);
}

/** The values by the parts' keys. Parts of one name take the entries of that name in turn. */
function valuesOf(
  parts: readonly PartDefinition[],
  entries: readonly Entry[],
  options: ReadOptions,
): Record<string, unknown> {
  const unused = new Set(entries);
  const values: Record<string, unknown> = {};
  for (const part of parts) {
    const entry = entries.find((each) => unused.has(each) && canBeNamed(part, each));
    if (!entry) continue;
    unused.delete(entry);
    values[part.field] = valueOf(entry, options);
  }
  return values;
}

/** Even lenient reading cannot go on without the element that stands for the message. */
function missing(name: string | undefined): XmlError {
  const message = `element ${quote(name ?? '')} is missing`;
  return new XmlError([{ code: 'cvc-complex-type.2.4', message, path: '/Envelope/Body' }]);
}

/** A part with a type is also read in its wrapper's namespace. */
function asUnqualified(entry: Entry): Entry {
  return entry.element && !entry.element.objectClass ? { ...entry, namespace: '' } : entry;
}

export function bodyValueOf(
  message: MessageDefinition,
  body: readonly Entry[],
  options: ReadOptions,
): unknown {
  const { wrapper, body: parts = [] } = message;
  const entries = wrapper ? body.find(({ children }) => children)?.children?.map(asUnqualified) : body;
  if (!entries) throw missing(wrapper?.name);
  if (parts.length === 0) return undefined;
  const values = valuesOf(parts, entries, options);
  const only = onlyElementOf(message);
  if (only && values[only.field] === undefined) throw missing(namesOfPart(only)[0]);
  return only ? values[only.field] : values;
}

/** The declared headers. Those for another role are not the receiver's to use. */
export function headerValuesOf(
  { headers: parts = [] }: MessageDefinition,
  headers: readonly Entry[],
  options: ReadOptions,
): Record<string, unknown> {
  return valuesOf(
    parts,
    headers.filter(({ isForUs }) => isForUs),
    options,
  );
}

/** Every header block that knows its own name, which the value of a part with a type does not. */
export function headerBlocksOf(headers: readonly Entry[], options: ReadOptions): HeaderBlock[] {
  return headers
    .filter(({ element }) => !element || element.objectClass)
    .map((entry) => valueOf(entry, options))
    .filter(isHeaderBlock);
}
