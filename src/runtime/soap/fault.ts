import type { Root } from '../api/types.js';
import type { XmlElement } from '../api/xml-object.js';
import { brand, hasBrand } from '../base/brand.js';
import { isRecord } from '../base/option-table.js';
import { describeValue } from '../base/wording.js';

/** A child of a message's `Header`: an instance of its element's class if that is declared, else an `XmlElement`. */
export type HeaderBlock = Root | XmlElement;

export interface SoapFaultInit {
  /** `Client` or `Sender`, `Server` or `Receiver`, or a code of your own as `{namespace}local`. Default `Server`. */
  readonly code?: string | undefined;
  /** More precise codes as `{namespace}local`, the outermost first. In SOAP 1.1 the first takes the place of `code`. */
  readonly subcodes?: readonly string[] | undefined;
  /** The explanation for a person. */
  readonly reason: string;
  /** The URI of the role that failed: `faultactor` in SOAP 1.1, and `Role` in 1.2. */
  readonly actor?: string | undefined;
  /** An instance of a declared fault's class, or an `XmlElement`. */
  readonly detail?: unknown;
  /** In place of `detail`, for several. */
  readonly details?: readonly unknown[] | undefined;
  readonly headerBlocks?: readonly HeaderBlock[] | undefined;
}

/** A fault that a service sent, or that a handler's function throws to have it sent. */
export class SoapFault extends Error {
  override readonly name = 'SoapFault';
  /** A code of SOAP's own by its local name, such as `Client` or `Sender`, and any other as `{namespace}local`. */
  readonly code: string;
  readonly subcodes: readonly string[];
  readonly reason: string;
  readonly actor: string | undefined;
  /** The first entry of the fault's detail that the operation declares, else its first entry. Test it with `instanceof`. */
  readonly detail: unknown;
  /** Every entry of the fault's detail: instances of declared classes, `XmlElement`s and text. */
  readonly details: readonly unknown[];
  readonly headerBlocks: readonly HeaderBlock[];
  /** The HTTP status, if a client received it. */
  status: number | undefined = undefined;

  constructor(init: SoapFaultInit, options?: { readonly cause?: unknown }) {
    if (!isRecord(init) || typeof init.reason !== 'string')
      throw new TypeError(`SoapFault takes { reason, code?, detail? }, not ${describeValue(init)}`);
    const { code = 'Server', subcodes = [], reason, actor, detail, details, headerBlocks = [] } = init;
    super(`${[code, ...subcodes].join(' ')}: ${reason}`, options);
    this.code = code;
    this.subcodes = subcodes;
    this.reason = reason;
    this.actor = actor;
    this.details = details ?? (detail === undefined ? [] : [detail]);
    this.detail = detail ?? this.details[0];
    this.headerBlocks = headerBlocks;
  }

  /** Whether the code blames the request, in either version of SOAP. */
  get isClientFault(): boolean {
    return /^(Client|Sender)(\.|$)/.test(this.code);
  }

  /** @internal */
  get [brand](): string {
    return 'SoapFault';
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasBrand(this, SoapFault, 'SoapFault', value);
  }
}
