// The tree of a content model, and the moves from one leaf to the next.

export type Particle<L> = { readonly min: number; readonly max: number } & (
  | { readonly kind: 'leaf'; readonly leaf: L }
  | { readonly kind: 'sequence' | 'choice' | 'all'; readonly particles: readonly Particle<L>[] }
);

export interface Node<L> {
  readonly kind: Particle<L>['kind'];
  readonly leaf: L | undefined;
  /** For a leaf, its number in the model. */
  readonly id: number;
  /** 0 also where one occurrence may be empty. */
  min: number;
  readonly max: number;
  readonly parent: Node<L> | undefined;
  readonly children: Node<L>[];
  readonly index: number;
  readonly depth: number;
  /** The nodes whose occurrences are counted while inside this one. */
  readonly counters: Node<L>[];
  /** This node's index in `counters`, or -1 where only "once" and "again" matter. */
  readonly slot: number;
}

/** A leaf that has just matched, with a count for each of its counters. */
export interface Place<L> {
  readonly node: Node<L>;
  readonly counts: readonly number[];
}

type Visit<L> = (leaf: Node<L>, counts: readonly number[], depth: number) => unknown;

export function compile<L>(particle: Particle<L>, leaves: Node<L>[], parent?: Node<L>): Node<L> {
  const { kind, min, max } = particle;
  const index = parent?.children.length ?? 0;
  const isCounted = min > 1 || (max > 1 && max < Infinity);
  // The members of `all` are counted side by side, so they share one list of counters.
  const isMember = parent?.kind === 'all';
  const inherited = parent?.counters ?? [];
  const node: Node<L> = {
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
  if (kind === 'leaf') leaves.push(node);
  else {
    for (const child of particle.particles) if (child.max > 0) compile(child, leaves, node);
    const isOptional = (child: Node<L>): boolean => child.min === 0;
    if (kind === 'choice' ? node.children.some(isOptional) : node.children.every(isOptional)) node.min = 0;
  }
  return node;
}

function countOf<L>(node: Node<L>, counts: readonly number[]): number {
  return node.slot < 0 ? 1 : counts[node.slot]!;
}

/** Begins an occurrence of `node`, after `done` others, and visits the leaves that can come first in it. */
function enter<L>(
  node: Node<L>,
  outer: readonly number[],
  done: number,
  depth: number,
  visit: Visit<L>,
): void {
  if (done >= node.max) return;
  let counts = outer;
  if (node.slot >= 0 || node.kind === 'all' || outer.length > node.counters.length) {
    const kept = node.parent?.counters.length ?? 0;
    const next = node.counters.map((_, i) => (i < kept ? outer[i]! : 0));
    // Without a maximum, counts above the minimum are all alike.
    if (node.slot >= 0) next[node.slot] = Math.min(done + 1, node.max === Infinity ? node.min : Infinity);
    counts = next;
  }
  if (node.kind === 'leaf') visit(node, counts, depth);
  for (const child of node.children) {
    enter(child, counts, 0, depth, visit);
    if (node.kind === 'sequence' && child.min > 0) break;
  }
}

/** Visits the leaves that can follow a place, nearest first, and returns whether the content may end there. */
export function eachMove<L>(root: Node<L>, place: Place<L> | undefined, visit: Visit<L>): boolean {
  if (place === undefined) {
    enter(root, [], 0, 0, visit);
    return root.min === 0;
  }
  const { counts } = place;
  for (let node: Node<L> | undefined = place.node; node; node = node.parent) {
    const siblings: readonly Node<L>[] = node.parent?.children ?? [];
    const rivals = node.parent?.kind === 'all' ? siblings : [node];
    for (const rival of rivals) enter(rival, counts, countOf(rival, counts), node.depth, visit);
    if (rivals.some((rival) => countOf(rival, counts) < rival.min)) return false;
    for (let i = node.index + 1; node.parent?.kind === 'sequence' && i < siblings.length; i++) {
      enter(siblings[i]!, counts, 0, node.depth, visit);
      if (siblings[i]!.min > 0) return false;
    }
  }
  return true;
}
