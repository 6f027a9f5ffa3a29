import { Threads, type Thread } from './threads.js';
import type { PatternTree } from './tree.js';

const ASCII = 128;
const LAST_BMP_CODE_POINT = 0xffff;
const CODE_POINTS = 0x110000;

// The numbers of the first states. UNKNOWN marks a transition not yet worked out, and from DEAD nothing matches.
const UNKNOWN = 0;
const DEAD = 1;
const START = 2;

/** How many threads, table cells and other transitions are cached before all are forgotten. */
const CACHE_SIZE = 100_000;

/** A deterministic automaton, built lazily. Each character takes one step, so matching is linear. */
export class Matcher {
  private readonly tree: PatternTree;
  /** ASCII characters that no set tells apart share a column of the table. */
  private readonly columns = new Uint8Array(ASCII);
  private readonly width: number;
  private table = new Int32Array(0);
  private threads: Threads;
  private states: (readonly Thread[])[] = [];
  private accepting: boolean[] = [];
  private readonly statesByKey = new Map<string, number>();
  /** The transitions on other characters. */
  private readonly wide = new Map<number, number>();
  private cached = 0;

  constructor(tree: PatternTree) {
    this.tree = tree;
    const signatures = new Map<string, number>();
    for (let code = 0; code < ASCII; code++) {
      const signature = tree.sets.map((has) => +has(code)).join('');
      const column = signatures.get(signature) ?? signatures.size;
      signatures.set(signature, column);
      this.columns[code] = column;
    }
    this.width = signatures.size;
    this.threads = this.reset();
  }

  test(text: string): boolean {
    const { columns, width } = this;
    let state = START;
    for (let i = 0; i < text.length; i++) {
      let code = text.charCodeAt(i);
      let next: number;
      if (code < ASCII) next = this.table[state * width + columns[code]!] ?? UNKNOWN;
      else {
        code = text.codePointAt(i)!;
        if (code > LAST_BMP_CODE_POINT) i++;
        next = this.wide.get(state * CODE_POINTS + code) ?? UNKNOWN;
      }
      state = next === UNKNOWN ? this.learn(state, code) : next;
      if (state === DEAD) return false;
    }
    return this.accepting[state] === true;
  }

  /** Empties the cache of states and transitions. */
  private reset(): Threads {
    this.threads = new Threads(this.tree);
    this.table.fill(UNKNOWN);
    this.states = [[], []];
    this.accepting = [false, false];
    this.statesByKey.clear();
    this.wide.clear();
    this.cached = 0;
    this.stateOf(this.threads.start());
    return this.threads;
  }

  /** Works out a transition and caches it. */
  private learn(state: number, code: number): number {
    let from = state;
    let current = this.states[state]!;
    if (this.cached + this.threads.made > CACHE_SIZE) {
      const threads = this.reset();
      current = current.map((thread) => threads.adopt(thread));
      from = this.stateOf(current);
    }
    const left = this.threads.advance(current, code);
    const to = left.length ? this.stateOf(left) : DEAD;
    if (code < ASCII) this.table[from * this.width + this.columns[code]!] = to;
    else this.wide.set(from * CODE_POINTS + code, to);
    this.cached++;
    return to;
  }

  private stateOf(threads: readonly Thread[]): number {
    const key = threads
      .map(({ id }) => id)
      .sort((a, b) => a - b)
      .join();
    let state = this.statesByKey.get(key);
    if (state !== undefined) return state;
    state = this.states.push(threads) - 1;
    this.statesByKey.set(key, state);
    this.accepting.push(threads.includes(this.threads.end));
    this.cached += threads.length + this.width;
    if (this.table.length < this.states.length * this.width) {
      const table = new Int32Array(this.states.length * this.width * 2);
      table.set(this.table);
      this.table = table;
    }
    return state;
  }
}
