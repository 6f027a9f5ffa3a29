// From XSD's regular expressions to JavaScript's with the flag `u`, which is what JSON Schema has.
import { unicodeBlock } from '../../pattern/blocks.js';
import { NAME_PART, NAME_START } from '../../xml/names.js';

const ANY = '[\\s\\S]';
const LAST_CODE_POINT = 0x10ffff;
/** Every block starts and ends at a multiple of this. */
const BLOCK_STEP = 16;
const TOKEN = /\\[pP]\{[^}]*\}|\\.|./gsu;

/** The inside of a character class, and whether the class has all other characters instead. */
type CharacterClass = readonly [inside: string, isNegated: boolean];

const ESCAPES: Readonly<Record<string, CharacterClass>> = {
  s: [' \\t\\n\\r', false],
  d: ['\\p{Nd}', false],
  w: ['\\p{P}\\p{Z}\\p{C}', true],
  i: [`${NAME_START}:`, false],
  c: [`${NAME_PART}:`, false],
};

function rangesOfBlock(name: string): string | undefined {
  const has = unicodeBlock(name);
  if (!has) return undefined;
  const spell = (codePoint: number): string => `\\u{${codePoint.toString(16)}}`;
  let ranges = '';
  for (let at = 0; at < LAST_CODE_POINT; at += BLOCK_STEP) {
    if (!has(at)) continue;
    if (!has(at - 1)) ranges += `${spell(at)}-`;
    if (!has(at + BLOCK_STEP)) ranges += spell(at + BLOCK_STEP - 1);
  }
  return ranges;
}

/** Undefined for a token that stands for one character. */
function classOf(token: string): CharacterClass | undefined {
  const letter = token.startsWith('\\') ? token.charAt(1) : '';
  const isCapital = letter !== letter.toLowerCase();
  if (letter.toLowerCase() === 'p') {
    if (!token.startsWith('Is', 3)) return [token, false];
    const ranges = rangesOfBlock(token.slice(5, -1));
    // In XSD 1.1 an unknown block, negated or not, has every character.
    return ranges === undefined ? ['\\s\\S', false] : [ranges, isCapital];
  }
  const escape = ESCAPES[letter.toLowerCase()];
  return escape && [escape[0], escape[1] !== isCapital];
}

function spell([inside, isNegated]: CharacterClass): string {
  return `[${isNegated ? '^' : ''}${inside}]`;
}

/** Takes the tokens of a class from the end of `tokens`, up to its closing bracket. */
function takeClass(tokens: string[]): string {
  const isNegated = tokens.at(-1) === '^' && tokens.pop() !== undefined;
  const isAtEnd = (ahead: number): boolean =>
    (tokens.at(-ahead) ?? ']') === ']' || (tokens.at(-ahead) === '-' && tokens.at(-ahead - 1) === '[');
  const character = (token = ''): string => (token === '-' || token === '^' ? `\\${token}` : token);
  let inside = '';
  const others: string[] = [];
  while (!isAtEnd(1)) {
    const token = tokens.pop() ?? '';
    const set = classOf(token);
    if (set?.[1]) others.push(spell(set));
    else if (set) inside += set[0];
    else if (tokens.at(-1) === '-' && !isAtEnd(1) && !isAtEnd(2))
      inside += `${character(token)}${tokens.pop()}${character(tokens.pop())}`;
    else inside += character(token);
  }
  // A look ahead is tried once, so alternatives that overlap do not multiply when the class repeats.
  const union = `(?:(?${isNegated ? '!' : '='}${[`[${inside}]`, ...others].join('|')})${ANY})`;
  const own = others.length > 0 ? union : spell([inside, isNegated]);
  if (tokens.pop() !== '-') return own;
  tokens.pop();
  const subtracted = takeClass(tokens);
  tokens.pop();
  return `(?:(?!${subtracted})${own})`;
}

const OUTSIDE_CLASSES: Readonly<Record<string, string>> = {
  '.': '[^\\n\\r]',
  '^': '\\^',
  $: '\\$',
  '\\-': '-',
};

function translate(source: string): string {
  const tokens = (source.match(TOKEN) ?? []).reverse();
  let result = '';
  for (let token; (token = tokens.pop()) !== undefined;) {
    const set = classOf(token);
    if (token === '[') result += takeClass(tokens);
    else if (set) result += /^\\[pP]\{\w+\}$/.test(set[0]) && !set[1] ? set[0] : spell(set);
    else result += OUTSIDE_CLASSES[token] ?? token;
  }
  return result;
}

/** Matches the texts that match one of these legal patterns. */
export function nativePattern(sources: readonly string[]): string {
  return `^(?:${sources.map(translate).join('|')})$`;
}
