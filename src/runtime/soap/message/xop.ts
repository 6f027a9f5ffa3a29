// XOP, which MTOM uses: an `xop:Include` stands for the base64 text of a part of the package.
import { percentDecoded } from '../../base/percent-decoded.js';
import { quote } from '../../base/wording.js';
import { base64Binary } from '../../datatypes/built-in.js';
import { standaloneContext } from '../../datatypes/context.js';
import { datatypeOf } from '../../datatypes/simple-type.js';
import type { Extension } from '../../validate/extension.js';
import type { Validator } from '../../validate/validator.js';
import type { StartTag, XmlHandler } from '../../xml/events.js';
import { findAttribute } from '../../xml/start-tag.js';

/** The parts of a multipart message besides the envelope, by their `Content-ID` without the angle brackets. */
export type Attachments = ReadonlyMap<string, Uint8Array>;

const XOP_NAMESPACE = 'http://www.w3.org/2004/08/xop/include';
/** A part may be included more than once, but a small message must not become a huge one. */
const MOST_INCLUSIONS = 8;

export function toBase64(bytes: Uint8Array): string {
  return datatypeOf(base64Binary).write(bytes, standaloneContext()) as string; // Any bytes can be written.
}

class IncludeFilter implements XmlHandler {
  private readonly next: XmlHandler;
  private readonly attachments: Attachments;
  private readonly validator: Validator;
  private readonly inclusions = new Map<Uint8Array, number>();
  /** How many elements are open from an `Include` inwards. Its children mean nothing. */
  private hiddenDepth = 0;

  constructor(next: XmlHandler, attachments: Attachments, validator: Validator) {
    this.next = next;
    this.attachments = attachments;
    this.validator = validator;
  }

  get wantsWhitespace(): boolean {
    return this.next.wantsWhitespace;
  }

  startElement(tag: StartTag): void {
    const isInclude =
      tag.namespace === XOP_NAMESPACE && tag.local === 'Include' && this.validator.frame.depth >= 0;
    if (this.hiddenDepth === 0 && !isInclude) return this.next.startElement(tag);
    if (this.hiddenDepth++ === 0) this.next.text(toBase64(this.partFor(tag)));
  }

  text(text: string): void {
    if (this.hiddenDepth === 0) this.next.text(text);
  }

  endElement(): void {
    if (this.hiddenDepth > 0) this.hiddenDepth--;
    else this.next.endElement();
  }

  private partFor(tag: StartTag): Uint8Array {
    const { attachments, inclusions, validator } = this;
    const href = findAttribute(tag, '', 'href')?.value.trim() ?? '';
    const id = /^cid:(.*)/is.exec(href)?.[1] ?? '';
    // RFC 2392 has the ID percent-encoded in the URL. Some senders leave it as it is in both places.
    const bytes = attachments.get(percentDecoded(id)) ?? attachments.get(id);
    if (!bytes) return validator.stop('syntax', `xop:Include names ${quote(href)}, which is not attached`);
    const count = (inclusions.get(bytes) ?? 0) + 1;
    inclusions.set(bytes, count);
    if (count > MOST_INCLUSIONS)
      validator.stop('limit', `the attachment ${quote(href)} is included more than ${MOST_INCLUSIONS} times`);
    return bytes;
  }
}

export function includeAttachments(attachments: Attachments, validator: Validator): Extension {
  return { filterEvents: (next) => new IncludeFilter(next, attachments, validator) };
}
