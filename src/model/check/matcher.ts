// Follows a type's content child by child, as XSD 1.1 does: elements first, then wildcards, then open content.
import {
  Automaton,
  type Particle as AutomatonParticle,
  type State,
} from '../../runtime/content/automaton.js';
import type { ComplexType, ElementDeclaration, Particle, Wildcard } from '../components.js';
import { keyOf } from '../names.js';
import { type Leaf, groupOf, isLeaf, leavesOf } from '../particles.js';
import { admitsName } from '../wildcards.js';

export type Content = Pick<ComplexType, 'effectiveContent' | 'openContent'>;

/** The name of a child, which may stand for all names that no content model tells apart from it. */
export interface Child {
  readonly key: string;
  readonly name: string;
  readonly namespace: string;
  readonly global: ElementDeclaration | undefined;
}

/** After the first child of open content in suffix mode, the content model is left behind. */
export type Progress = State<Leaf, never> | 'suffix';

export interface Move {
  readonly next: Progress;
  readonly match: ElementDeclaration | Wildcard;
  readonly leaf: Leaf | undefined;
}

function convert(particle: Particle): AutomatonParticle<Leaf> {
  const { min, max } = particle;
  return isLeaf(particle)
    ? { kind: 'leaf', leaf: particle, min, max }
    : { kind: particle.kind, particles: particle.particles.map(convert), min, max };
}

export function keyOfProgress(progress: Progress): string {
  return progress === 'suffix'
    ? progress
    : progress.places.map((place) => place && `${place.node.id}:${place.counts.join()}`).join(' ');
}

export function canEnd(progress: Progress): boolean {
  return progress === 'suffix' || progress.isAccepting;
}

export class Matcher {
  readonly leaves: readonly Leaf[];
  readonly wildcards: Wildcard[] = [];
  /** The declarations of each element leaf, and of all of them, by expanded name. */
  readonly #declarations = new Map<Leaf, Map<string, ElementDeclaration>>();
  readonly elements = new Map<string, ElementDeclaration>();
  readonly #open: Content['openContent'];
  readonly #automaton: Automaton<Leaf>;

  constructor({ effectiveContent = groupOf('sequence', []), openContent }: Content) {
    this.#open = openContent;
    this.#automaton = new Automaton(convert(effectiveContent));
    this.leaves = leavesOf(effectiveContent);
    if (openContent) this.wildcards.push(openContent.wildcard);
    for (const leaf of this.leaves) {
      if (leaf.kind === 'any') this.wildcards.push(leaf.wildcard);
      else {
        const declarations = new Map(
          [leaf.element, ...leaf.element.substitutes].map((element) => [keyOf(element), element]),
        );
        this.#declarations.set(leaf, declarations);
        for (const [key, element] of declarations) this.elements.set(key, element);
      }
    }
  }

  get start(): Progress {
    return this.#automaton.start;
  }

  admits(wildcard: Wildcard, child: Child): boolean {
    if ((wildcard.notDefined && child.global) || (wildcard.notDefinedSibling && this.elements.has(child.key)))
      return false;
    return admitsName(wildcard, child.namespace, child.name);
  }

  matchOf(leaf: Leaf, child: Child): ElementDeclaration | Wildcard | undefined {
    if (leaf.kind === 'element') return this.#declarations.get(leaf)!.get(child.key);
    return this.admits(leaf.wildcard, child) ? leaf.wildcard : undefined;
  }

  /** The expanded names that an element leaf matches. */
  namesOf(leaf: Leaf): Iterable<string> {
    return this.#declarations.get(leaf)?.keys() ?? [];
  }

  expected(progress: Progress): Leaf[] {
    return progress === 'suffix' ? [] : this.#automaton.expected(progress);
  }

  move(progress: Progress, child: Child): Move | undefined {
    if (progress !== 'suffix') {
      for (const kind of ['element', 'any']) {
        const step = this.#automaton.step(
          progress,
          (leaf) => leaf.kind === kind && this.matchOf(leaf, child) !== undefined,
        );
        if (step) return { next: step.next, match: this.matchOf(step.leaf, child)!, leaf: step.leaf };
      }
    }
    const open = this.#open;
    if (!open || !this.admits(open.wildcard, child) || (open.mode === 'suffix' && !canEnd(progress)))
      return undefined;
    return { next: open.mode === 'suffix' ? open.mode : progress, match: open.wildcard, leaf: undefined };
  }
}
