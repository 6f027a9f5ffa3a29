// Envelopes alone, for those who have a schema but no WSDL.
import { checkedMetaOf } from '../api/fragment.js';
import { checkOptions, optionsCheck, type ReadOptions } from '../api/options.js';
import { isSchema } from '../api/read.js';
import { streamRecords } from '../api/streams.js';
import type { Root, Schema, XmlClass } from '../api/types.js';
import type { XmlElement } from '../api/xml-object.js';
import type { Settings } from '../base/definitions.js';
import { XmlError } from '../base/issue.js';
import { arrayOption, wordOption, type OptionsOf } from '../base/option-table.js';
import { isSubclass } from '../binding/construct.js';
import { metaOfObject } from '../binding/objects.js';
import { ref } from '../meta/builders.js';
import { elementOfClass, isGeneratedClass } from '../meta/class-meta.js';
import type { XmlSource } from '../read/chunks.js';
import type { Encoding } from '../write/encode.js';
import type { WriteOptions } from '../write/options.js';
import { bytesOf, type XmlInput } from '../xml/decode.js';
import type { PartDefinition, SoapVersion } from './definitions.js';
import { SoapFault, type HeaderBlock } from './fault.js';
import { sourceOf } from './http/body.js';
import { parseMediaType } from './http/media-type.js';
import { grammarOf, type EnvelopeContent, type Grammar } from './message/grammar.js';
import { Outline } from './message/outline.js';
import { faultOf } from './message/read-fault.js';
import { findFault, readMessage, withExtension } from './message/read-message.js';
import { headerBlocksOf, valueOf } from './message/read-values.js';
import { faultChild } from './message/write-fault.js';
import { writeMessage } from './message/write-message.js';
import { elementChild } from './message/write-values.js';
import { exchangeOptions, isHeaderBlock, stringOption } from './options.js';
import { hidingPasswords } from './passwords.js';
import { ALL_VERSIONS } from './versions.js';

const readEnvelopeOptions = {
  /** The classes of the header blocks and the fault details to validate. Others become `XmlElement`s. */
  elements: /* @__PURE__ */ arrayOption<XmlClass>("elements' classes", isGeneratedClass),
  /** The `Content-Type` that the bytes came with, for their charset and for MTOM. */
  contentType: /* @__PURE__ */ stringOption(),
};

const writeEnvelopeOptions = {
  /** Default `1.1`. */
  version: /* @__PURE__ */ wordOption(ALL_VERSIONS),
  headerBlocks: /* @__PURE__ */ arrayOption<HeaderBlock>("elements' instances or XmlElements", isHeaderBlock),
  /** The header blocks that get `mustUnderstand`, each as `local` or `{namespace}local`. */
  mustUnderstand: exchangeOptions.mustUnderstand,
};

const checkReadOptions = /* @__PURE__ */ optionsCheck(readEnvelopeOptions);
const checkWriteOptions = /* @__PURE__ */ optionsCheck(writeEnvelopeOptions);

export interface ReadEnvelopeOptions extends ReadOptions, OptionsOf<typeof readEnvelopeOptions> {}
export interface WriteEnvelopeOptions extends WriteOptions, OptionsOf<typeof writeEnvelopeOptions> {}

export interface Envelope<Payload> {
  readonly version: SoapVersion;
  readonly headerBlocks: readonly HeaderBlock[];
  /** The one element in the body. */
  readonly payload: Payload;
}

function partFor(owner: XmlClass): PartDefinition {
  const { objectClass } = checkedMetaOf(owner);
  // Throws for the class of a type.
  elementOfClass(objectClass);
  return ref('payload', objectClass);
}

function grammarFor(payload: XmlClass | Schema, content: EnvelopeContent): Grammar {
  if (isSchema(payload)) return grammarOf(payload.tables.settings, { ...content, bodies: payload });
  const bodies = [{ body: [partFor(payload)] }];
  return grammarOf(elementOfClass(payload).schemaNamespace.settings, { ...content, bodies });
}

