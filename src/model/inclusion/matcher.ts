// Follows a type's content child by child, as XSD 1.1 does: elements first, then wildcards, then open content.
import { Automaton, type Particle as AutomatonParticle } from '../../runtime/content/automaton.js';
import { movesBetween } from '../../runtime/content/moves.js';
import { Progress } from '../../runtime/content/progress.js';
import { splitExpandedName } from '../../runtime/xml/names.js';
import type { ComplexType, ElementDeclaration, OpenContent, Particle, Wildcard } from '../components.js';
import { expandedNameOf } from '../names.js';
import { type LeafParticle, groupOf, isLeaf, leavesOf } from '../particles.js';
import { admitsName } from '../wildcards.js';

/** What decides which children an element may have. */
export type ContentModel = Pick<ComplexType, 'effectiveContent' | 'openContent'>;

/** The name of a child, which may stand for all names that no content model tells apart from it. */
export interface ChildName {
  /** The expanded name. */
  readonly key: string;
  readonly name: string;
  readonly namespace: string;
}

/** What validates a child: a declaration, or the wildcard that admits it. */
export type Term = ElementDeclaration | Wildcard;

/**
 * How far the content has come. After the first child of open content in suffix mode, the particles are
 * left behind.
 */
export type MatchState = Progress<LeafParticle> | 'suffix';

export interface Transition {
  readonly next: MatchState;
  readonly term: Term;
  /** Absent for a child of open content. */
  readonly leaf: LeafParticle | undefined;
}

export function isDeclaration(term: Term): term is ElementDeclaration {
  return 'kind' in term;
}

export function childNameOf(key: string): ChildName {
  const [namespace, name] = splitExpandedName(key);
  return { key, name, namespace };
}

function toAutomatonParticle(particle: Particle): AutomatonParticle<LeafParticle> {
  const { min, max } = particle;
  return isLeaf(particle)
    ? { kind: 'leaf', leaf: particle, min, max }
    : { kind: particle.kind, particles: particle.particles.map(toAutomatonParticle), min, max };
}

/** The same text for equal states. */
export function keyOfState(state: MatchState): string {
  if (state === 'suffix') return state;
  return state.places
    .map(({ state: { id, counters }, counts }) => `${id}:${counts.slice(0, counters.length).join()}`)
    .join(' ');
}

export function canEnd(state: MatchState): boolean {
  return state === 'suffix' || state.canEnd;
}

export class ContentMatcher {
  readonly leaves: readonly LeafParticle[];
  /** Those of the particles, and that of the open content. */
  readonly wildcards: Wildcard[] = [];
  /** The expanded names of all elements that the particles declare, with their substitutes. */
  readonly declaredNames = new Set<string>();
  /** For each element particle, its declaration and those of its substitutes, by expanded name. */
  readonly #declarations = new Map<LeafParticle, Map<string, ElementDeclaration>>();
  readonly #openContent: OpenContent | undefined;
  readonly #automaton: Automaton<LeafParticle>;
  readonly #isGlobal: (child: ChildName) => boolean;

  /** `isGlobal` says whether the content's schema has a global element of a name, which `##defined` excludes. */
  constructor(
    { effectiveContent = groupOf('sequence', []), openContent }: ContentModel,
    isGlobal: (child: ChildName) => boolean,
  ) {
    this.#openContent = openContent;
    this.#isGlobal = isGlobal;
    this.#automaton = new Automaton(toAutomatonParticle(effectiveContent));
    this.leaves = leavesOf(effectiveContent);
    if (openContent) this.wildcards.push(openContent.wildcard);
    for (const leaf of this.leaves) {
      if (leaf.kind === 'any') {
        this.wildcards.push(leaf.wildcard);
        continue;
      }
      const elements = [leaf.element, ...leaf.element.substitutes];
      this.#declarations.set(leaf, new Map(elements.map((element) => [expandedNameOf(element), element])));
      for (const element of elements) this.declaredNames.add(expandedNameOf(element));
    }
  }

  get start(): MatchState {
    return new Progress(this.#automaton.start);
  }

  /** What would validate the child if it matched this leaf, if it can. */
  termFor(leaf: LeafParticle, child: ChildName): Term | undefined {
    if (leaf.kind === 'element') return this.#declarations.get(leaf)?.get(child.key);
    return this.#admits(leaf.wildcard, child) ? leaf.wildcard : undefined;
  }

  /** The names that an element particle matches. A wildcard lists none. */
  namesOf(leaf: LeafParticle): ChildName[] {
    const declarations = this.#declarations.get(leaf) ?? [];
    return Array.from(declarations, ([key, { name, namespace }]) => ({ key, name, namespace }));
  }

  /** The leaves that can come next. */
  expected(state: MatchState): LeafParticle[] {
    return state === 'suffix' ? [] : state.expected(this.#automaton);
  }

  /** Gives nothing if the child cannot come next. */
  transition(state: MatchState, child: ChildName): Transition | undefined {
    return (
      this.#throughParticle('element', state, child) ??
      this.#throughParticle('any', state, child) ??
      this.#throughOpenContent(state, child)
    );
  }

  #throughParticle(kind: LeafParticle['kind'], state: MatchState, child: ChildName): Transition | undefined {
    if (state === 'suffix') return undefined;
    const targets = this.#automaton.leaves.filter(
      ({ leaf }) => leaf.kind === kind && this.termFor(leaf, child),
    );
    const next = state.copy();
    const leaf = next.follow((from) =>
      targets
        .flatMap((to) => movesBetween(from, to).map((move) => ({ move, rank: 0, leaf: to.leaf })))
        .sort((a, b) => b.move.depth - a.move.depth),
    )?.leaf;
    const term = leaf && this.termFor(leaf, child);
    return term && { next, term, leaf };
  }

  #throughOpenContent(state: MatchState, child: ChildName): Transition | undefined {
    if (!this.#openContent) return undefined;
    const { mode, wildcard } = this.#openContent;
    if (!this.#admits(wildcard, child)) return undefined;
    if (mode === 'interleave') return { next: state, term: wildcard, leaf: undefined };
    return canEnd(state) ? { next: 'suffix', term: wildcard, leaf: undefined } : undefined;
  }

  #admits(wildcard: Wildcard, child: ChildName): boolean {
    if (wildcard.notDefined && this.#isGlobal(child)) return false;
    if (wildcard.notDefinedSibling && this.declaredNames.has(child.key)) return false;
    return admitsName(wildcard, child.namespace, child.name);
  }
}
