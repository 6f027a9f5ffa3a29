import { describeValue, quote, suggest } from '../../base/wording.js';
import { isObject, isPlainObject } from '../../binding/details.js';
import type { SoapVersion } from '../definitions.js';
import { SoapFault } from '../fault.js';
import { readBody } from '../http/body.js';
import { envelopeTypeOf, parseMediaType, type MediaType } from '../http/media-type.js';
import { hidingPasswords } from '../passwords.js';
import { findPort, type Port, type Service } from '../service.js';
import type { Bindings, OperationsAt } from '../typing.js';
import { ALL_VERSIONS, VERSIONS } from '../versions.js';
import { Dispatcher } from './dispatch.js';
import { internalError, notImplemented } from './faults.js';
import {
  checkHandlerOptions,
  DEFAULT_MAX_REQUEST_SIZE,
  type HandlerOptions,
  type Implementation,
} from './options.js';
import { readRequest, type Dispatchers, type Incoming } from './read-request.js';
import { faultResponse, plainResponse, resultResponse, type Answering } from './responses.js';

/** It also takes the arguments of `fetch`, so that it can be a client's `fetch` in a test. */
export interface Handler {
  (url: string, init: RequestInit): Promise<Response>;
  (request: Request): Promise<Response>;
}

interface Server {
  readonly service: Service;
  readonly functions: Readonly<Record<string, unknown>>;
  readonly dispatchers: Dispatchers;
  readonly options: HandlerOptions;
}

function checkFunctions(functions: unknown, { operations }: Port): void {
  if (!isObject(functions))
    throw new TypeError(
      `expected an object with a function for each operation, but found ${describeValue(functions)}`,
    );
  // An instance of a class may have members of its own.
  for (const [key, value] of isPlainObject(functions) ? Object.entries(functions) : []) {
    const isOperation = Object.hasOwn(operations, key);
    if (!isOperation && typeof value === 'function')
      throw new TypeError(`there is no operation ${quote(key)}${suggest(key, Object.keys(operations))}`);
    if (isOperation && value !== undefined && typeof value !== 'function')
      throw new TypeError(`${key} must be a function, not ${describeValue(value)}`);
  }
}

function dispatchersFor(service: Service, port: Port, isOnlyPort: boolean): Dispatchers {
  const other = service.ports.find(
    ({ binding, version }) => binding === port.binding && version !== port.version,
  );
  const ports = other && !isOnlyPort ? [port, other] : [port];
  return new Map(ports.map((each) => [each.version, new Dispatcher(each, service.settings)]));
}

/** The version in which to answer if the envelope cannot be read. Undefined for a media type that is not SOAP's. */
function versionFor(mediaType: MediaType): SoapVersion | undefined {
  const { type } = envelopeTypeOf(mediaType);
  if (
    type === 'application/xml' ||
    (mediaType.type === 'multipart/related' && type === 'application/xop+xml')
  )
    return '1.1';
  return ALL_VERSIONS.find((version) => VERSIONS[version].mediaType === type);
}

async function invoke(
  { functions, dispatchers, options }: Server,
  incoming: Incoming,
  answering: Answering,
): Promise<Response> {
  try {
    const { route, input, context } = readRequest(incoming, dispatchers, options, answering);
    const implementation = functions[route.key];
    if (typeof implementation !== 'function') throw notImplemented(route);
    const reply = { soapHeaders: {}, headerBlocks: [], headers: new Headers() };
    answering.operation = route.operation;
    answering.extras = reply;
    const result: unknown = await implementation.call(functions, input, { ...context, reply });
    return hidingPasswords(() => resultResponse(answering, result));
  } catch (error) {
    // One with a status came from a call to another service, and is an exception like any other.
    const fault = error instanceof SoapFault && error.status === undefined ? error : undefined;
    if (!fault) throw error;
    return hidingPasswords(() => faultResponse(answering, fault));
  }
}

function report(error: unknown, request: Request, { onError }: HandlerOptions): void {
  if (onError) onError(error, request);
  else console.error(error);
}

async function respond(server: Server, request: Request): Promise<Response> {
  const {
    service: { settings },
    options,
  } = server;
  if (request.method !== 'POST') return plainResponse(405, 'A SOAP request is a POST.', { Allow: 'POST' });
  const mediaType = parseMediaType(request.headers.get('Content-Type'));
  const version = versionFor(mediaType);
  if (!version)
    return plainResponse(415, 'The content type of a SOAP request is text/xml or application/soap+xml.');

  const limit = options.maxRequestSize ?? DEFAULT_MAX_REQUEST_SIZE;
  const answering: Answering = { settings, options, version };
  try {
    const bytes = await readBody(request, limit);
    if (!bytes) return plainResponse(413, `The request has more than ${limit} bytes.`);
    return await invoke(server, { request, mediaType, bytes }, answering);
  } catch (error) {
    report(error, request, options);
    // Without the options and the extras, since these may be what failed.
    return faultResponse({ settings, options: {}, version: answering.version }, internalError());
  }
}

/** Serves a member of the generated `services`. An operation without a function gets a server fault. */
export function createHandler<Types extends Bindings, PortName extends Types[number]['port'] = never>(
  service: Service<Types>,
  implementation: Implementation<OperationsAt<Types, PortName>>,
  options?: HandlerOptions<PortName>,
): Handler;
export function createHandler(
  service: Service,
  functions: Server['functions'],
  options: HandlerOptions = {},
): Handler {
  checkHandlerOptions(options);
  const port = findPort(service, options.port);
  checkFunctions(functions, port);
  const server = { service, functions, dispatchers: dispatchersFor(service, port, !!options.port), options };
  return async (request: Request | string, init?: RequestInit) =>
    respond(server, typeof request === 'string' ? new Request(request, init) : request);
}
