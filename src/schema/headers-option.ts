// The option `headers` and its flag. No message quotes a part of either, since any part may be a misplaced secret.
import type { Flag } from '../options/flag.js';
import type { OptionKind } from '../options/row.js';
import { isRecord } from '../runtime/base/option-table.js';
import { isRemote, parseUrl } from './find/url.js';
import type { LoadOptions } from './options.js';

type HeadersByOrigin = NonNullable<LoadOptions['headers']>;

/** RFC 9110, sections 5.1 and 5.5. */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t -~\x80-\xFF]*$/;
const FLAG_ARGUMENT = /^([^=]*)=([^:]*):(.*)$/s;

function isOrigin(text: string): boolean {
  const url = parseUrl(text);
  return url !== undefined && isRemote(url) && url.href === `${url.origin}/`;
}

function isPlainRecord(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(Symbol.iterator in value);
}

function faultOfHeaders(headers: unknown, name: string): string | undefined {
  if (!isPlainRecord(headers)) return `${name} must be an object of headers`;
  for (const [header, value] of Object.entries(headers)) {
    if (!HEADER_NAME.test(header)) return `${name} has a key that cannot be the name of a header`;
    if (typeof value === 'string' && HEADER_VALUE.test(value)) continue;
    return `${name}[${JSON.stringify(header)}] must be a string of Latin-1 characters, on one line`;
  }
  return undefined;
}

export const headersOption: OptionKind<HeadersByOrigin> = {
  mergesEntries: true,
  faultOf(byOrigin, name) {
    if (!isPlainRecord(byOrigin) || !Object.keys(byOrigin).every(isOrigin)) {
      return `${name} must say which origin gets each header, as in { 'https://example.com': { Name: 'value' } } (--header 'https://example.com=Name: value')`;
    }
    return Object.entries(byOrigin)
      .map(([origin, headers]) => faultOfHeaders(headers, `${name}[${JSON.stringify(origin)}]`))
      .find((fault) => fault !== undefined);
  },
};

/** It refuses nothing itself, because the parser of arguments would repeat the argument. The option's check does. */
export const headerFlag: Flag<HeadersByOrigin> = {
  syntax: '--header <origin=name:value>',
  help: 'a header for downloads from that origin (repeatable)',
  read({ text }, earlier = {}) {
    const [, origin = '', name = '', value = ''] = FLAG_ARGUMENT.exec(text) ?? [];
    return { ...earlier, [origin]: { ...earlier[origin], [name]: value.trim() } };
  },
};
