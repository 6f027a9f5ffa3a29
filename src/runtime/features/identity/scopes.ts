// The open elements that have one constraint. Where they nest, a selector with ".//" picks an element for all of them
// at once. Its key or reference is then kept with the innermost alone, and counts for those around it.
import type { IssueLocation } from '../../base/issue.js';
import type { IdentityConstraint } from './constraints.js';
import type { KeyTable } from './key-tables.js';

/** A key reference that had no key yet when its element ended. */
export interface PendingReference {
  readonly sequence: string;
  /** The texts of its fields, as far as a message shows them. */
  readonly texts: readonly string[];
  readonly location: IssueLocation;
  /** The ordinal of its innermost scope, if it counts for those around that too. */
  readonly sharedFrom: number | undefined;
}

/** One constraint on one element. */
export interface Scope {
  readonly depth: number;
  /** The element's. A scope lies in an open one, or is that one, if its ordinal is no less. */
  readonly ordinal: number;
  /** Its index among the open scopes. */
  readonly level: number;
  /** Without those that it shares with the scopes inside it. Made for the first key. */
  keys: KeyTable | undefined;
  readonly references: PendingReference[];
}

/** The scopes for which a selector has picked an element. */
export interface Reach {
  /** By a branch with ".//": this one, and all around it. */
  shared: Scope | undefined;
  /** By the other branches. */
  readonly exact: Scope[];
}

export class NestedScopes {
  readonly constraint: IdentityConstraint;
  /** Outermost first. */
  readonly open: Scope[] = [];
  // These hold only what was found in inner scopes, so they stay absent where nothing nests.
  /** For each shared key, the ordinal of the latest scope that has it. */
  private sharedKeys: Map<string, number> | undefined = undefined;
  /** For a selector with both kinds of branch: the outermost scope that has a key by an exact one. */
  private exactKeys: Map<string, Scope> | undefined = undefined;
  /** The shared references that have found their key so far, one for each key. */
  private resolved: Map<string, PendingReference> | undefined = undefined;

  constructor(constraint: IdentityConstraint) {
    this.constraint = constraint;
  }

  enter(depth: number, ordinal: number): void {
    this.open.push({ depth, ordinal, level: this.open.length, keys: undefined, references: [] });
  }

  leave(): void {
    this.open.pop();
    if (this.open.length === 0) this.sharedKeys = this.exactKeys = this.resolved = undefined;
  }

  /** The innermost scope that is no deeper than this. */
  upTo(depth: number): Scope | undefined {
    return this.open.findLast((scope) => scope.depth <= depth);
  }

  hasKey(scope: Scope, sequence: string): boolean {
    return scope.keys?.has(sequence) === true || (this.sharedKeys?.get(sequence) ?? -1) >= scope.ordinal;
  }

  /** Returns whether the key is new to all of these scopes. */
  addKey({ shared, exact }: Reach, sequence: string): boolean {
    const holder = this.exactKeys?.get(sequence);
    const holderLevel = holder !== undefined && this.open[holder.level] === holder ? holder.level : Infinity;
    const [outermost] = this.open;
    const isTaken =
      exact.some((scope) => this.hasKey(scope, sequence)) ||
      (shared && outermost && (holderLevel <= shared.level || this.hasKey(outermost, sequence)));

    if (shared) {
      (shared.keys ??= new Set()).add(sequence);
      if (shared.level > 0 && !((this.sharedKeys?.get(sequence) ?? -1) > shared.ordinal))
        (this.sharedKeys ??= new Map()).set(sequence, shared.ordinal);
    }
    let leastLevel = holderLevel;
    for (const scope of exact) {
      (scope.keys ??= new Set()).add(sequence);
      if (scope.level === 0 || scope.level >= leastLevel || !this.constraint.paths.selectsAtAnyDepth)
        continue;
      (this.exactKeys ??= new Map()).set(sequence, scope);
      leastLevel = scope.level;
    }
    return !isTaken;
  }

  /** A reference has found its key in the innermost scope. Those around it have that key too, unless it is dropped. */
  noteResolved(reference: PendingReference): void {
    const { sequence, sharedFrom } = reference;
    if (sharedFrom !== undefined && sharedFrom > (this.resolved?.get(sequence)?.sharedFrom ?? -1))
      (this.resolved ??= new Map()).set(sequence, reference);
  }

  /** Two children of an element have this key, so it goes no further up. What relied on that must be seen to. */
  noteDropped(sequence: string): void {
    const scope = this.open.at(-1);
    if (scope === undefined) return;
    if (this.hasKey(scope, sequence)) (scope.keys ??= new Set()).add(sequence);
    const reference = this.resolved?.get(sequence);
    if (reference !== undefined && (reference.sharedFrom ?? -1) >= scope.ordinal)
      scope.references.push(reference);
  }
}
