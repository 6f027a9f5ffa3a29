// Values of simple types: guesses, the most readable first, of which the runtime's datatypes keep the valid ones.
import type {
  AtomicType,
  ListType,
  Model,
  SimpleType,
  UnionType,
  XPathExpression,
} from '../../model/components.js';
import type { CountRange } from '../../model/particles.js';
import { type Literal, accepts, lengthRange, literal, nearestBuiltIn } from '../shared/values.js';
import { decimalText, floatText, temporalText } from './ordered-text.js';
import { LONGEST_VALUE, patternText } from './pattern-text.js';
import type { Random } from './random.js';

/** Each guess is told its number, the `attempt`. Early ones are the most readable, and later ones range wider. */
const MOST_ATTEMPTS = 400;
const SMALL_A = 0x61;
const SMALL_Z = 0x7a;
const ANY_LENGTH = { min: 0, max: Infinity };
const TYPES_WITH_SPACES = ['string', 'normalizedString', 'token', 'anySimpleType', 'anyAtomicType'];
const LANGUAGES = ['en', 'de', 'fr', 'es', 'ja', 'en-GB', 'pt-BR'];

export interface GuessInputs {
  readonly model: Model;
  readonly random: Random;
  /** The name of the element or attribute, from which text is made. */
  readonly name: string;
}

function letters(count: number, random: Random): string {
  return Array.from({ length: count }, () => String.fromCharCode(random.between(SMALL_A, SMALL_Z))).join('');
}

/** `head` and `tail`, cut or filled between them to an allowed length. */
function fitted(head: string, tail: string, { min, max }: CountRange, random: Random): string {
  const start = [...head].slice(0, Math.max(0, max - tail.length));
  if (start.length === 0) return letters(max, random);
  return start.join('') + letters(min - start.length - tail.length, random) + tail;
}

function languageText({ min, max }: CountRange, random: Random, attempt: number): string {
  if (attempt < 4) return random.pick(LANGUAGES);
  const length = Math.min(max, Math.max(min, 2));
  return letters(length, random).replace(/(.{5}).(?=.)/g, '$1-');
}

