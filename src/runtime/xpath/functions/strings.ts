import { collapse } from '../../datatypes/facets/white-space.js';
import { quote } from '../../base/wording.js';
import { findIllegalCharacter } from '../../xml/characters.js';
import { fail } from '../error.js';
import { compileRegex } from '../regex/dialect.js';
import type { RegexProgram } from '../regex/program.js';
import { allMatches, hasMatch, type RegexMatch } from '../regex/search.js';
import { integerOf, spell, stringOf, type Atomic } from '../values/atomic.js';
import { compareStrings } from '../values/compare.js';
import {
  asInteger,
  asString,
  atMostOne,
  atomize,
  isNode,
  oneString,
  optionalString,
} from '../values/items.js';
import type { Sequence } from '../values/items.js';
import {
  CODEPOINT_COLLATION,
  type DynamicContext,
  type FunctionDefinition,
  type FunctionTable,
} from './definition.js';
import { rangeOf } from './lists.js';
import { isAbsolute, resolveReference } from './uri.js';

const LAST_CODE_POINT = 0x10ffff;
const CACHED_PROGRAMS = 256;
const programs = new Map<string, RegexProgram>();

function programOf(
  { isLenient }: DynamicContext,
  pattern: Sequence,
  flagItems: Sequence | undefined,
): RegexProgram {
  const source = oneString(pattern);
  const flags = flagItems ? oneString(flagItems) : '';
  const key = `${isLenient} ${flags.length} ${flags}${source}`;
  let program = programs.get(key);
  if (!program) {
    if (programs.size >= CACHED_PROGRAMS) programs.clear();
    programs.set(key, (program = compileRegex(source, flags, isLenient)));
  }
  return program;
}

/** The texts before, between and after the matches. */
function gaps(text: string, matches: readonly RegexMatch[]): string[] {
  return [...matches, [text.length]].map(([start], i) => text.slice(matches[i - 1]?.[1] ?? 0, start));
}

function replace(
  this: DynamicContext,
  input: Sequence,
  pattern: Sequence,
  replacement: Sequence,
  flags?: Sequence,
): string {
  const text = optionalString(input) ?? '';
  const template = oneString(replacement);
  if (/[\\$]/.test(template.replace(/\\[\\$]|\$\d/g, '')))
    fail('FORX0004', `in the replacement ${quote(template)}, write \\\\ for \\ and \\$ for $`);
  const program = programOf(this, pattern, flags);
  const matches = allMatches(program, text);
  const fill = (match: RegexMatch): string =>
    template.replace(/\\(.)|\$(\d+)/g, (_, escaped: string | undefined, digits: string) => {
      if (escaped) return escaped;
      // Digits that would name a group beyond the last, and beyond 9, are literal text.
      let length = digits.length;
      while (+digits.slice(0, length) > Math.max(program.groups, 9)) length--;
      const slot = 2 * +digits.slice(0, length);
      return text.slice(match[slot] ?? 0, match[slot + 1] ?? 0) + digits.slice(length);
    });
  return gaps(text, matches)
    .map((gap, i) => {
      const match = matches[i];
      return match ? gap + fill(match) : gap;
    })
    .join('');
}

function normalizeUnicode(input: Sequence, formItems?: Sequence): string {
  const text = optionalString(input) ?? '';
  const form = formItems ? collapse(oneString(formItems)).toUpperCase() : 'NFC';
  if (form === '') return text;
  return /^NFK?[CD]$/.test(form)
    ? text.normalize(form)
    : fail('FOCH0003', `${quote(form)} is not a normalization form`);
}

function resolveUri(referenceItems: Sequence, baseItems?: Sequence): Atomic | undefined {
  const reference = optionalString(referenceItems);
  if (reference === undefined) return undefined;
  if (isAbsolute(reference)) return stringOf(reference, 'anyURI');
  const base = baseItems ? oneString(baseItems) : fail('FONS0005', 'an expression has no base URI');
  if (!isAbsolute(base)) fail('FORG0002', `the base ${quote(base)} is not an absolute URI`);
  return stringOf(resolveReference(base, reference), 'anyURI');
}

