// Values of simple types: guesses, the most readable first, of which the runtime's datatypes keep the valid ones.
import type { AtomicType, ListType, Model, SimpleType, XPathExpression } from '../../model/components.js';
import type { CountRange } from '../../model/particles.js';
import { type Literal, accepts, lengthRange, literal, nearestBuiltIn } from '../shared/values.js';
import { decimalText, floatText, temporalText } from './ordered-text.js';
import { LONGEST_VALUE, patternText } from './pattern-text.js';
import type { Random } from './random.js';

const ROUNDS = 400;
const ANY_LENGTH = { min: 0, max: Infinity };
const LANGUAGES = ['en', 'de', 'fr', 'es', 'ja', 'en-GB', 'pt-BR'];

export interface Guessing {
  readonly model: Model;
  readonly random: Random;
  /** The name of the element or attribute, from which text is made. */
  readonly name: string;
}

function letters(count: number, random: Random): string {
  return Array.from({ length: count }, () => String.fromCharCode(random.between(97, 122))).join('');
}

/** `head` and `tail`, cut or filled between them to an allowed length. */
function fitted(head: string, tail: string, { min, max }: CountRange, random: Random): string {
  const start = [...head].slice(0, Math.max(0, max - tail.length));
  if (start.length === 0) return letters(max, random);
  return start.join('') + letters(min - start.length - tail.length, random) + tail;
}

function languageText({ min, max }: CountRange, random: Random, round: number): string {
  if (round < 4) return random.pick(LANGUAGES);
  const length = Math.min(max, Math.max(min, 2));
  return letters(length, random).replace(/(.{5}).(?=.)/g, '$1-');
}

function binaryText(isHex: boolean, { min, max }: CountRange, random: Random): string {
  const bytes = Array.from({ length: Math.max(min, Math.min(max, 6)) }, () => random.between(0, 255));
  const buffer = Buffer.from(bytes);
  return isHex ? buffer.toString('hex').toUpperCase() : buffer.toString('base64');
}

function atomicText(type: AtomicType, { random, name }: Guessing, round: number): string | undefined {
  const facets = type.effectiveFacets;
  const lengths = lengthRange(facets);
  const builtIn = nearestBuiltIn(type);
  const number = random.between(1, 99 * (1 + round) ** 2);
  // An entity needs a DTD, and a notation an enumeration.
  if (lengths.min > Math.min(LONGEST_VALUE, lengths.max) || builtIn === 'ENTITY' || builtIn === 'NOTATION')
    return undefined;
  switch (type.primitive?.name) {
    case 'boolean':
      return random.pick(round < 4 ? ['true', 'false'] : ['true', 'false', '1', '0']);
    case 'decimal':
      return decimalText(facets, random, round);
    case 'float':
    case 'double':
      return floatText(facets, random, round);
    case 'hexBinary':
    case 'base64Binary':
      return binaryText(builtIn === 'hexBinary', lengths, random);
    case 'anyURI':
      return fitted(
        lengths.max < 30 ? name : `https://example.com/${encodeURIComponent(name)}`,
        `-${number}`,
        lengths,
        random,
      );
    case 'QName':
    case 'string':
    case undefined:
      if (builtIn === 'language') return languageText(lengths, random, round);
      return fitted(
        name,
        `${/[sS]tring|token|^any/.test(builtIn) && round < 2 ? ' ' : '-'}${number}`,
        lengths,
        random,
      );
    default:
      return temporalText(builtIn, facets, random, round);
  }
}

function listGuess(type: ListType, guessing: Guessing, round: number): Literal | undefined {
  const { min, max } = lengthRange(type.effectiveFacets);
  const count = Math.max(min, Math.min(max, guessing.random.between(round < 8 ? 1 : 0, 3)));
  const items: Literal[] = [];
  for (let i = 0; i < count && count <= LONGEST_VALUE / 10; i++) {
    const item = findValue(type.itemType, guessing, ({ value }) => /^[^ \t\n\r]+$/.test(value));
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
  { model, random }: Guessing,
  round: number,
): string | undefined {
  const write = (): string[] | undefined => patternText(step, ANY_LENGTH, random, round)?.split(' ');
  const isValid = (item: string): boolean => accepts(model, type.itemType, literal(item));
  let items = write();
  for (let tries = 0; items && tries < 40 && !items.every(isValid); tries++) {
    const others = write()!;
    items = items.map((item, i) => (isValid(item) ? item : (others[i] ?? item)));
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

function guess(type: SimpleType, guessing: Guessing, round: number): Literal | undefined {
  const { random } = guessing;
  const { patterns, enumeration, assertions } = type.effectiveFacets;
  let text: string | undefined;
  if (patterns && round > 2 && round % 4 !== 0) {
    const isText = type.variety === 'atomic' && /^(string|anyURI)$/.test(type.primitive?.name ?? '');
    const lengths = isText ? lengthRange(type.effectiveFacets) : ANY_LENGTH;
    const step = random.pick(patterns);
    text =
      type.variety === 'list' && round % 16 === 9
        ? listFromPattern(type, step, guessing, round)
        : patternText(step, lengths, random, round - 3);
  } else if (enumeration) return random.pick(enumeration);
  else if (type.variety === 'atomic') text = atomicText(type, guessing, round);
  // Each of these searches on its own, so more rounds would multiply.
  else if (round > 40) return undefined;
  else if (type.variety === 'list') return listGuess(type, guessing, round);
  else if (type.memberTypes.length) {
    const member = random.pick(type.memberTypes);
    return member.variety === 'union' ? guess(member, guessing, round) : findValue(member, guessing);
  }
  if (text === undefined) return undefined;
  const hint = assertions && round % 2 ? hintFrom(assertions, text, random) : undefined;
  return literal(hint ?? text);
}

/** A valid value that is also `wanted`. */
export function findValue(
  type: SimpleType,
  guessing: Guessing,
  wanted: (value: Literal) => boolean = () => true,
): Literal | undefined {
  const fits = (value: Literal): boolean => accepts(guessing.model, type, value) && wanted(value);
  const { enumeration, patterns } = type.effectiveFacets;
  const listed = enumeration && guessing.random.rotate(enumeration).find(fits);
  // A pattern may ask for another spelling of a listed value.
  if (listed || (enumeration && !patterns)) return listed;
  for (let round = 0, work = 0; round < ROUNDS && work < 4 * LONGEST_VALUE; round++) {
    const value = guess(type, guessing, round);
    if (value && fits(value)) return value;
    work += value?.value.length ?? 0;
  }
  return undefined;
}
