// Unique Particle Attribution, with occurrences counted. The test for counters is that of Kilpeläinen and Tuhkanen.
import { quote } from '../../runtime/base/wording.js';
import { describePosition } from '../../schema/schema-error.js';
import type { ComplexType, ElementDeclaration, Particle, Wildcard } from '../components.js';
import { type ModelContext, positionOf } from '../context.js';
import { describeType, expandedNameOf } from '../names.js';
import { isLeaf } from '../particles.js';
import { admitsName, overlaps } from '../wildcards.js';
import { impliedElementsOf } from './element-consistency.js';

/** A particle at one place in the expanded content model. A named group's particles have one for each reference. */
interface ParticleUse {
  readonly particle: Particle;
  readonly children: readonly ParticleUse[];
  /** Whether a single occurrence can be empty. */
  readonly canOccurEmpty: boolean;
  /** Whether all occurrences together can be. */
  readonly isOptional: boolean;
  /** The greatest ratio between two numbers of occurrences that the same children can be split into. */
  readonly flexibility: number;
}

/** One name, or one wildcard, that a leaf can match next. */
type Candidate = { readonly use: ParticleUse } & (
  { readonly element: ElementDeclaration } | { readonly wildcard: Wildcard }
);

type ConflictHandler = (a: Candidate, b: Candidate) => void;

/** The flexibility that a particle gives to a group which it can fill alone. */
function flexibilityFrom({ particle, isOptional, flexibility }: ParticleUse): number {
  return isOptional ? Infinity : (particle.max / particle.min) * flexibility;
}

function expandParticle(particle: Particle): ParticleUse {
  if (isLeaf(particle))
    return { particle, children: [], canOccurEmpty: false, isOptional: particle.min === 0, flexibility: 1 };
  const children = particle.particles.map(expandParticle);
  const required = children.filter((child) => !child.isOptional);
  const isChoice = particle.kind === 'choice';
  const canOccurEmpty = isChoice ? required.length < children.length : required.length === 0;
  const fillingAlone = isChoice || required.length === 1 ? required : [];
  const flexibility = fillingAlone.reduce((most, child) => Math.max(most, flexibilityFrom(child)), 1);
  return { particle, children, canOccurEmpty, isOptional: canOccurEmpty || particle.min === 0, flexibility };
}

/** The leaves that may come next, as a stack that is searched by name. */
class Candidates {
  readonly #context: ModelContext;
  readonly #onConflict: ConflictHandler;
  /** For each candidate in turn, the list that it was added to. */
  readonly #stack: Candidate[][] = [];
  readonly #named = new Map<string, Candidate[]>();
  readonly #wildcards: Candidate[] = [];

  constructor(context: ModelContext, onConflict: ConflictHandler) {
    this.#context = context;
    this.#onConflict = onConflict;
  }

  get size(): number {
    return this.#stack.length;
  }

