import type { PatternNode, PatternTree } from './tree.js';

/** What is left to match: a node from some point on, and then `next`. Equal threads are one object. */
export class Thread {
  readonly id: number;
  /** Absent at the end of the pattern. */
  readonly node: PatternNode | undefined;
  /** Items passed in a sequence, or repetitions done of a quantified node. */
  readonly count: number;
  readonly next: Thread;
  /** The threads that continue with this one. */
  before: Map<number, Thread> | undefined;
  /** The last pass that reached this thread. */
  visited = 0;
  /** On the thread that has done `min` repetitions: the fewest repetitions, `min` or more, seen in the pass `leastAt`. */
  least = 0;
  leastAt = 0;

  constructor(id: number, node?: PatternNode, count = 0, next?: Thread) {
    this.id = id;
    this.node = node;
    this.count = count;
    this.next = next ?? this;
  }
}

/** The nondeterministic automaton of a pattern, built only as far as a text leads. */
export class Threads {
  readonly end = new Thread(0);
  /** How many threads exist. */
  made = 1;
  private readonly tree: PatternTree;
  private pass = 0;

  constructor(tree: PatternTree) {
    this.tree = tree;
  }

  start(): Thread[] {
    return this.closure([this.thread(this.tree.root, 0, this.end)]);
  }

  /** The threads that are left after a character. */
  advance(threads: readonly Thread[], codePoint: number): Thread[] {
    const moved: Thread[] = [];
    for (const thread of threads) {
      if (thread.node?.kind === 'set' && thread.node.has(codePoint))
        moved.push(this.repeated(thread, thread.node));
    }
    return this.closure(moved);
  }

  /** This automaton's thread for one of an earlier automaton. */
  adopt({ node, count, next }: Thread): Thread {
    return node ? this.thread(node, count, this.adopt(next)) : this.end;
  }

  private thread(node: PatternNode, count: number, next: Thread): Thread {
    const key = count * this.tree.size + node.id;
    next.before ??= new Map();
    let thread = next.before.get(key);
    if (!thread) {
      thread = new Thread(this.made++, node, count, next);
      next.before.set(key, thread);
    }
    return thread;
  }

  /** After one more repetition. With no upper bound, counts past `min` are all alike. */
  private repeated({ count, next }: Thread, node: PatternNode & { min: number; max: number }): Thread {
    if (count + 1 >= node.max) return next;
    return this.thread(node, node.max === Infinity ? Math.min(count + 1, node.min) : count + 1, next);
  }

  /** Whether another thread has met the minimum with a lower count, and so matches all that this one does. */
  private isDominated({ count, next }: Thread, node: PatternNode & { min: number }): boolean {
    if (count < node.min) return false;
    const record = this.thread(node, node.min, next);
    if (record.leastAt === this.pass && record.least < count) return true;
    record.leastAt = this.pass;
    record.least = count;
    return false;
  }

  /** Follows threads until each waits for a character or is at the end. */
  private closure(pending: Thread[]): Thread[] {
    const waiting: Thread[] = [];
    const pass = ++this.pass;
    for (let thread = pending.pop(); thread; thread = pending.pop()) {
      if (thread.visited === pass) continue;
      thread.visited = pass;
      const { node, count, next } = thread;
      if (!node) waiting.push(thread);
      else if (node.kind === 'set' || node.kind === 'repeat') {
        if (this.isDominated(thread, node)) continue;
        if (count >= node.min) pending.push(next);
        if (count >= node.max) continue;
        if (node.kind === 'set') waiting.push(thread);
        else pending.push(this.thread(node.body, 0, this.repeated(thread, node)));
      } else if (node.kind === 'choice') {
        for (const item of node.items) pending.push(this.thread(item, 0, next));
      } else {
        const item = node.items[count];
        const rest = count + 1 < node.items.length ? this.thread(node, count + 1, next) : next;
        pending.push(item ? this.thread(item, 0, rest) : next);
      }
    }
    return waiting.filter((thread) => thread.node?.kind !== 'set' || !this.isDominated(thread, thread.node));
  }
}
