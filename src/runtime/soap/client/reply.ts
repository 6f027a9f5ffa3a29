// Tells what a reply is: a result, a fault, or one of the things that servers and proxies send instead.
import { XmlError } from '../../base/issue.js';
import { isWhitespace } from '../../xml/characters.js';
import { decodeUtf8 } from '../../xml/utf-8.js';
import type { OperationDefinition } from '../definitions.js';
import type { HeaderBlock } from '../fault.js';
import { sourceOf } from '../http/body.js';
import { parseMediaType } from '../http/media-type.js';
import type { Grammar } from '../message/grammar.js';
import type { Outline } from '../message/outline.js';
import { findFault, readMessage, type MessageSource } from '../message/read-message.js';
import { bodyValueOf, headerBlocksOf, headerValuesOf } from '../message/read-values.js';
import { describeUrl } from './endpoint.js';
import { SoapError, type SoapErrorKind } from './error.js';
import type { CallOptions, Exchange } from './options.js';
import { describeCall, redirectTarget, type OutgoingRequest, type Received } from './transport.js';

/** All that a call gives. */
export interface Reply<Result = unknown, Declared = object> extends Exchange {
  readonly result: Result;
  /** The SOAP headers that the WSDL declares. */
  readonly soapHeaders: Declared;
  /** All SOAP headers, in their order. */
  readonly headerBlocks: readonly HeaderBlock[];
  /** The other parts of a multipart reply, by their `Content-ID`. */
  readonly attachments: ReadonlyMap<string, Uint8Array>;
}

export interface Call {
  readonly operation: OperationDefinition;
  readonly grammar: Grammar;
  readonly request: OutgoingRequest;
  readonly requestText: string;
  readonly options: CallOptions;
}

const BODY_START_LENGTH = 300;
/** Passwords are hidden before the text is cut, so that the cut leaves no part of one. */
const SEARCHED_LENGTH = 20_000;
const HTML_START = /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html|head|body|title|h1)\b/i;

/** A reply that is not valid. Unlike an invalid request it has a status, and the service has seen the call. */
function invalidReply({ issues }: XmlError, { request }: Call, status: number): XmlError {
  const error = new XmlError(issues.map((issue) => ({ ...issue, message: request.hide(issue.message) })));
  error.message = `${describeCall(request)}: the reply (HTTP ${status}) is not valid:\n${error.message}`;
  return Object.assign(error, { status });
}

function describeStatus(response: Response, { url, hide }: OutgoingRequest): string {
  if (response.type === 'opaqueredirect') return 'a redirect, which is not followed. Pass its target as url';
  const status = `HTTP ${response.status} ${hide(response.statusText)}`.trim();
  const target = response.status >= 300 && response.status < 400 ? redirectTarget(response, url) : undefined;
  return target ? `${status}, a redirect to ${hide(describeUrl(target))} that is not followed,` : status;
}

/** For a reply that has no fault, and either a bad status or no envelope. */
function failureOf(response: Response, text: string, { request }: Call, isEnvelope: boolean): SoapError {
  const isHtml =
    HTML_START.test(text) || parseMediaType(response.headers.get('content-type')).type === 'text/html';
  let [kind, content]: [SoapErrorKind, string] = ['not-soap', 'a body that is no SOAP envelope'];
  if (isWhitespace(text)) [kind, content] = ['empty', 'an empty body'];
  else if (isEnvelope) content = 'an envelope that has no readable fault';
  else if (isHtml) [kind, content] = ['html', 'an HTML page'];

  const start = request
    .hide(text.slice(0, SEARCHED_LENGTH))
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  const bodyStart = start.slice(0, BODY_START_LENGTH);
  const excerpt = bodyStart && `: ${bodyStart}${start.length > bodyStart.length ? '…' : ''}`;
  const message = `${describeCall(request)}: got ${describeStatus(response, request)} with ${content}${excerpt}`;
  return new SoapError(response.ok ? kind : 'http', message, { status: response.status, bodyStart });
}

/** Where the bytes cannot be decoded, the text is the best guess, which serves to describe the reply. */
function unpacked({
  response,
  bytes,
}: Received): [source: MessageSource & { xml: string }, error?: XmlError] {
  try {
    return [
      bytes.length === 0
        ? { xml: '' }
        : sourceOf(bytes, parseMediaType(response.headers.get('content-type'))),
    ];
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return [{ xml: decodeUtf8(bytes) }, error];
  }
}

type Contents = Pick<Reply, 'result' | 'soapHeaders' | 'headerBlocks'>;

const noContents = (): Contents => ({ result: undefined, soapHeaders: {}, headerBlocks: [] });

function contentsOf({ headers, body }: Outline, call: Call, status: number): Contents {
  const { operation, options } = call;
  const { output = {} } = operation;
  try {
    return {
      result: bodyValueOf(output, body, options),
      soapHeaders: headerValuesOf(output, headers, options),
      headerBlocks: headerBlocksOf(headers, options),
    };
  } catch (error) {
    throw error instanceof XmlError ? invalidReply(error, call, status) : error;
  }
}

/** A fault counts whatever its status, since some servers send one with 200. */
function readContents(
  response: Response,
  source: MessageSource & { xml: string },
  decodingError: XmlError | undefined,
  call: Call,
): Contents {
  const { operation, grammar, request, options } = call;
  const { output } = operation;
  const { ok, status } = response;
  const message = readMessage(source, grammar, options);
  const fault = findFault(message, source, options, request.hide);
  if (fault) throw Object.assign(fault, { status });

  const { outline } = message;
  const error = decodingError ?? message.error;
  const isEnvelope = outline.version !== undefined;
  const needsNoEnvelope = !output || (!output.wrapper && !output.body?.length);
  if (ok && needsNoEnvelope && isWhitespace(source.xml)) return noContents();
  // WS-I R2750: the envelope of a reply to a one-way message is ignored.
  if (ok && !output && isEnvelope && !outline.fault) return noContents();
  // The mistake may come before the envelope's start tag is through, as does a blank line before the declaration.
  const isBrokenEnvelope =
    !outline.root && (source.xml.includes(':Envelope') || decodingError) && !HTML_START.test(source.xml);
  if (!ok || !(isEnvelope || isBrokenEnvelope)) throw failureOf(response, source.xml, call, isEnvelope);
  if (error) throw invalidReply(error, call, status);
  return contentsOf(outline, call, status);
}

export function readReply(received: Received, call: Call): Reply {
  const { response } = received;
  const [source, decodingError] = unpacked(received);
  const exchange: Exchange = {
    operation: call.request.operation,
    requestText: call.requestText,
    status: response.status,
    headers: response.headers,
    responseText: source.xml,
  };
  call.options.onExchange?.(exchange);
  const attachments = source.attachments ?? new Map<string, Uint8Array>();
  return { ...exchange, ...readContents(response, source, decodingError, call), attachments };
}