  empty(): Candidates {
    return new Candidates(this.#context, this.#onConflict);
  }

  truncate(size: number): void {
    for (const list of this.#stack.splice(size)) list.pop();
  }

  /** Adds the leaves that can begin `use`. If they `compete` with those already here, reports any overlap. */
  addFirst(use: ParticleUse, compete: boolean): void {
    const { particle } = use;
    if (particle.kind === 'any') this.#add({ use, wildcard: particle.wildcard }, compete);
    else if (particle.kind === 'element') {
      const { element } = particle;
      this.#add({ use, element }, compete);
      for (const other of impliedElementsOf(this.#context, element))
        this.#add({ use, element: other }, compete);
    }
    for (const child of use.children) {
      this.addFirst(child, compete);
      if (particle.kind === 'sequence' && !child.isOptional) break;
    }
  }

  #add(candidate: Candidate, compete: boolean): void {
    let list = this.#wildcards;
    if ('element' in candidate) {
      const key = expandedNameOf(candidate.element);
      list = this.#named.get(key) ?? [];
      this.#named.set(key, list);
    }
    const rival = compete ? this.#rivalOf(candidate, list) : undefined;
    if (rival) this.#onConflict(candidate, rival);
    list.push(candidate);
    this.#stack.push(list);
  }

  /** In XSD 1.1 an element wins over a wildcard, so the two do not compete. */
  #rivalOf(candidate: Candidate, alike: readonly Candidate[]): Candidate | undefined {
    const clashes = (other: Candidate): boolean =>
      other.use !== candidate.use && canMatchSameChild(candidate, other);
    const rival = alike.find(clashes);
    if (rival || this.#context.version === '1.1') return rival;
    if ('element' in candidate) return this.#wildcards.find(clashes);
    return [...this.#named.values()].find((list) => list.some(clashes))?.find(clashes);
  }
}

/** Whether the children of `repeats` occurrences could also be one fewer. The margin is for rounding, as in 4/3. */
function isCountInDoubt({ flexibility }: ParticleUse, repeats: number): boolean {
  return flexibility > 1 && flexibility * (repeats - 1) >= repeats * (1 - 1e-14);
}

function canMatchSameChild(a: Candidate, b: Candidate): boolean {
  if ('element' in a) {
    if ('element' in b) return true;
    return !b.wildcard.notDefinedSibling && admitsName(b.wildcard, a.element.namespace, a.element.name);
  }
  return 'element' in b ? canMatchSameChild(b, a) : overlaps(a.wildcard, b.wildcard);
}

/**
 * Checks the places inside a particle, given what may `follow` it, and leaves `follow` as it was. `outerRepeats` is
 * how often the groups around it may repeat, as far as it can fill them alone.
 */
function checkInside(use: ParticleUse, follow: Candidates, outerRepeats: number): void {
  const { particle, children } = use;
  const size = follow.size;
  const repeats = outerRepeats * particle.max;
  if (particle.max > 1) {
    // With a fixed count, repeating and going on exclude each other, unless the count is itself in doubt.
    const isFlexible = particle.min < particle.max || use.canOccurEmpty || isCountInDoubt(use, repeats);
    follow.addFirst(use, isFlexible);
  }
  if (particle.kind === 'sequence') checkSequence(children, follow, repeats);
  else if (particle.kind === 'choice') for (const child of children) checkInside(child, follow, repeats);
  follow.truncate(size);
}

/** Goes backwards, since what may follow a child is what may begin the children after it. */
function checkSequence(children: readonly ParticleUse[], follow: Candidates, repeats: number): void {
  const requiredCount = children.filter((child) => !child.isOptional).length;
  let next = follow;
  for (const child of children.toReversed()) {
    const canFillAlone = requiredCount === (child.isOptional ? 0 : 1);
    checkInside(child, next, canFillAlone ? repeats : 1);
    if (child === children[0]) break;
    if (!child.isOptional) next = follow.empty();
    next.addFirst(child, true);
  }
}

/** Where the first of two competing particles is, as seen from the second. */
function describeOtherPosition(first: Particle, second: Particle): string {
  if (first === second) return 'in another use of its group';
  return first.source ? `at ${describePosition(first.source)}` : 'of xs:anyType';
}

function describeCandidate({ use, ...matched }: Candidate): string {
  if (use.particle.kind !== 'element' || !('element' in matched)) return 'the wildcard';
  const { element } = use.particle;
  return `${element === matched.element ? 'element' : 'the substitution group of'} ${quote(element.name)}`;
}

/** cos-nonambig. `reported` has the particles that were found ambiguous before, in this type or another. */
export function checkAttribution(
  context: ModelContext,
  type: ComplexType,
  content: Particle,
  reported: Set<Particle>,
): void {
  const candidates = new Candidates(context, (a, b) => {
    const [first, second] =
      positionOf(a.use.particle).line <= positionOf(b.use.particle).line ? [a, b] : [b, a];
    if (reported.has(second.use.particle)) return;
    reported.add(second.use.particle);
    const named = 'element' in a ? a : b;
    const child = 'element' in named ? `a child ${quote(named.element.name)}` : 'a child';
    const other = describeOtherPosition(first.use.particle, second.use.particle);
    const isWildcardAndElement = 'element' in a !== 'element' in b;
    const wayOut = isWildcardAndElement
      ? ", or set xsdVersion: '1.1' (--xsd 1.1), in which an element wins over a wildcard"
      : '';
    const message = `the content of ${describeType(type)} is ambiguous: ${child} could match ${describeCandidate(second)} here, or ${describeCandidate(first)} ${other}. Change the model so that only one fits${wayOut}`;
    context.issues.tolerable('cos-nonambig', message, positionOf(second.use.particle, type));
  });
  const root = expandParticle(content);
  candidates.empty().addFirst(root, true);
  checkInside(root, candidates, 1);
}
