// Unique Particle Attribution, with occurrences counted. The test for counters is that of Kilpeläinen and Tuhkanen.
import { quote } from '../../runtime/base/wording.js';
import { describePosition } from '../../schema/schema-error.js';
import type { ComplexType, ElementDeclaration, Particle, Wildcard } from '../components.js';
import { type Context, positionOf } from '../context.js';
import { describeType, keyOf } from '../names.js';
import { isLeaf } from '../particles.js';
import { admitsName, overlaps } from '../wildcards.js';
import { impliedBy } from './consistency.js';

/** A particle at one place in the expanded model. A named group's particles have one for each reference. */
interface Node {
  readonly particle: Particle;
  readonly children: readonly Node[];
  /** Whether one occurrence can be empty. */
  readonly isHollow: boolean;
  readonly isOptional: boolean;
  /** The greatest ratio between two numbers of occurrences that the same children can be split into. */
  readonly stretch: number;
}

/** One name, or one wildcard, that a leaf can match next. */
type Candidate = { readonly node: Node } & (
  { readonly element: ElementDeclaration } | { readonly wildcard: Wildcard }
);

type Conflict = (a: Candidate, b: Candidate) => void;

function ratioOf({ particle, isOptional, stretch }: Node): number {
  return isOptional ? Infinity : (particle.max / particle.min) * stretch;
}

function nodeOf(particle: Particle): Node {
  if (isLeaf(particle))
    return { particle, children: [], isHollow: false, isOptional: particle.min === 0, stretch: 1 };
  const children = particle.particles.map(nodeOf);
  const required = children.filter((child) => !child.isOptional);
  const isChoice = particle.kind === 'choice';
  const isHollow = isChoice ? required.length < children.length : required.length === 0;
  const spanning = isChoice || required.length === 1 ? required : [];
  const stretch = spanning.reduce((most, child) => Math.max(most, ratioOf(child)), 1);
  return { particle, children, isHollow, isOptional: isHollow || particle.min === 0, stretch };
}

/** The leaves that may come next, as a stack that is searched by name. */
class Candidates {
  readonly #context: Context;
  readonly #conflict: Conflict;
  readonly #stack: Candidate[][] = [];
  readonly #named = new Map<string, Candidate[]>();
  readonly #wildcards: Candidate[] = [];

  constructor(context: Context, conflict: Conflict) {
    this.#context = context;
    this.#conflict = conflict;
  }

  get size(): number {
    return this.#stack.length;
  }

  empty(): Candidates {
    return new Candidates(this.#context, this.#conflict);
  }

  truncate(size: number): void {
    while (this.#stack.length > size) this.#stack.pop()!.pop();
  }

  /** Adds the leaves that can begin `node`. If they `compete` with those already here, reports any overlap. */
  addFirst(node: Node, compete: boolean): void {
    const { particle } = node;
    if (particle.kind === 'any') this.#add({ node, wildcard: particle.wildcard }, compete);
    else if (particle.kind === 'element') {
      const { element } = particle;

      this.#add({ node, element }, compete);
      for (const other of impliedBy(this.#context, element)) this.#add({ node, element: other }, compete);
    }
    for (const child of node.children) {
      this.addFirst(child, compete);
      if (particle.kind === 'sequence' && !child.isOptional) break;
    }
  }

  #add(candidate: Candidate, compete: boolean): void {
    let list = this.#wildcards;
    if ('element' in candidate) {
      const key = keyOf(candidate.element);
      list = this.#named.get(key) ?? [];
      this.#named.set(key, list);
    }
    const rival = compete ? this.#rivalOf(candidate, list) : undefined;
    if (rival) this.#conflict(candidate, rival);
    list.push(candidate);
    this.#stack.push(list);
  }

  /** In XSD 1.1 an element wins over a wildcard, so the two do not compete. */
  #rivalOf(candidate: Candidate, alike: readonly Candidate[]): Candidate | undefined {
    const clashes = (other: Candidate): boolean => other.node !== candidate.node && overlap(candidate, other);
    const rival = alike.find(clashes);
    if (rival || this.#context.version === '1.1') return rival;
    if ('element' in candidate) return this.#wildcards.find(clashes);
    return [...this.#named.values()].find((list) => list.some(clashes))?.find(clashes);
  }
}

/** Whether the children of `repeats` occurrences could also be one fewer. The margin is for rounding, as in 4/3. */
function isCountInDoubt({ stretch }: Node, repeats: number): boolean {
  return stretch > 1 && stretch * (repeats - 1) >= repeats * (1 - 1e-14);
}

function overlap(a: Candidate, b: Candidate): boolean {
  if ('element' in a) return 'element' in b || admitsName(b.wildcard, a.element.namespace, a.element.name);
  return 'element' in b ? overlap(b, a) : overlaps(a.wildcard, b.wildcard);
}

/**
 * Checks the places inside `node`, given what may `follow` it, and leaves `follow` as it was. `outer` is how often
 * the groups around it that it can fill alone may repeat.
 */
function visit(node: Node, follow: Candidates, outer: number): void {
  const { particle, children } = node;
  const size = follow.size;
  const repeats = outer * particle.max;
  if (particle.max > 1) {
    // With a fixed count, going round again and going on exclude each other, unless the count is itself in doubt.
    const isFlexible = particle.min < particle.max || node.isHollow || isCountInDoubt(node, repeats);
    follow.addFirst(node, isFlexible);
  }
  if (particle.kind === 'sequence') {
    const required = children.filter((child) => !child.isOptional).length;
    let next = follow;
    for (let i = children.length - 1; i >= 0; i--) {
      const child = children[i]!;
      visit(child, next, required === (child.isOptional ? 0 : 1) ? repeats : 1);
      if (i === 0) break;
      if (!child.isOptional) next = follow.empty();
      next.addFirst(child, true);
    }
  } else if (particle.kind === 'choice') for (const child of children) visit(child, follow, repeats);
  follow.truncate(size);
}

function describe({ node, ...matched }: Candidate): string {
  if (node.particle.kind !== 'element' || !('element' in matched)) return 'the wildcard';
  const { element } = node.particle;
  return `${element === matched.element ? 'element' : 'the substitution group of'} ${quote(element.name)}`;
}

export function checkAttribution(
  context: Context,
  type: ComplexType,
  content: Particle,
  reported: Set<Particle>,
): void {
  const candidates = new Candidates(context, (a, b) => {
    const [first, second] =
      positionOf(a.node.particle).line <= positionOf(b.node.particle).line ? [a, b] : [b, a];
    if (reported.has(second.node.particle)) return;
    reported.add(second.node.particle);
    const named = 'element' in a ? a : b;
    const child = 'element' in named ? `a child ${quote(named.element.name)}` : 'a child';
    const { source } = first.node.particle;
    const other =
      first.node.particle === second.node.particle
        ? 'in another use of its group'
        : source
          ? `at ${describePosition(source)}`
          : 'of xs:anyType';
    const message = `the content of ${describeType(type)} is ambiguous: ${child} could match ${describe(second)} here, or ${describe(first)} ${other}. Change the model so that only one fits`;
    context.issues.tolerable('cos-nonambig', message, positionOf(second.node.particle, type));
  });
  const root = nodeOf(content);
  candidates.empty().addFirst(root, true);
  visit(root, candidates, 1);
}
