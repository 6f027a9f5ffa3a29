// The tree of a content model.

export type Particle<L> = { readonly min: number; readonly max: number } & (
  | { readonly kind: 'leaf'; readonly leaf: L }
  | { readonly kind: 'sequence' | 'choice' | 'all'; readonly particles: readonly Particle<L>[] }
);

export type Occurrence = Pick<Particle<unknown>, 'kind' | 'min' | 'max'>;

/** Lengths stop here, so that their sums stay exact. Only recovery tells one length above 0 from another. */
const LONGEST = 1e6;

/** A particle with its position in the model. Lengths are the fewest children that something takes. */
export class ParticleNode {
  readonly kind: Particle<unknown>['kind'];
  /** Rises in the model's order. */
  readonly id: number;
  /** 0 also where one occurrence may be empty. */
  min: number;
  readonly max: number;
  /** The outermost node is its own parent. */
  readonly parent: ParticleNode;
  readonly depth: number;
  /** Whether it is in an `all` group, which holds only leaves and never repeats. */
  readonly isMember: boolean;
  /**
   * The nodes whose occurrences are counted while inside this one, outermost first: those for which more matters than
   * "once" and "again". The members of an `all` group are counted side by side, and share one list.
   */
  readonly counters: ParticleNode[];
  /** The length of one occurrence. */
  length = 1;
  /** In a sequence, the length of the siblings before it and after it. */
  before = 0;
  after = 0;

  constructor({ kind, min, max }: Occurrence, id: number, parent?: ParticleNode) {
    this.kind = kind;
    this.id = id;
    this.min = min;
    this.max = max;
    this.parent = parent ?? this;
    this.depth = parent ? parent.depth + 1 : -1;
    this.isMember = parent?.kind === 'all';
    const outer = parent?.counters ?? [];
    const isCounted = min > 1 || (max > 1 && max < Infinity);
    this.counters = !this.isMember && (isCounted || kind === 'all') ? [...outer] : outer;
    if (this.isMember || isCounted) this.counters.push(this);
  }

  /** Works out the lengths of a group, once those of its children are known. */
  measure(children: readonly ParticleNode[]): void {
    const lengthOf = ({ min, length }: ParticleNode): number => Math.min(min * length, LONGEST);
    let length = this.kind === 'choice' ? LONGEST : 0;
    for (const child of children) {
      if (this.kind === 'sequence') child.before = length;
      length = this.kind === 'choice' ? Math.min(length, lengthOf(child)) : length + lengthOf(child);
    }
    if (this.kind === 'sequence')
      for (const child of children) child.after = length - child.before - lengthOf(child);
    this.length = length;
    if (length === 0) this.min = 0;
  }
}
