// From what the caller gives to the children of a message's containers.
import { schema } from '../../api/define.js';
import type { XmlClass } from '../../api/types.js';
import type { Settings } from '../../base/definitions.js';
import { XmlError } from '../../base/issue.js';
import { describeValue, quote, suggest } from '../../base/wording.js';
import { asElement, create } from '../../binding/construct.js';
import { isObject, type Details, type FieldValues } from '../../binding/details.js';
import { isXmlElement, isXmlObject, metaOfObject } from '../../binding/objects.js';
import { any, sequence } from '../../meta/builders.js';
import type { LocalElementDefinition, ParticleDefinition } from '../../meta/definitions.js';
import type { ExpandedName } from '../../meta/name-table.js';
import type { MessageDefinition, PartDefinition } from '../definitions.js';
import { defineContainer } from './container.js';
import { canBeNamed, onlyElementOf } from './parts.js';

/** A child to write: an object that knows its own name, or a value with the part that names it. */
export type Child = (
  | { readonly part?: undefined; readonly value: FieldValues }
  | { readonly part: LocalElementDefinition; readonly value: unknown }
) & {
  /** The key under which the caller gave it, for the `fields` of an issue. */
  readonly key?: string;
};

export function nameOfChild({ part, value }: Child): ExpandedName {
  if (part) return { namespace: part.namespace ?? '', local: part.name };
  const name = isXmlElement(value) ? value.name : metaOfObject(value)?.element;
  if (name) return name;
  throw new TypeError(`expected an element's instance or an XmlElement, but found ${describeValue(value)}`);
}

/** Throws a `TypeError` unless the value is an object that knows its name. */
export function elementChild(value: unknown): Child {
  const child = { value: value as FieldValues }; // `nameOfChild` takes nothing else.
  nameOfChild(child);
  return child;
}

export function childFor(part: PartDefinition, value: unknown): Child {
  if (part.kind === 'element') return { part, value };
  const element = metaOfObject(value)?.element;
  const isAsItIs = isXmlObject(value) && element && canBeNamed(part, element);
  return { value: isAsItIs ? value : asElement(part.element, value) };
}

/** A wildcard with just this object's declaration has it validated, whichever module its class is from. */
function particleFor({ part, value }: Child, field: string): ParticleDefinition {
  if (part) return { ...part, field };
  const element = metaOfObject(value)?.element;
  if (!element?.objectClass) return any(field, { process: 'skip' });
  const elements = [[element.local, element.objectClass as XmlClass] as const]; // The class of an XmlObject.
  const namespace = { ...element.schemaNamespace, uri: element.namespace };
  return any(field, { declarations: schema(() => ({ namespaces: [{ namespace, elements }] })) });
}

/** Starts the name of a container's field that means nothing to the caller. */
export const UNNAMED = '#';

export function fieldOfChild({ key }: Child, index: number): string {
  return key ?? `${UNNAMED}${index}`;
}

/** An element that holds just these children. */
export function containerOf(
  name: ExpandedName,
  settings: Settings,
  children: readonly Child[],
  $xml?: Details,
): Child {
  const particles = children.map((child, index) => particleFor(child, fieldOfChild(child, index)));
  const values = Object.fromEntries(
    children.map((child, index) => [fieldOfChild(child, index), child.value]),
  );
  const objectClass = defineContainer(
    name,
    settings,
    children.length > 0 ? { content: sequence(particles) } : {},
  );
  return { value: create(objectClass, { ...values, $xml }) };
}

function refuse(path: string, message: string): never {
  throw new XmlError([{ code: 'cvc-complex-type.2.4', message, path }]);
}

/** Checks that `given` is an object with no keys but those of the parts. */
function partValues(
  given: unknown,
  parts: readonly PartDefinition[],
  what: string,
  path: string,
): FieldValues {
  const values = given ?? {};
  if (!isObject(values)) return refuse(path, `expected an object with a key for each ${what}`);
  const keys = parts.map(({ field }) => field);
  for (const [key, value] of Object.entries(values)) {
    if (value !== undefined && !keys.includes(key))
      refuse(path, `there is no ${what} ${quote(key)}${suggest(key, keys)}`);
  }
  return values;
}

export function bodyChildren(message: MessageDefinition, given: unknown, settings: Settings): Child[] {
  const only = onlyElementOf(message);
  if (only) return [childFor(only, given === undefined ? {} : given)];
  const { wrapper, body: parts = [] } = message;
  const path = wrapper ? `/Envelope/Body/${wrapper.name}` : '/Envelope/Body';
  const values = partValues(given, parts, 'part', path);
  const children = parts.map((part) => {
    const value = values[part.field];
    return value === undefined
      ? refuse(path, `the part ${quote(part.field)} is missing`)
      : { ...childFor(part, value), key: part.field };
  });
  if (!wrapper) return children;
  return [containerOf({ namespace: wrapper.namespace, local: wrapper.name }, settings, children)];
}

/** Throws an `XmlError` if `given` has a key that is not that of one of the parts. */
export function checkHeaderKeys(given: unknown, parts: readonly PartDefinition[]): FieldValues {
  return partValues(given, parts, 'header', '/Envelope/Header');
}

/** Those of the message's headers that have a value. */
export function headerChildren({ headers = [] }: MessageDefinition, values: FieldValues): Child[] {
  return headers.flatMap((part) => {
    const value = values[part.field] ?? undefined;
    return value === undefined ? [] : { ...childFor(part, value), key: part.field };
  });
}
