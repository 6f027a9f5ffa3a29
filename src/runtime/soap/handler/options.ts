import { optionsCheck } from '../../api/options.js';
import type { OptionsOf } from '../../base/option-table.js';
import type { SoapVersion } from '../definitions.js';
import type { HeaderBlock } from '../fault.js';
import {
  exchangeOptions,
  functionOption,
  namesOption,
  positiveOption,
  stringOption,
  type ExchangeOptions,
} from '../options.js';
import type { Operations, OperationTypes } from '../typing.js';

export const DEFAULT_MAX_REQUEST_SIZE = 16 * 1024 * 1024;

/** The options of a handler, beyond those of reading and writing. */
const handlerOptions = {
  ...exchangeOptions,
  port: stringOption(),
  /** The undeclared header blocks that your functions process, each as `local` or `{namespace}local`. */
  understands: namesOption(),
  /** In bytes. Default 16 MiB. */
  maxRequestSize: positiveOption('bytes'),
  /** Gets each exception, of which the caller is told nothing. Default: `console.error`. */
  onError: functionOption<(error: unknown, request: Request) => void>(),
};

export const checkHandlerOptions = /* @__PURE__ */ optionsCheck(handlerOptions);

export interface HandlerOptions<Port = string>
  extends ExchangeOptions, Omit<OptionsOf<typeof handlerOptions>, 'port'> {
  /** The port to serve, by its name in the WSDL. Default: the first, and one like it for the other version of SOAP. */
  readonly port?: Port | undefined;
}

/** What a function may add to its reply. It goes with a `SoapFault` too. */
export interface ReplyExtras<Declared = object> {
  /** The SOAP headers that the WSDL declares. */
  soapHeaders: Declared;
  readonly headerBlocks: HeaderBlock[];
  /** HTTP headers. */
  readonly headers: Headers;
}

/** The second argument of an operation's function. */
export interface RequestContext<Types extends OperationTypes = OperationTypes> {
  /** Its body has been read. */
  readonly request: Request;
  readonly requestText: string;
  readonly version: SoapVersion;
  /** The SOAP headers that the WSDL declares. */
  readonly soapHeaders: Types['input']['headers'];
  /** All SOAP headers, in their order. */
  readonly headerBlocks: readonly HeaderBlock[];
  /** The other parts of a multipart request, by their `Content-ID`. */
  readonly attachments: ReadonlyMap<string, Uint8Array>;
  readonly reply: ReplyExtras<Types['output']['headersInit']>;
}

/** A function for each operation that is served. */
export type Implementation<Own extends Operations> = {
  readonly [Name in keyof Own]?: (
    input: Own[Name]['input']['body'],
    context: RequestContext<Own[Name]>,
  ) => Own[Name]['output']['bodyInit'] | Promise<Own[Name]['output']['bodyInit']>;
};
