// What a request carries. A secret goes only to the origin that it was given for.
import type { LoadOptions } from '../options.js';
import { parseUrl, type RequestTarget } from './url.js';

const ACCEPT = 'application/xml, text/xml, */*;q=0.1';

/** The headers of one load's requests. */
export class RequestHeaders {
  readonly #given: NonNullable<LoadOptions['headers']>;
  /** By origin, from the first URL there that had a user name or a password. */
  readonly #authorizations = new Map<string, string>();

  constructor(given: LoadOptions['headers'] = {}) {
    this.#given = given;
  }

  /** Keeps a URL's credentials for later requests to its origin, such as those for its imports. */
  remember({ url, authorization }: RequestTarget): void {
    if (authorization === undefined || this.#authorizations.has(url.origin)) return;
    this.#authorizations.set(url.origin, authorization);
  }

  /** As in curl, a header that is given takes the place of one that would be made. */
  of({ url, authorization = this.#authorizations.get(url.origin) }: RequestTarget): Record<string, string> {
    const headers = new Map([['accept', ACCEPT]]);
    if (authorization !== undefined) headers.set('authorization', authorization);
    for (const [origin, given] of Object.entries(this.#given)) {
      if (parseUrl(origin)?.origin !== url.origin) continue;
      for (const [name, value] of Object.entries(given)) headers.set(name.toLowerCase(), value);
    }
    return Object.fromEntries(headers);
  }
}
