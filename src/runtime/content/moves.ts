// The moves from one leaf of a content model to another, and what they ask of the counts and do to them.
import type { ParticleNode } from './particles.js';

/** Stands for the index of a counter, where a move raises none. */
const NO_COUNTER = -1;

/** One way from the leaf that took the last child to the leaf that takes the next. */
export class Move<N extends ParticleNode = ParticleNode> {
  readonly from: N;
  readonly to: N;
  /** How many required children it passes over, apart from those that counts ask for. */
  readonly gap: number;
  /** The groups around `to` that are at least this deep are entered, or begin again. The root has depth 0. */
  readonly depth: number;
  /** How many of the counters go on. The others of `from` end, and the others of `to` begin. */
  readonly kept: number;
  /** The index of the counter that it raises. */
  readonly raised: number;
  /** False for most moves, which need not look at the counts. */
  readonly isCounted: boolean;

  /** The move stays inside `around`, and begins another occurrence of `repeated`. */
  constructor(from: N, to: N, gap: number, depth: number, around: ParticleNode, repeated?: ParticleNode) {
    this.from = from;
    this.to = to;
    this.gap = gap;
    this.depth = depth;
    this.kept = around.counters.length;
    this.raised = repeated ? to.counters.indexOf(repeated) : NO_COUNTER;
    this.isCounted = this.raised >= 0 || Math.max(from.counters.length, to.counters.length) > this.kept;
  }

  /** How many children are missing before it can be made. There is a count for each counter of `from`. */
  missing(counts: readonly number[]): number {
    const { kept, raised } = this;
    let { gap } = this;
    if (!this.isCounted) return gap;
    const { counters } = this.from;
    if (raised >= 0 && raised < kept && counts[raised]! >= counters[raised]!.max) return Infinity;
    for (let i = kept; i < counters.length; i++)
      gap += Math.max(counters[i]!.min - counts[i]!, 0) * counters[i]!.length;
    return gap;
  }

  /** Turns the counts of `from` into those of `to`, in place. What lies beyond those is left over, and never read. */
  count(counts: number[]): number[] {
    const { raised } = this;
    const { counters, isMember } = this.to;
    for (let i = this.kept; i < counters.length; i++) counts[i] = isMember ? 0 : 1;
    if (raised < 0) return counts;
    // Without a maximum, counts above the minimum are all alike.
    const { min, max } = counters[raised]!;
    if (max < Infinity || counts[raised]! < min) counts[raised]!++;
    return counts;
  }
}

/** Nearest first. It climbs from both leaves to the root, so the model's width costs nothing. */
export function movesBetween<N extends ParticleNode>(from: N, to: N): Move<N>[] {
  if (from.isMember && to.isMember) return [new Move(from, to, 0, to.depth, to, to)];
  const moves: Move<N>[] = [];
  let left: ParticleNode = from;
  let entered: ParticleNode = to;
  let gap = 0;
  while (left !== entered) {
    const { parent, depth } = left;
    const areSiblings = depth === entered.depth && parent === entered.parent;
    if (areSiblings && parent.kind === 'sequence' && left.id < entered.id) {
      const between = entered.before + left.after - parent.length;
      moves.push(new Move(from, to, gap + between, depth, parent, to.isMember ? to : undefined));
    }
    if (depth >= entered.depth) {
      gap += left.after;
      left = parent;
    } else {
      gap += entered.before;
      entered = entered.parent;
    }
  }
  for (let node = left; node.depth >= 0; node = node.parent) {
    if (node.max > 1) moves.push(new Move(from, to, gap, node.depth, node, node));
    gap += node.before + node.after;
  }
  return moves;
}
