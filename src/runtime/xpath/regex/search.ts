// Backtracking that never tries a fork twice at one index, and so takes linear time. Back-references defeat
// that, and are held by a budget of steps.
import { fail } from '../error.js';
import { caseVariants, type RegexProgram } from './program.js';

const LINE_FEED = '\n';
const LAST_BMP_CODE_POINT = 0xffff;
/** In place of an index in the text: this way of matching has failed, or this group took no part. */
const NOWHERE = -1;
const BASE_STEPS = 5_000_000;
const STEPS_PER_CHARACTER = 200;

/** Where the match (slots 0 and 1) and each group start and end; -1 for a group that took no part. */
export type RegexMatch = readonly [start: number, end: number, ...groups: number[]];

/** The same while a match is being tried. */
type Slots = readonly number[];

function withSlot(slots: Slots, slot: number, at: number): Slots {
  const copy = [...slots];
  copy[slot] = at;
  return copy;
}

class Search {
  private readonly program: RegexProgram;
  private readonly text: string;
  private readonly hasReferences: boolean;
  /** By index in the text: the forks that were tried there. */
  private readonly tried = new Map<number, Set<number | string>>();
  private steps: number;

  constructor(program: RegexProgram, text: string) {
    this.program = program;
    this.text = text;
    this.hasReferences = program.code.some(({ kind }) => kind === 'backReference');
    this.steps = BASE_STEPS + STEPS_PER_CHARACTER * text.length;
  }

  /** The first match that starts at `from` or later. */
  find(from: number): RegexMatch | undefined {
    // The forks on the way to the last match did not fail.
    this.tried.delete(from);
    for (let start = from; start <= this.text.length; start += this.widthAt(start)) {
      const match = this.matchAt(start);
      if (match) return match;
      this.tried.delete(start);
    }
    return undefined;
  }

  private widthAt(at: number): number {
    return (this.text.codePointAt(at) ?? 0) > LAST_BMP_CODE_POINT ? 2 : 1;
  }

  private spend(steps: number): void {
    if ((this.steps -= steps) < 0) fail('limit', 'the regular expression takes too many steps');
  }

  /** Notes that a fork is tried here, and tells whether that is the first time. */
  private isNew(counter: number, at: number, slots: Slots): boolean {
    let forks = this.tried.get(at);
    if (!forks) this.tried.set(at, (forks = new Set()));
    if (this.hasReferences) this.spend(slots.length * 4);
    const fork = this.hasReferences ? `${counter} ${slots.join()}` : counter;
    if (forks.has(fork)) return false;
    forks.add(fork);
    return true;
  }

  /** The index after a copy of what a group has captured. A group that took no part has captured the empty text. */
  private afterCopy(group: number, slots: Slots, from: number): number {
    const ignoresCase = this.program.flags.includes('i');
    const [start = NOWHERE, end = NOWHERE] = slots.slice(2 * group);
    let at = from;
    for (let i = start; i < end; i += this.widthAt(i), at += this.widthAt(at)) {
      this.spend(1);
      const wanted = this.text.codePointAt(i);
      const found = this.text.codePointAt(at);
      if (wanted === undefined || found === undefined) return NOWHERE;
      if (found !== wanted && !(ignoresCase && caseVariants(wanted).includes(found))) return NOWHERE;
    }
    return at;
  }

  private matchAt(start: number): RegexMatch | undefined {
    const { text } = this;
    const { code, flags, groups } = this.program;
    const isMultiline = flags.includes('m');
    const pending: [counter: number, at: number, slots: Slots][] = [
      [0, start, new Array<number>(2 * groups + 2).fill(NOWHERE)],
    ];
    for (let thread = pending.pop(); thread; thread = pending.pop()) {
      let [counter, at, slots] = thread;
      while (at >= 0) {
        this.spend(1);
        const instruction = code[counter];
        if (!instruction) return [start, at, ...slots.slice(2)];
        switch (instruction.kind) {
          case 'set': {
            const codePoint = text.codePointAt(at);
            at = codePoint !== undefined && instruction.has(codePoint) ? at + this.widthAt(at) : NOWHERE;
            break;
          }
          case 'fork':
            if (this.isNew(counter, at, slots)) pending.push([counter + instruction.second, at, slots]);
            else at = NOWHERE;
            counter += instruction.first - 1;
            break;
          case 'jump':
            counter += instruction.by - 1;
            break;
          case 'save':
            slots = withSlot(slots, instruction.slot, at);
            break;
          case 'backReference':
            at = this.afterCopy(instruction.group, slots, at);
            break;
          case 'start': {
            const startsLine = isMultiline && text[at - 1] === LINE_FEED && at < text.length;
            if (at > 0 && !startsLine) at = NOWHERE;
            break;
          }
          case 'end': {
            const endsLine = isMultiline && text[at] === LINE_FEED;
            if (at < text.length && !endsLine) at = NOWHERE;
          }
        }
        counter++;
      }
    }
    return undefined;
  }
}

export function hasMatch(program: RegexProgram, text: string): boolean {
  return new Search(program, text).find(0) !== undefined;
}

/** From left to right, without overlap. */
export function allMatches(program: RegexProgram, text: string): RegexMatch[] {
  if (hasMatch(program, '')) fail('FORX0003', 'the regular expression matches the empty string');
  const search = new Search(program, text);
  const matches: RegexMatch[] = [];
  for (let match = search.find(0); match; match = search.find(Math.max(match[1], match[0] + 1)))
    matches.push(match);
  return matches;
}
