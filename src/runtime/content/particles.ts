// The tree of a content model, and the moves from one leaf to the next.

export type Particle<L> = { readonly min: number; readonly max: number } & (
  | { readonly kind: 'leaf'; readonly leaf: L }
  | { readonly kind: 'sequence' | 'choice' | 'all'; readonly particles: readonly Particle<L>[] }
);

/** A particle with its position in the model. `L` is whatever the automaton's user puts in a leaf. */
export interface ParticleNode<L> {
  readonly kind: Particle<L>['kind'];
  readonly leaf: L | undefined;
  /** For a leaf, its number in the model. */
  readonly id: number;
  /** 0 also where one occurrence may be empty. */
  min: number;
  readonly max: number;
  readonly parent: ParticleNode<L> | undefined;
  readonly children: ParticleNode<L>[];
  /** Among its parent's children. */
  readonly index: number;
  readonly depth: number;
  /** The nodes whose occurrences are counted while inside this one. */
  readonly counters: ParticleNode<L>[];
  /** This node's index in `counters`, or -1 where only "once" and "again" matter. */
  readonly slot: number;
}

export interface LeafNode<L> extends ParticleNode<L> {
  readonly kind: 'leaf';
  readonly leaf: L;
}

function isLeaf<L>(node: ParticleNode<L>): node is LeafNode<L> {
  return node.kind === 'leaf';
}

/** A leaf that has just matched a child, with a count for each of its counters. */
export interface LeafMatch<L> {
  readonly node: LeafNode<L>;
  readonly counts: readonly number[];
}

type MoveVisitor<L> = (leaf: LeafNode<L>, counts: readonly number[], depth: number) => unknown;

/** Adds the leaves to `leaves`, in the model's order. */
export function buildTree<L>(
  particle: Particle<L>,
  leaves: LeafNode<L>[],
  parent?: ParticleNode<L>,
): ParticleNode<L> {
  const { kind, min, max } = particle;
  const index = parent?.children.length ?? 0;
  const isCounted = min > 1 || (max > 1 && max < Infinity);
  // The members of `all` are counted side by side, so they share one list of counters.
  const isMember = parent?.kind === 'all';
  const inherited = parent?.counters ?? [];
  const node: ParticleNode<L> = {
    kind,
    leaf: kind === 'leaf' ? particle.leaf : undefined,
    id: leaves.length,
    min,
    max,
    parent,
    children: [],
    index,
    depth: parent ? parent.depth + 1 : 0,
    counters: kind === 'all' || (isCounted && !isMember) ? [...inherited] : inherited,
    slot: isMember || isCounted ? inherited.length : -1,
  };
  if (isMember && kind === 'all') inherited.push(node);
  if (node.slot >= 0) node.counters.push(node);
  parent?.children.push(node);
  if (isLeaf(node)) leaves.push(node);
  if (kind !== 'leaf') {
    for (const child of particle.particles) if (child.max > 0) buildTree(child, leaves, node);
    const isOptional = (child: ParticleNode<L>): boolean => child.min === 0;
    const mayBeEmpty = kind === 'choice' ? node.children.some(isOptional) : node.children.every(isOptional);
    if (mayBeEmpty) node.min = 0;
  }
  return node;
}

function countOf<L>(node: ParticleNode<L>, counts: readonly number[]): number {
  return node.slot < 0 ? 1 : counts[node.slot]!; // A match has a count for each counter around it.
}

/** Begins an occurrence of `node`, after `done` others, and visits the leaves that can come first in it. */
function enter<L>(
  node: ParticleNode<L>,
  outer: readonly number[],
  done: number,
  depth: number,
  visit: MoveVisitor<L>,
): void {
  if (done >= node.max) return;
  let counts = outer;
  const hasOtherCounters = node.slot >= 0 || node.kind === 'all' || outer.length > node.counters.length;
  if (hasOtherCounters) {
    const kept = node.parent?.counters.length ?? 0;
    const next = outer.slice(0, kept);
    while (next.length < node.counters.length) next.push(0);
    // Without a maximum, counts above the minimum are all alike.
    if (node.slot >= 0) next[node.slot] = Math.min(done + 1, node.max === Infinity ? node.min : Infinity);
    counts = next;
  }
  if (isLeaf(node)) visit(node, counts, depth);
  for (const child of node.children) {
    enter(child, counts, 0, depth, visit);
    if (node.kind === 'sequence' && child.min > 0) break;
  }
}

/** Visits the leaves that can follow a match, nearest first, and returns whether the content may end there. */
export function eachMove<L>(
  root: ParticleNode<L>,
  match: LeafMatch<L> | undefined,
  visit: MoveVisitor<L>,
): boolean {
  if (match === undefined) {
    enter(root, [], 0, 0, visit);
    return root.min === 0;
  }
  const { counts } = match;
  for (let node: ParticleNode<L> | undefined = match.node; node; node = node.parent) {
    const siblings: readonly ParticleNode<L>[] = node.parent?.children ?? [];
    // In an `all` group any member may come next. Elsewhere only this node can begin again.
    const repeatable = node.parent?.kind === 'all' ? siblings : [node];
    for (const candidate of repeatable)
      enter(candidate, counts, countOf(candidate, counts), node.depth, visit);
    if (repeatable.some((candidate) => countOf(candidate, counts) < candidate.min)) return false;
    if (node.parent?.kind !== 'sequence') continue;
    for (let i = node.index + 1, next = siblings[i]; next; next = siblings[++i]) {
      enter(next, counts, 0, node.depth, visit);
      if (next.min > 0) return false;
    }
  }
  return true;
}