function binaryText(isHex: boolean, { min, max }: CountRange, random: Random): string {
  const bytes = Array.from({ length: Math.max(min, Math.min(max, 6)) }, () => random.between(0, 255));
  if (isHex) return bytes.map((byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join('');
  return btoa(bytes.map((byte) => String.fromCharCode(byte)).join(''));
}

function atomicText(type: AtomicType, { random, name }: GuessInputs, attempt: number): string | undefined {
  const facets = type.effectiveFacets;
  const lengths = lengthRange(facets);
  const builtIn = nearestBuiltIn(type);
  const number = random.between(1, 99 * (1 + attempt) ** 2);
  // An entity needs a DTD, and a notation an enumeration.
  if (lengths.min > Math.min(LONGEST_VALUE, lengths.max) || builtIn === 'ENTITY' || builtIn === 'NOTATION')
    return undefined;
  switch (type.primitive?.name) {
    case 'boolean':
      return random.pick(attempt < 4 ? ['true', 'false'] : ['true', 'false', '1', '0']);
    case 'decimal':
      return decimalText(facets, random, attempt);
    case 'float':
    case 'double':
      return floatText(facets, random, attempt);
    case 'hexBinary':
    case 'base64Binary':
      return binaryText(builtIn === 'hexBinary', lengths, random);
    case 'anyURI': {
      const head = lengths.max < 30 ? name : `https://example.com/${encodeURIComponent(name)}`;
      return fitted(head, `-${number}`, lengths, random);
    }
    case 'QName':
    case 'string':
    case undefined: {
      if (builtIn === 'language') return languageText(lengths, random, attempt);
      const separator = TYPES_WITH_SPACES.includes(builtIn) && attempt < 2 ? ' ' : '-';
      return fitted(name, `${separator}${number}`, lengths, random);
    }
    default:
      return temporalText(builtIn, facets, random, attempt);
  }
}

function listGuess(type: ListType, inputs: GuessInputs, attempt: number): Literal | undefined {
  const { min, max } = lengthRange(type.effectiveFacets);
  const count = Math.max(min, Math.min(max, inputs.random.between(attempt < 8 ? 1 : 0, 3)));
  const items: Literal[] = [];
  for (let i = 0; i < count && count <= LONGEST_VALUE / 10; i++) {
    const item = findValue(type.itemType, inputs, ({ value }) => /^[^ \t\n\r]+$/.test(value));
    if (!item) return undefined;
    items.push(item);
  }
  return {
    value: items.map(({ value }) => value).join(' '),
    prefixes: items.flatMap(({ prefixes }) => prefixes),
  };
}

/** All items of a list are rarely valid at once, so each is taken from the first text in which it is. */
function listFromPattern(
  type: ListType,
  step: readonly string[],
  { model, random }: GuessInputs,
  attempt: number,
): string | undefined {
  const write = (): string[] | undefined => patternText(step, ANY_LENGTH, random, attempt)?.split(' ');
  const isValid = (item: string): boolean => accepts(model, type.itemType, literal(item));
  let items = write();
  for (let tries = 0; items && tries < 40 && !items.every(isValid); tries++) {
    const others = write();
    items = items.map((item, i) => (isValid(item) ? item : (others?.[i] ?? item)));
  }
  return items?.join(' ');
}

/** The numbers and strings that assertions mention are likely to matter to them, alone or at the start of `text`. */
export function hintFrom(
  assertions: readonly XPathExpression[],
  text: string,
  random: Random,
): string | undefined {
  const mentioned = assertions.flatMap(({ test }) =>
    [...test.matchAll(/'([^']*)'|"([^"]*)"|\b\d+(?:\.\d+)?\b/g)].map(([whole, a, b]) => a ?? b ?? whole),
  );
  if (mentioned.length === 0) return undefined;
  let word = random.pick(mentioned);
  if (/^\d+$/.test(word)) word = `${BigInt(word) + BigInt(random.between(-1, 1))}`;
  return random.pick([word, word, text.replace(/\w+/, () => word)]);
}

function guessFromPattern(
  type: SimpleType,
  step: readonly string[],
  inputs: GuessInputs,
  attempt: number,
): string | undefined {
  if (type.variety === 'list' && attempt % 16 === 9) return listFromPattern(type, step, inputs, attempt);
  // Only for these do the length facets count characters.
  const isText =
    type.variety === 'atomic' && (type.primitive?.name === 'string' || type.primitive?.name === 'anyURI');
  const lengths = isText ? lengthRange(type.effectiveFacets) : ANY_LENGTH;
  return patternText(step, lengths, inputs.random, attempt - 3);
}

function guessFromParts(
  type: ListType | UnionType,
  inputs: GuessInputs,
  attempt: number,
): Literal | undefined {
  // Each item or member searches on its own, so more attempts would multiply.
  if (attempt > 40) return undefined;
  if (type.variety === 'list') return listGuess(type, inputs, attempt);
  if (type.memberTypes.length === 0) return undefined;
  const member = inputs.random.pick(type.memberTypes);
  return member.variety === 'union' ? guess(member, inputs, attempt) : findValue(member, inputs);
}

function guess(type: SimpleType, inputs: GuessInputs, attempt: number): Literal | undefined {
  const { random } = inputs;
  const { patterns, enumeration, assertions } = type.effectiveFacets;
  // The first guesses, and every fourth, ignore the patterns: a readable value often matches anyway.
  const followsPattern = patterns && attempt > 2 && attempt % 4 !== 0;
  let text: string | undefined;
  if (followsPattern) text = guessFromPattern(type, random.pick(patterns), inputs, attempt);
  else if (enumeration) return random.pick(enumeration);
  else if (type.variety === 'atomic') text = atomicText(type, inputs, attempt);
  else return guessFromParts(type, inputs, attempt);
  if (text === undefined) return undefined;
  const hint = assertions && attempt % 2 ? hintFrom(assertions, text, random) : undefined;
  return literal(hint ?? text);
}

/** A valid value that is also `wanted`. */
export function findValue(
  type: SimpleType,
  inputs: GuessInputs,
  wanted: (value: Literal) => boolean = () => true,
): Literal | undefined {
  const fits = (value: Literal): boolean => accepts(inputs.model, type, value) && wanted(value);
  const { enumeration, patterns } = type.effectiveFacets;
  const listed = enumeration && inputs.random.rotate(enumeration).find(fits);
  // A pattern may ask for another spelling of a listed value.
  if (listed || (enumeration && !patterns)) return listed;
  for (let attempt = 0, work = 0; attempt < MOST_ATTEMPTS && work < 4 * LONGEST_VALUE; attempt++) {
    const value = guess(type, inputs, attempt);
    if (value && fits(value)) return value;
    work += value?.value.length ?? 0;
  }
  return undefined;
}
