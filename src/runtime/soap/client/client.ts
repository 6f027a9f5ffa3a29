import { decodeXml } from '../../xml/decode.js';
import type { OperationDefinition } from '../definitions.js';
import { requestHeadersOf } from '../http/media-type.js';
import { grammarOf, type Grammar } from '../message/grammar.js';
import { writeMessage } from '../message/write-message.js';
import { bodyChildren, checkHeaderKeys, elementChild, headerChildren } from '../message/write-values.js';
import { optionsForWriting } from '../options.js';
import { hideSecrets, hidingPasswords, passwordsIn } from '../passwords.js';
import { findPort, type Port, type Service } from '../service.js';
import type {
  AnyInputHeaders,
  Bindings,
  NoHeaders,
  Operations,
  OperationsAt,
  OperationTypes,
} from '../typing.js';
import { endpointOf, mergeHeaders, secretsIn } from './endpoint.js';
import {
  checkCallOptions,
  checkClientOptions,
  withDefaults,
  type CallOptions,
  type ClientOptions,
} from './options.js';
import { readReply, type Reply } from './reply.js';
import { exchange } from './transport.js';

type ArgumentsFor<Init, Options> = [Init] extends [void]
  ? [input?: NoHeaders, options?: Options]
  : Record<never, never> extends Init
    ? [input?: Init, options?: Options]
    : [input: Init, options?: Options];

/** The input may be left out where it has no required field. */
type Arguments<Input extends OperationTypes['input']> = ArgumentsFor<
  Input['bodyInit'],
  CallOptions<Input['headersInit']>
>;

/** Rejects with `XmlError` for an invalid request or reply, `SoapFault` for a fault, and else `SoapError`. */
export interface Method<Types extends OperationTypes> {
  (...given: Arguments<Types['input']>): Promise<Types['output']['body']>;
  /** The same call, which also gives the reply's headers, its status and the raw texts. */
  withResponse(
    ...given: Arguments<Types['input']>
  ): Promise<Reply<Types['output']['body'], Types['output']['headers']>>;
}

/** A method for each operation. */
export type Client<Own extends Operations> = { readonly [Name in keyof Own]: Method<Own[Name]> };

type Send = (input?: unknown, options?: CallOptions) => Promise<Reply>;

interface Connection {
  readonly service: Service;
  readonly port: Port;
  readonly defaults: CallOptions;
}

async function writeRequest(
  { service: { settings }, port: { version }, defaults }: Connection,
  { input: message, action }: OperationDefinition,
  url: URL,
  input: unknown,
  own: CallOptions,
): Promise<string | Uint8Array> {
  const options = withDefaults(own, defaults);
  const sources = [...(defaults.headerBlocks ?? []), ...(own.headerBlocks ?? [])];
  const blocks = await Promise.all(
    sources.map(async (each) =>
      typeof each === 'function' ? each({ version, action, url: url.href }) : each,
    ),
  );
  return hidingPasswords(() => {
    const declared = withDefaults(checkHeaderKeys(own.soapHeaders, message.headers ?? []), {
      ...defaults.soapHeaders,
    });
    const headers = [...headerChildren(message, declared), ...blocks.map(elementChild)];
    const body = bodyChildren(message, input, settings);
    const { mustUnderstand } = options;
    return writeMessage({ version, settings, headers, mustUnderstand, body }, optionsForWriting(options));
  });
}

function senderFor(connection: Connection, key: string, operation: OperationDefinition): Send {
  const { service, port, defaults } = connection;
  const { output = {}, faults: details = [], headerFaults = [] } = operation;
  let grammar: Grammar | undefined;
  return async (input, own = {}) => {
    checkCallOptions(own);
    const options = withDefaults(own, defaults);
    const endpoint = endpointOf(options.url, port);
    const soapHeaders = requestHeadersOf(port.version, operation.action, optionsForWriting(options));
    const headers = mergeHeaders(soapHeaders, endpoint.headers, defaults.headers, own.headers);
    const body = await writeRequest(connection, operation, endpoint.url, input, own);
    const requestText = decodeXml(body);

    let secrets: string[] | undefined;
    const hide = (text: string): string =>
      hideSecrets(text, (secrets ??= [...secretsIn(headers), ...passwordsIn(requestText)]));
    const request = { operation: key, url: endpoint.url, headers, body, hide };
    const received = await exchange(request, options);
    const declared = [...(output.headers ?? []), ...headerFaults];
    grammar ??= grammarOf(service.settings, { headers: declared, details, bodies: [output] });
    return readReply(received, { operation, grammar, request, requestText, options });
  };
}

/** A client for a member of the generated `services`. Throws a `TypeError` for options that will not do. */
export function createClient<Types extends Bindings, PortName extends Types[number]['port'] = never>(
  service: Service<Types>,
  options?: ClientOptions<AnyInputHeaders<OperationsAt<Types, PortName>>, PortName>,
): Client<OperationsAt<Types, PortName>>;
export function createClient(service: Service, options: ClientOptions = {}): object {
  checkClientOptions(options);
  // Plain JavaScript often says null for an option that it does not want.
  const defaults = withDefaults(options, {});
  const port = findPort(service, defaults.port);
  const operations = Object.entries(port.operations);
  // Each call does these again, but a mistake is best told where it was made.
  endpointOf(defaults.url, port);
  mergeHeaders(defaults.headers);
  checkHeaderKeys(
    defaults.soapHeaders,
    operations.flatMap(([, { input }]) => input.headers ?? []),
  );

  const methods = operations.map(([key, operation]) => {
    const withResponse = senderFor({ service, port, defaults }, key, operation);
    const method = async (input?: unknown, own?: CallOptions): Promise<unknown> =>
      (await withResponse(input, own)).result;
    return [key, Object.assign(method, { withResponse })] as const;
  });
  return Object.fromEntries(methods);
}
