// From the bytes of a request to an operation and its input. Throws the `SoapFault` to send where there is none.
import { XmlError } from '../../base/issue.js';
import type { SoapVersion } from '../definitions.js';
import { sourceOf } from '../http/body.js';
import { actionUri, envelopeTypeOf, unquoted, type MediaType } from '../http/media-type.js';
import type { Grammar } from '../message/grammar.js';
import type { Entry } from '../message/outline.js';
import { canBeNamed } from '../message/parts.js';
import { readMessage } from '../message/read-message.js';
import { bodyValueOf, headerBlocksOf, headerValuesOf } from '../message/read-values.js';
import { isNamedIn } from '../options.js';
import { versionOf } from '../versions.js';
import type { Dispatcher, Route } from './dispatch.js';
import { invalidRequest, noSingleOperation, notUnderstood, versionMismatch } from './faults.js';
import type { HandlerOptions, RequestContext } from './options.js';
import type { Answering } from './responses.js';

export interface Incoming {
  readonly request: Request;
  readonly mediaType: MediaType;
  readonly bytes: Uint8Array;
}

export interface Invocation {
  readonly route: Route;
  readonly input: unknown;
  readonly context: Omit<RequestContext, 'reply'>;
}

export type Dispatchers = ReadonlyMap<SoapVersion, Dispatcher>;

function actionOf({ request, mediaType }: Incoming): string {
  const parameter = envelopeTypeOf(mediaType).parameters.get('action');
  return actionUri(parameter ?? unquoted(request.headers.get('SOAPAction') ?? ''));
}

/** Where the operation is not known, a block counts as understood if any operation declares it. */
function isUnderstood(block: Entry, route: Route | undefined, { understands }: HandlerOptions): boolean {
  if (isNamedIn(understands, block)) return true;
  if (!route) return block.element !== undefined;
  return route.operation.input.headers?.some((part) => canBeNamed(part, block)) ?? false;
}

function invocationOf(
  incoming: Incoming,
  dispatchers: Dispatchers,
  options: HandlerOptions,
  answering: Answering,
): Invocation {
  const action = actionOf(incoming);
  const source = sourceOf(incoming.bytes, incoming.mediaType);
  const envelopeFor: Grammar['envelopeFor'] = (version) =>
    dispatchers.get(version)?.grammarFor(action).envelopeFor(version);
  const { outline, error } = readMessage(source, { settings: answering.settings, envelopeFor }, options);
  const { root, version, headers, body } = outline;
  if (root?.local === 'Envelope' && !version) {
    // SOAP 1.2, part 1, appendix A: a node that lacks one of the two versions says so in SOAP 1.1.
    if (versionOf(root.namespace)) answering.version = '1.1';
    throw versionMismatch(root, [...dispatchers.keys()]);
  }
  if (!version) throw invalidRequest(error?.issues ?? []);
  answering.version = version;

  const routes = dispatchers.get(version)?.routesFor(body, action) ?? [];
  const route = routes.length === 1 ? routes[0] : undefined;
  // SOAP 1.2, part 1, 2.6: this comes before any fault about the body.
  const ignored = headers.filter(
    (block) => block.isForUs && block.isMandatory && !isUnderstood(block, route, options),
  );
  if (ignored.length > 0) throw notUnderstood(ignored, version);
  if (error && routes.length < 2) throw error;
  if (!route) throw noSingleOperation(routes);

  const message = route.operation.input;
  const context = {
    request: incoming.request,
    requestText: source.xml,
    version,
    soapHeaders: headerValuesOf(message, headers, options),
    headerBlocks: headerBlocksOf(headers, options),
    attachments: source.attachments ?? new Map<string, Uint8Array>(),
  };
  return { route, input: bodyValueOf(message, body, options), context };
}

/** Sets the version of `answering` as soon as the envelope tells it. */
export function readRequest(
  incoming: Incoming,
  dispatchers: Dispatchers,
  options: HandlerOptions,
  answering: Answering,
): Invocation {
  try {
    return invocationOf(incoming, dispatchers, options, answering);
  } catch (error) {
    throw error instanceof XmlError ? invalidRequest(error.issues) : error;
  }
}
