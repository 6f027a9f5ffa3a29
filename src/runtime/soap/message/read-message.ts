// Reads and validates a whole message in one pass.
import type { ReadOptions } from '../../api/options.js';
import { readRoot } from '../../api/read.js';
import { XmlError } from '../../base/issue.js';
import type { Extension } from '../../validate/extension.js';
import type { ValidateOptions } from '../../validate/options.js';
import type { Validator } from '../../validate/validator.js';
import type { XmlInput } from '../../xml/decode.js';
import type { SoapFault } from '../fault.js';
import { withoutPasswords } from '../passwords.js';
import { grammarOf, type Grammar } from './grammar.js';
import { Outline } from './outline.js';
import { faultOf } from './read-fault.js';
import { soapAttributes } from './soap-attributes.js';
import { includeAttachments, type Attachments } from './xop.js';

/** A message without its packaging. */
export interface MessageSource {
  readonly xml: XmlInput;
  /** Present for a multipart message. */
  readonly attachments?: Attachments | undefined;
}

export interface ReadMessage {
  readonly outline: Outline;
  /** Why the message is not valid. The outline then has what was found all the same. */
  readonly error: XmlError | undefined;
}

/** The options, with an extension that comes before the caller's plugins. */
export function withExtension<Options extends ValidateOptions>(
  options: Options,
  createExtension: (validator: Validator) => Extension,
): Options {
  const plugin = { name: 'soap', createExtension: (_: unknown, own: Validator) => createExtension(own) };
  return { ...options, plugins: [plugin, ...(options.plugins ?? [])] };
}

export function readMessage(source: MessageSource, grammar: Grammar, options: ReadOptions): ReadMessage {
  const { xml, attachments } = source;
  const outline = new Outline(grammar);
  // The text of a multipart message lacks what was attached, so there is none to preserve.
  const own = withExtension(attachments ? { ...options, preserve: false } : options, (validator) => {
    // `preserve` reads the text again when it writes.
    if (outline.root) return soapAttributes;
    return { ...outline.extension, ...(attachments && includeAttachments(attachments, validator)) };
  });
  try {
    readRoot(outline.roots, xml, own);
    return { outline, error: undefined };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { outline, error: new XmlError(withoutPasswords(error.issues)) };
  }
}

/**
 * The fault in a message, if it has one. A fault is still told where the message is not valid. Its detail and the
 * headers are then `XmlElement`s, and the `XmlError` is its cause.
 */
export function findFault(
  { outline, error }: ReadMessage,
  source: MessageSource,
  options: ReadOptions,
  hide: (text: string) => string = (text) => text,
): SoapFault | undefined {
  if (!outline.fault) return undefined;
  if (!error) return faultOf(outline, options, hide);
  const undeclared = readMessage(source, grammarOf(outline.roots.settings, {}), {
    ...options,
    lenient: true,
  });
  if (undeclared.error) return undefined;
  const issues = error.issues.map((issue) => ({ ...issue, message: hide(issue.message) }));
  return faultOf(undeclared.outline, options, hide, new XmlError(issues));
}
