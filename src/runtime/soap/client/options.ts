import { optionsCheck } from '../../api/options.js';
import { arrayOption, isRecord, option, type OptionsOf } from '../../base/option-table.js';
import type { SoapVersion } from '../definitions.js';
import type { HeaderBlock } from '../fault.js';
import {
  exchangeOptions,
  functionOption,
  isHeaderBlock,
  positiveOption,
  secretOption,
  stringOption,
  type ExchangeOptions,
} from '../options.js';

/** The global `fetch` is one, and so is what `createHandler` gives. */
export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** It has a name so that declarations need not name the package from which Node's types take `Headers`. */
type HttpHeaders = Readonly<Record<string, string | undefined>> | Headers;

/** The message for which a header block is made. WS-Addressing, for one, repeats the action and the URL. */
export interface Addressee {
  readonly version: SoapVersion;
  readonly action: string;
  readonly url: string;
}

/** A header block, or a function that makes one for each message. */
export type HeaderBlockSource = HeaderBlock | ((addressee: Addressee) => HeaderBlock | Promise<HeaderBlock>);

/** A request and its reply, as they went over the wire. The texts have any passwords that the messages have. */
export interface Exchange {
  /** The name of the client's method. */
  readonly operation: string;
  readonly requestText: string;
  readonly status: number;
  /** Those of the response. */
  readonly headers: Headers;
  /** For a multipart reply, the text of its envelope. */
  readonly responseText: string;
}

export const DEFAULT_TIMEOUT = 60_000;
export const DEFAULT_MAX_REPLY_SIZE = 64 * 1024 * 1024;

/** The options of a client and of one call, beyond those of reading and writing. */
const callOptions = {
  ...exchangeOptions,
  /** Default: the port's address. A user and a password in it are sent as basic authentication. */
  url: secretOption<string | URL>(
    'a string or a URL',
    (value) => typeof value === 'string' || value instanceof URL,
  ),
  /** Default: the global `fetch`. */
  fetch: functionOption<Fetch>(),
  /** HTTP headers. Those of a call are added to the client's. */
  headers: secretOption<HttpHeaders>('an object of strings, or Headers', isRecord),
  /** The SOAP headers that the WSDL declares. */
  soapHeaders: secretOption<object>('an object', isRecord),
  /** Other SOAP headers, such as `usernameToken(…)`. Those of a call are added to the client's. */
  headerBlocks: arrayOption<HeaderBlockSource>(
    "elements' instances, XmlElements or functions that make them",
    (item) => isHeaderBlock(item) || typeof item === 'function',
  ),
  /** For the whole call, in milliseconds. Default 60,000; `Infinity` for none. */
  timeout: positiveOption('milliseconds'),
  /** Ends the call, which then rejects with the signal's reason. */
  signal: option<AbortSignal>('an AbortSignal', (value) => isRecord(value) && 'aborted' in value),
  /** In bytes, after any decompression. Default 64 MiB. */
  maxReplySize: positiveOption('bytes'),
  /** Gets the raw texts of every call that had a whole reply, before that is read. */
  onExchange: functionOption<(exchange: Exchange) => void>(),
};

export const checkCallOptions = /* @__PURE__ */ optionsCheck(callOptions);
export const checkClientOptions = /* @__PURE__ */ optionsCheck({ ...callOptions, port: stringOption() });

export interface CallOptions<Declared = object>
  extends ExchangeOptions, Omit<OptionsOf<typeof callOptions>, 'soapHeaders'> {
  /** The SOAP headers that the WSDL declares. Those of a client go to each operation that declares them. */
  readonly soapHeaders?: Declared | undefined;
}

export interface ClientOptions<Declared = object, Port = string> extends CallOptions<Declared> {
  /** The port's name in the WSDL. Default: the service's first. */
  readonly port?: Port | undefined;
}

/** A call's options where they are given, and else the client's. */
export function withDefaults<Options extends object>(own: Options, defaults: Options): Options {
  const given = Object.entries(own).filter(([, value]) => value !== undefined && value !== null);
  return { ...defaults, ...Object.fromEntries(given) };
}
