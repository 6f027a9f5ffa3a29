import type { CharacterSet, PatternNode } from './tree.js';

const ASCII_SIZE = 128;
const MOST_WAYS = 2000;
const MOST_LENGTH = 500;
/** What a count with no maximum is reckoned as. Its square is over MOST_WAYS, so no path has two such counts. */
const UNBOUNDED_COUNT = 50;

interface Translation {
  readonly source: string;
  /** In how many ways a backtracking engine can try it. */
  readonly ways: number;
  /** How many characters one way can take. */
  readonly length: number;
}

function asciiClass(has: CharacterSet): string {
  let inside = '';
  for (let code = 0; code < ASCII_SIZE; code++)
    if (has(code)) inside += `\\x${code.toString(16).padStart(2, '0')}`;
  return `[${inside}]`;
}

function translate(node: PatternNode): Translation {
  if (node.kind === 'set' || node.kind === 'repeat') {
    const { min, max } = node;
    const body =
      node.kind === 'set' ? { source: asciiClass(node.has), ways: 1, length: 1 } : translate(node.body);
    // A group with no maximum would make the engine keep a stack as long as the text.
    const repetitions = max < Infinity || node.kind === 'repeat' ? max : min + UNBOUNDED_COUNT;
    return {
      source: `(?:${body.source}){${min},${max < Infinity ? max : ''}}`,
      ways: (repetitions - min + 1) * body.ways ** repetitions,
      length: repetitions * body.length,
    };
  }
  const isChoice = node.kind === 'choice';
  const items = node.items.map(translate);
  return {
    source: `(?:${items.map(({ source }) => source).join(isChoice ? '|' : '')})`,
    ways: items.reduce((all, { ways }) => (isChoice ? all + ways : all * ways), isChoice ? 0 : 1),
    length: items.reduce((all, { length }) => all + length, 1),
  };
}

/**
 * A native expression for the ASCII texts that match, if backtracking in it is bounded and so takes linear
 * time. For an IBAN it is four times as fast as the automaton.
 */
export function nativeExpression(root: PatternNode): RegExp | undefined {
  const { source, ways, length } = translate(root);
  return ways <= MOST_WAYS && length <= MOST_LENGTH ? new RegExp(`^${source}$`) : undefined;
}
