import { brand, hasBrand } from '../../base/brand.js';

/**
 * - `http`: an error status or a redirect, without a fault.
 * - `html`, `empty`, `not-soap`: a good status, with an HTML page, no body, or something else that is no envelope.
 * - `timeout`, `network`: no whole reply came. The service may have done the work all the same.
 * - `too-large`: the reply passed `maxReplySize`.
 */
export type SoapErrorKind = 'http' | 'html' | 'empty' | 'not-soap' | 'timeout' | 'network' | 'too-large';

export interface SoapErrorFacts {
  readonly status?: number | undefined;
  readonly bodyStart?: string | undefined;
  readonly cause?: unknown;
}

/** A call that got neither a result nor a fault. */
export class SoapError extends Error {
  override readonly name = 'SoapError';
  readonly kind: SoapErrorKind;
  /** The HTTP status, if one came. */
  readonly status: number | undefined;
  /** The first characters of the reply. Empty if there were none. */
  readonly bodyStart: string;

  constructor(kind: SoapErrorKind, message: string, { status, bodyStart = '', cause }: SoapErrorFacts = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.kind = kind;
    this.status = status;
    this.bodyStart = bodyStart;
  }

  /** @internal */
  get [brand](): string {
    return 'SoapError';
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasBrand(this, SoapError, 'SoapError', value);
  }
}
