// What the runtime's parsed patterns can tell about the texts that match them.
import { memo } from '../../model/collections.js';
import { type CountRange, productOfRanges, sumOfRanges, unionOfRanges } from '../../model/particles.js';
import { unicodeBlock } from '../../runtime/pattern/blocks.js';
import { parsePattern } from '../../runtime/pattern/parse-pattern.js';
import type { PatternNode, PatternTree } from '../../runtime/pattern/tree.js';
import { NAME_PART, NAME_START } from '../../runtime/xml/names.js';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
const FIRST_SURROGATE = 0xd800;
const SURROGATE_COUNT = 0x800;
const AFTER_SURROGATES = FIRST_SURROGATE + SURROGATE_COUNT;
const REPLACEMENT_CHARACTER = 0xfffd;
const FIRST_SUPPLEMENTARY = 0x10000;
const LAST_CODE_POINT = 0x10ffff;
const CATEGORIES = 'Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Zs Zl Zp Sm Sc Sk So Cc Cf Co Cn';

/** The patterns of one step of derivation, which are alternatives. */
export const patternTreeOf = memo((step: readonly string[]): PatternTree =>
  parsePattern(step.join('|'), '1.1', unicodeBlock),
);

/** How many characters a text that matches can have. */
export const lengthsOf: (node: PatternNode) => CountRange = memo((node: PatternNode): CountRange => {
  if (node.kind === 'set') return { min: node.min, max: node.max };
  if (node.kind === 'repeat') return productOfRanges(node, lengthsOf(node.body));
  const ranges = node.items.map(lengthsOf);
  return node.kind === 'choice'
    ? ranges.reduce(unionOfRanges)
    : ranges.reduce(sumOfRanges, { min: 0, max: 0 });
});

export function codePointsOf(text: string): number[] {
  return [...text].flatMap((character) => character.codePointAt(0) ?? []);
}

function isXmlCharacter(code: number): boolean {
  if (code < SPACE) return code === TAB || code === LINE_FEED || code === CARRIAGE_RETURN;
  if (code >= FIRST_SUPPLEMENTARY) return code <= LAST_CODE_POINT;
  return code < FIRST_SURROGATE || (code >= AFTER_SURROGATES && code <= REPLACEMENT_CHARACTER);
}

/** Sets of character classes. The classes of one set do not overlap, and together they hold every character. */
const UNICODE_PARTITIONS = [
  CATEGORIES.split(' ').map((name) => `\\p{${name}}`),
  [`[${NAME_START}]`, `[^${NAME_START}]`],
  [`[${NAME_PART}]`, `[^${NAME_PART}]`],
];

/** The characters at which a partition changes from one class to another. Remembered, as it reads all of Unicode. */
const partitionEdges = memo((partitions: readonly (readonly string[])[]): number[] => {
  let allCharacters = '';
  for (let start = 0; start < LAST_CODE_POINT; start += SURROGATE_COUNT) {
    if (start === FIRST_SURROGATE) continue;
    allCharacters += String.fromCodePoint(...Array.from({ length: SURROGATE_COUNT }, (_, i) => start + i));
  }
  return partitions.flatMap((classes) => {
    const runs = new RegExp(classes.map((each) => `${each}{1,4096}`).join('|'), 'gu');
    return [...allCharacters.matchAll(runs)].flatMap(([run]) => run.codePointAt(0) ?? []);
  });
});

function blockEdges(name: string): number[] {
  const has = unicodeBlock(name);
  const edges: number[] = [];
  for (let code = 1; has && code <= LAST_CODE_POINT; code++)
    if (has(code) !== has(code - 1)) edges.push(code);
  return edges;
}

/** Characters that stand for all others: no set in the patterns changes between one of them and the next. */
export function edgesOf(sources: readonly string[]): number[] {
  const text = sources.join('');
  // The escapes `\s`, `\i` and `\c`, and the dot, single out these characters without naming them.
  const mentioned = codePointsOf(`${text}\t\n\r :`);
  const blockNames = new Set(text.match(/(?<=\{Is)[\w-]+(?=\})/g));
  const usesCategories = /\\[pdwic]/i.test(text);
  const edges = new Set([
    ...mentioned.flatMap((code) => [code, code + 1]),
    AFTER_SURROGATES,
    FIRST_SUPPLEMENTARY,
    ...(usesCategories ? partitionEdges(UNICODE_PARTITIONS) : []),
    ...[...blockNames].flatMap(blockEdges),
  ]);
  return [...edges].filter(isXmlCharacter).sort((a, b) => a - b);
}
