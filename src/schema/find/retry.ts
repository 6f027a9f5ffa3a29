// When to ask again after a server has said that it is busy.

/** Too Many Requests, and Service Unavailable. */
export const BUSY_STATUSES: ReadonlySet<number> = new Set([429, 503]);
export const MOST_RETRIES = 3;
/** In milliseconds. It doubles with each retry. */
const FIRST_DELAY = 500;

/** In milliseconds. `Retry-After` is a number of seconds or a date (RFC 9110, section 10.2.3). */
export function delayBeforeRetry(retryAfter: string | null, earlierRetries: number): number {
  const text = retryAfter?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  // Every form of date starts with the day's name, and is in GMT even where it does not say so.
  const date = /^[a-z]{3}/i.test(text) ? Date.parse(text.endsWith('GMT') ? text : `${text} GMT`) : NaN;
  return Number.isNaN(date) ? FIRST_DELAY * 2 ** earlierRetries : Math.max(0, date - Date.now());
}
