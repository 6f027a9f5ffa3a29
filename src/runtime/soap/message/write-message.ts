// Writes and validates a whole message.
import { writeElement } from '../../api/write.js';
import type { Settings } from '../../base/definitions.js';
import { XmlError, type Issue } from '../../base/issue.js';
import { copyAs } from '../../binding/construct.js';
import type { Details, FieldValues } from '../../binding/details.js';
import { classOf, isXmlObject } from '../../binding/objects.js';
import type { WriteOptions } from '../../write/options.js';
import { elementOfClass } from '../../meta/class-meta.js';
import { expandedName } from '../../xml/names.js';
import type { SoapVersion } from '../definitions.js';
import { isNamedIn } from '../options.js';
import { VERSIONS } from '../versions.js';
import { withExtension } from './read-message.js';
import { soapAttributes } from './soap-attributes.js';
import { containerOf, fieldOfChild, nameOfChild, UNNAMED, type Child } from './write-values.js';

export interface MessageToWrite {
  readonly version: SoapVersion;
  readonly settings: Settings;
  readonly headers: readonly Child[];
  /** The names of the header blocks that get `mustUnderstand`. */
  readonly mustUnderstand?: readonly string[] | undefined;
  readonly body: readonly Child[];
}

export const ENVELOPE_PREFIX = 'soap';

/** WS-I's R1013 allows only `0` and `1`, which SOAP 1.2 takes too. */
export function mustUnderstandAttribute(version: SoapVersion): Record<string, string> {
  return { [expandedName(VERSIONS[version].namespace, 'mustUnderstand')]: '1' };
}

function withAttributes(object: FieldValues, attributes: Record<string, string>): FieldValues {
  const $xml = { ...object.$xml, attributes: { ...object.$xml?.attributes, ...attributes } };
  return copyAs(classOf(object), object, { $xml });
}

function headerOf({ version, settings, headers, mustUnderstand }: MessageToWrite): Child {
  const name = { namespace: VERSIONS[version].namespace, local: 'Header' };
  const header = containerOf(name, settings, headers);
  const fields = header.value as FieldValues; // A container is an object.
  const attributes = mustUnderstandAttribute(version);
  const values: Record<string, Details> = {};
  for (const [index, child] of headers.entries()) {
    if (!isNamedIn(mustUnderstand, nameOfChild(child))) continue;
    const field = fieldOfChild(child, index);
    const value = fields[field];
    // The attributes of a bare value stay with its parent.
    if (isXmlObject(value)) fields[field] = withAttributes(value, attributes);
    else values[field] = { attributes };
  }
  fields.$xml = { values };
  return header;
}

/** Has `fields` start at what the caller gave, and not at the envelope. */
function withCallersFields(issue: Issue): Issue {
  const fields = issue.fields?.filter((field) => !String(field).startsWith(UNNAMED));
  return fields ? { ...issue, fields } : issue;
}

/** Gives bytes if the options name an encoding. Throws `XmlError` rather than write an invalid message. */
export function writeMessage(message: MessageToWrite, options: WriteOptions): string | Uint8Array {
  const { version, settings, headers, body } = message;
  const { namespace } = VERSIONS[version];
  const children = [
    ...(headers.length > 0 ? [headerOf(message)] : []),
    containerOf({ namespace, local: 'Body' }, settings, body),
  ];
  const $xml = { namespaces: { [ENVELOPE_PREFIX]: namespace } };
  const object = containerOf({ namespace, local: 'Envelope' }, settings, children, $xml).value as FieldValues; // As above.
  const element = elementOfClass(classOf(object));
  try {
    return writeElement({ object, element, options: withExtension(options, () => soapAttributes) });
  } catch (error) {
    throw error instanceof XmlError ? new XmlError(error.issues.map(withCallersFields)) : error;
  }
}
