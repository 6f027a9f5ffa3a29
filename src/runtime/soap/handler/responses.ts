// The HTTP responses of a handler, with the statuses of the WS-I Basic Profile (3.4) and SOAP 1.2 (part 2, 7.5).
import type { Settings } from '../../base/definitions.js';
import type { OperationDefinition, SoapVersion } from '../definitions.js';
import type { SoapFault } from '../fault.js';
import { asBody } from '../http/body.js';
import { contentTypeOf } from '../http/media-type.js';
import { faultChild } from '../message/write-fault.js';
import { writeMessage } from '../message/write-message.js';
import {
  bodyChildren,
  checkHeaderKeys,
  elementChild,
  headerChildren,
  type Child,
} from '../message/write-values.js';
import { optionsForWriting, type ExchangeOptions } from '../options.js';
import type { ReplyExtras } from './options.js';

/** All that is known of how to answer. It grows as the request is read. */
export interface Answering {
  readonly settings: Settings;
  readonly options: ExchangeOptions;
  version: SoapVersion;
  operation?: OperationDefinition;
  extras?: ReplyExtras;
}

export function plainResponse(status: number, text: string, headers: Record<string, string> = {}): Response {
  return new Response(`${text}\n`, {
    status,
    headers: { 'Content-Type': 'text/plain; charset=utf-8', ...headers },
  });
}

function envelopeResponse(
  answering: Answering,
  status: number,
  body: readonly Child[],
  blocks: readonly unknown[] = [],
): Response {
  const { settings, options, version, operation, extras } = answering;
  const output = operation?.output ?? {};
  const declared = headerChildren(output, checkHeaderKeys(extras?.soapHeaders, output.headers ?? []));
  const children = [...declared, ...[...(extras?.headerBlocks ?? []), ...blocks].map(elementChild)];
  const writing = optionsForWriting(options);
  const { mustUnderstand } = options;
  const written = writeMessage({ version, settings, headers: children, mustUnderstand, body }, writing);
  const headers = new Headers(extras?.headers);
  headers.set('Content-Type', contentTypeOf(version, writing));
  return new Response(asBody(written), { status, headers });
}

export function resultResponse(answering: Answering, result: unknown): Response {
  const { settings, operation, extras } = answering;
  const output = operation?.output;
  if (!output) return new Response(null, { status: 202, headers: new Headers(extras?.headers) });
  // A function without a result may still return something, as `(item) => list.push(item)` does.
  return envelopeResponse(
    answering,
    200,
    bodyChildren(output, output.body?.length ? result : undefined, settings),
  );
}

export function faultResponse(answering: Answering, fault: SoapFault): Response {
  const { settings, version, operation } = answering;
  const status = version === '1.2' && fault.isClientFault ? 400 : 500;
  const body = [faultChild(fault, version, settings, operation?.faults)];
  return envelopeResponse(answering, status, body, fault.headerBlocks);
}
