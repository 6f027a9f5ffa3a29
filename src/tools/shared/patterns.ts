// What the runtime's parsed patterns can tell about the texts that match them.
import { type Range, times } from '../../model/particles.js';
import { unicodeBlock } from '../../runtime/pattern/blocks.js';
import { parsePattern } from '../../runtime/pattern/parser.js';
import type { PatternNode, PatternTree } from '../../runtime/pattern/tree.js';
import { NAME_PART, NAME_START } from '../../runtime/xml/names.js';
import { memo } from './memo.js';

const LAST = 0x10ffff;
const CATEGORIES = 'Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Zs Zl Zp Sm Sc Sk So Cc Cf Co Cn';

/** The patterns of one step of derivation, which are alternatives. */
export const treeOf = memo((step: readonly string[]): PatternTree =>
  parsePattern(step.join('|'), '1.1', unicodeBlock),
);

export const lengthsOf: (node: PatternNode) => Range = memo((node: PatternNode): Range => {
  if (node.kind === 'set') return { min: node.min, max: node.max };
  if (node.kind === 'repeat') {
    const { min, max } = lengthsOf(node.body);
    return { min: times(node.min, min), max: times(node.max, max) };
  }
  const ranges = node.items.map(lengthsOf);
  return node.kind === 'choice'
    ? ranges.reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }))
    : ranges.reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), { min: 0, max: 0 });
});

function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= LAST);
}

let knownEdges: number[] | undefined;

/** Where the Unicode category changes, or whether a character can be in a name. */
function categoryEdges(): number[] {
  if (knownEdges) return knownEdges;
  let all = '';
  for (let start = 0; start < LAST; start += 0x800) {
    if (start !== 0xd800) all += String.fromCodePoint(...Array.from({ length: 0x800 }, (_, i) => start + i));
  }
  const partitions = [
    CATEGORIES.split(' ').map((name) => `\\p{${name}}`),
    [`[${NAME_START}]`, `[^${NAME_START}]`],
    [`[${NAME_PART}]`, `[^${NAME_PART}]`],
  ];
  return (knownEdges = partitions.flatMap((classes) => {
    const runs = new RegExp(classes.map((each) => `${each}{1,4096}`).join('|'), 'gu');
    return Array.from(all.matchAll(runs), ([run]) => run.codePointAt(0)!);
  }));
}

function blockEdges(name: string): number[] {
  const has = unicodeBlock(name);
  const edges: number[] = [];
  for (let code = 1; has && code <= LAST; code++) if (has(code) !== has(code - 1)) edges.push(code);
  return edges;
}

/** Characters that stand for all: no set in the patterns changes between one of them and the next. */
export function edgesOf(sources: readonly string[]): number[] {
  const text = sources.join('');
  const named = [...new Set(`${text}\t\n\r :`)].map((character) => character.codePointAt(0)!);
  const blocks = new Set(Array.from(text.matchAll(/\{Is([\w-]+)\}/g), ([, name]) => name!));
  const edges = new Set([
    ...named.flatMap((code) => [code, code + 1]),
    0xe000,
    0x10000,
    ...(/\\[pdwic]/i.test(text) ? categoryEdges() : []),
    ...[...blocks].flatMap(blockEdges),
  ]);
  return [...edges].filter(isXmlCharacter).sort((a, b) => a - b);
}
