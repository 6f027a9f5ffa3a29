// An open element as the writing loop knows it. The validator gets a frame for it only if it has to see inside.
import { Progress } from '../content/progress.js';
import type { ContentProgress, Transition } from '../meta/transition.js';
import type { WriteStep } from '../meta/write-step.js';
import type { ValidationFrame } from '../validate/frame.js';
import { pack, type PackedText } from '../xml/packed-text.js';

/** Greater than any index in a field's `parents`. */
const SAME_OCCURRENCE = 1_000_000;

/** There is one for each depth, which is filled again for every element there. */
export class Level {
  /** The outermost level stands for the element that the general path has open, and is its own. */
  readonly outer: Level;
  inner: Level | undefined = undefined;
  depth = 0;
  /** Absent until the validator has caught up with it. */
  frame: ValidationFrame | undefined = undefined;
  step: WriteStep;
  progress: ContentProgress;
  value: unknown = undefined;
  /** Where its parent's object holds it. */
  index = 0;
  occurrencePath = '';
  ordinal = 0;
  namespace = '';
  prefix = '';
  /** What comes before each child: a line break and indentation, or nothing. */
  margin = '';
  packedMargin: PackedText = [];
  /** How many children were begun, with texts. */
  begun = 0;
  /** The outermost list that has begun a group occurrence since the last child in one, as an index in `parents`. */
  newOccurrence = SAME_OCCURRENCE;
  /** How the content model took the children that the validator has yet to number. */
  readonly unnumbered: Transition[] = [];
  unnumberedCount = 0;

  constructor(step: WriteStep, outer?: Level) {
    this.outer = outer ?? this;
    this.step = step;
    this.progress = new Progress(step.start);
  }

  get canEnd(): boolean {
    const { state, counts } = this.progress;
    return state.exit.missing(counts) === 0;
  }

  setMargin(margin: string): void {
    if (margin === this.margin) return;
    this.margin = margin;
    this.packedMargin = pack(margin);
  }

  noteChild({ transition }: WriteStep): void {
    this.unnumbered[this.unnumberedCount++] = transition;
    this.newOccurrence = SAME_OCCURRENCE;
    this.begun++;
  }

  /** The level of the child that was noted last. */
  enter(
    step: WriteStep,
    value: unknown,
    index: number,
    path: string,
    prefix: string,
    ordinal: number,
  ): Level {
    const level = (this.inner ??= new Level(step, this));
    level.depth = this.depth + 1;
    level.frame = undefined;
    level.step = step;
    level.value = value;
    level.index = index;
    level.occurrencePath = path;
    level.ordinal = ordinal;
    level.namespace = step.namespace;
    level.prefix = prefix;
    level.restart();
    return level;
  }

  restart(): void {
    this.progress.restart(this.step.start);
    this.begun = this.unnumberedCount = 0;
    this.newOccurrence = SAME_OCCURRENCE;
  }

  /** Whether it is this object's level, or inside that object. */
  isWithin(object: unknown): boolean {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it walks up from here
    let level: Level = this;
    for (; level.frame === undefined; level = level.outer) if (level.value === object) return true;
    for (let { frame } = level; frame.depth >= 0; frame = frame.parent)
      if (frame.value === object) return true;
    return false;
  }
}