const SURROGATE = /[\uD800-\uDFFF]/;

export function codePointCount(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

function substring(input: Sequence, start: Sequence, length?: Sequence): string {
  const text = optionalString(input) ?? '';
  const range = rangeOf(start, length);
  return SURROGATE.test(text) ? [...text].slice(...range).join('') : text.slice(...range);
}

function translate(input: Sequence, fromItems: Sequence, toItems: Sequence): string {
  const [from, to] = [[...oneString(fromItems)], [...oneString(toItems)]];
  let result = '';
  for (const character of optionalString(input) ?? '') {
    const index = from.indexOf(character);
    result += index < 0 ? character : (to[index] ?? '');
  }
  return result;
}

function characterOf(item: Atomic): string {
  const code = asInteger(item);
  const character = code > 0 && code <= LAST_CODE_POINT ? String.fromCodePoint(code) : '\0';
  return findIllegalCharacter(character) < 0 ? character : fail('FOCH0001', `XML has no character ${code}`);
}

function escaping(unsafe: RegExp): FunctionDefinition {
  const escape = (character: string): string =>
    character < '\x80'
      ? `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
      : encodeURIComponent(character);
  return {
    arity: [1, 1],
    shape: 'string',
    body: (items) => (optionalString(items) ?? '').replace(unsafe, escape),
  };
}

export function stringValueOf(items: Sequence): string {
  const item = atMostOne(items);
  if (item === undefined) return '';
  return isNode(item) ? item.text : spell(item);
}

export const stringFunctions: FunctionTable = {
  'string-join': {
    arity: [2, 2],
    shape: 'string',
    body(items, separator) {
      return atomize(items)
        .map(this.isLenient ? spell : asString)
        .join(oneString(separator));
    },
  },
  translate: { arity: [3, 3], shape: 'string', body: translate },
  'codepoints-to-string': {
    arity: [1, 1],
    shape: 'string',
    body: (items) => atomize(items).map(characterOf).join(''),
  },
  'codepoint-equal': {
    arity: [2, 2],
    body(left, right) {
      const [a, b] = [optionalString(left), optionalString(right)];
      return a === undefined || b === undefined ? undefined : a === b;
    },
  },
  'normalize-unicode': { arity: [1, 2], shape: 'string', body: normalizeUnicode },
  'string-to-codepoints': {
    arity: [1, 1],
    body: (items) =>
      [...(optionalString(items) ?? '')]
        .flatMap((each) => each.codePointAt(0) ?? [])
        .map((code) => integerOf(code)),
  },
  compare: {
    arity: [2, 3],
    collates: true,
    body(left, right) {
      const [a, b] = [optionalString(left), optionalString(right)];
      return a === undefined || b === undefined ? undefined : integerOf(compareStrings(a, b));
    },
  },
  'default-collation': { arity: [0, 0], shape: 'string', body: () => CODEPOINT_COLLATION },
  substring: { arity: [2, 3], shape: 'string', body: substring },
  'encode-for-uri': escaping(/[^\w.~-]/gu),
  'iri-to-uri': escaping(/[^!-~]|[<>"{}|\\^`]/gu),
  'escape-html-uri': escaping(/[^ -~]/gu),
  'resolve-uri': { arity: [1, 2], body: resolveUri },
  matches: {
    arity: [2, 3],
    shape: 'boolean',
    body(input, pattern, flags?: Sequence) {
      return hasMatch(programOf(this, pattern, flags), optionalString(input) ?? '');
    },
  },
  replace: { arity: [3, 4], shape: 'string', body: replace },
  tokenize: {
    arity: [2, 3],
    body(input, pattern, flags?: Sequence) {
      const text = optionalString(input) ?? '';
      const matches = allMatches(programOf(this, pattern, flags), text);
      return text === '' ? [] : gaps(text, matches);
    },
  },
};