/**
 * Reads an envelope of either version, whose body is the given element, or with a module's `schema` any global one.
 * Throws `SoapFault` if it holds a fault, and `XmlError` if it is not valid.
 */
export function readEnvelope<C extends XmlClass>(
  payload: C,
  input: XmlInput,
  options?: ReadEnvelopeOptions,
): Envelope<InstanceType<C>>;
export function readEnvelope(schema: Schema, input: XmlInput, options?: ReadEnvelopeOptions): Envelope<Root>;
export function readEnvelope(
  wanted: XmlClass | Schema,
  input: XmlInput,
  given: ReadEnvelopeOptions = {},
): Envelope<unknown> {
  checkReadOptions(given);
  const declared = (given.elements ?? []).map(partFor);
  const grammar = grammarFor(wanted, { headers: declared, details: declared });
  const subclasses = [wanted, ...(given.elements ?? [])].filter(
    (each) => !isSchema(each) && isSubclass(each),
  );
  const options = { ...given, classes: [...(given.classes ?? []), ...(subclasses as XmlClass[])] }; // No schema is left.
  const source =
    typeof input === 'string' ? { xml: input } : sourceOf(bytesOf(input), parseMediaType(given.contentType));

  const message = readMessage(source, grammar, options);
  const failure = findFault(message, source, options) ?? message.error;
  if (failure) throw failure;
  const { version, headers, body } = message.outline;
  const payload = body.find(({ element }) => element);
  // Only lenient reading gets here without one.
  if (!version || !payload)
    throw new XmlError([
      { code: 'cvc-complex-type.2.4', message: 'the payload is missing', path: '/Envelope/Body' },
    ]);
  return { version, headerBlocks: headerBlocksOf(headers, options), payload: valueOf(payload, options) };
}

/**
 * As `streamXml`, for a document in an envelope. The body may repeat the payload. Throws `SoapFault` if the envelope
 * holds a fault.
 */
export async function* streamEnvelope<C extends XmlClass>(
  payload: XmlClass | Schema,
  source: XmlSource,
  classes: C | readonly C[],
  options: ReadOptions = {},
): AsyncGenerator<InstanceType<C>, void> {
  checkOptions(options);
  const outline = new Outline(grammarFor(payload, { repeats: true }), true);
  yield* streamRecords(
    outline.roots,
    source,
    classes,
    withExtension(options, () => outline.extension),
  );
  if (outline.fault) throw faultOf(outline, options, (text) => text);
}

/** Those of the first object's module, which know its prefixes and its version of XSD. */
function settingsOf(objects: readonly unknown[]): Settings {
  const element = objects.map((object) => metaOfObject(object)?.element).find(Boolean);
  return element?.schemaNamespace.settings ?? { namespaces: [] };
}

export type Payload = Root | XmlElement | SoapFault;

/** An envelope around an element or a fault. Throws `XmlError` rather than write an invalid one. */
export function writeEnvelope(
  payload: Payload,
  options: WriteEnvelopeOptions & { readonly encoding: Encoding },
): Uint8Array;
export function writeEnvelope(
  payload: Payload,
  options?: WriteEnvelopeOptions & { readonly encoding?: undefined },
): string;
export function writeEnvelope(payload: Payload, options?: WriteEnvelopeOptions): string | Uint8Array;
export function writeEnvelope(payload: Payload, options: WriteEnvelopeOptions = {}): string | Uint8Array {
  checkWriteOptions(options);
  const version = options.version ?? '1.1';
  const fault = payload instanceof SoapFault ? payload : undefined;
  const blocks = [...(options.headerBlocks ?? []), ...(fault?.headerBlocks ?? [])];
  const settings = settingsOf([...(fault?.details ?? [payload]), ...blocks]);
  const body = [fault ? faultChild(fault, version, settings) : elementChild(payload)];
  const message = {
    version,
    settings,
    headers: blocks.map(elementChild),
    mustUnderstand: options.mustUnderstand,
    body,
  };
  return hidingPasswords(() => writeMessage(message, options));
}
