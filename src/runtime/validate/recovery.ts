// A child that its parent does not expect: what to report, and how to go on without a cascade of issues.
import { pluginHint, quote } from '../base/wording.js';
import { stay } from '../content/automaton.js';
import type { ParticleNode } from '../content/particles.js';
import type { Leaf } from '../meta/leaf.js';
import {
  advance,
  leavesDeclaring,
  leavesNamed,
  Transition,
  type ContentLeaf,
  type ContentProgress,
  type ContentState,
} from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import { progressAfterSwap, reportContent } from './content.js';
import type { ValidationFrame } from './frame.js';
import { blame } from './missing-field.js';
import {
  describeExpected,
  describeMismatch,
  elementsOf,
  expectedNamespace,
  likelyCause,
} from './suggestions.js';
import type { Validator } from './validator.js';

const CODE = 'cvc-complex-type.2.4';

/** A child for which the parent's content model has no transition. */
interface UnexpectedChild {
  readonly frame: ValidationFrame;
  /** The parent's. */
  readonly type: TypeInfo;
  readonly progress: ContentProgress;
  /** The leaf that took the child before it. */
  readonly reached: ContentState;
}

/** Takes the root, or a child that its parent does not expect or does not validate. */
export function enterUnexpected(validator: Validator, frame: ValidationFrame): Transition | undefined {
  const { type, progress, content } = frame.parent;
  const isExempt = content === 'skip' || validator.extensions.some((each) => each.keepsElement?.(frame));
  if (!isExempt && type !== undefined && progress !== undefined)
    return recover(validator, frame, type, progress);
  frame.number(undefined);
  if (!isExempt) refuseChildren(validator, frame);
  return undefined;
}

/** The parent can hold no child at all. That is reported once, and the rest of its content is skipped. */
function refuseChildren(validator: Validator, { parent, local }: ValidationFrame): void {
  const hint = parent.isNil ? '' : pluginHint('keepUnknown');
  if (!parent.hasStrayText) reportContent(validator, parent, `the element ${quote(local)}${hint}`);
  if (parent.text !== '') validator.sink?.text(parent, parent.text);
  parent.content = 'skip';
}

/** The transition to go on with. Undefined if the content model does not know the child's name. */
function recover(
  validator: Validator,
  frame: ValidationFrame,
  type: TypeInfo,
  progress: ContentProgress,
): Transition | undefined {
  const { parent, namespace, local } = frame;
  const swapped = progressAfterSwap(parent);
  const afterSwap = swapped && advance(type, swapped, namespace, local);
  if (afterSwap) {
    parent.progress = swapped;
    frame.number(afterSwap);
    return afterSwap;
  }

  const reached = (progress.rivals.at(-1) ?? progress).state;
  const child = { frame, type, progress, reached };
  const declaring = leavesDeclaring(type, namespace, local);
  const state = declaring.find(({ id }) => id > reached.id) ?? declaring.at(-1);
  const wantsMessage = validator.isReporting && !parent.isTypeInDoubt;
  // Only a message looks at all leaves, so a lenient run pays nothing for the model's width.
  const expected = wantsMessage && validator.isExplaining ? progress.expected(type.automaton) : [];
  const namesakes = leavesNamed(type, local).filter((each) => progress.expects(each));
  const rightNamespace = expectedNamespace(
    frame,
    namesakes.flatMap(({ leaf }) => leaf.elementsNamed(local)),
  );

  const report = (problem: string): void =>
    validator.report(
      CODE,
      `element ${quote(local)} ${problem}`,
      undefined,
      undefined,
      blame(parent, expected, local),
    );

  if (state === undefined || rightNamespace !== undefined) {
    // It was one too many, or stands for another.
    progress.spare++;
    frame.number(undefined);
    if (!wantsMessage) return undefined;
    if (rightNamespace !== undefined) reportNamespace(validator, frame, rightNamespace);
    else report(validator.isExplaining ? describeUnknown(child, expected) : 'is not expected');
    return undefined;
  }

  // It is like the last misplaced child, or is the one that was reported missing there.
  const last = parent.misplaced;
  const isSameFault = last !== undefined && (last.state === state || last.awaited.includes(state.leaf));
  // Numbering the child replaces the name of the one before it.
  const problem = wantsMessage && !isSameFault && describeMisplaced(child, state, expected);
  parent.misplaced = {
    state,
    awaited: isSameFault ? last.awaited : expected.filter((each) => each.isRequired),
  };
  const transition = new Transition(type, namespace, local, state.leaf, stay(state));
  frame.number(transition);
  if (problem) report(problem);
  progress.passMisplaced(state);
  return transition;
}

/** One wrong declaration puts a whole run of siblings in the wrong namespace. Only the first is reported. */
function reportNamespace(validator: Validator, frame: ValidationFrame, expected: string): void {
  const { parent, namespace: found, local } = frame;
  const last = parent.mismatch;
  // Until the validator sets it, `transition` is the previous sibling's.
  const followsUnknown = parent.hasChild && frame.transition === undefined;
  const isSameFault =
    last?.found === found && last.expected === expected && last.issueCount === validator.issueCount;
  if (followsUnknown && isSameFault) return;
  validator.report(
    CODE,
    `element ${quote(local)} ${describeMismatch(found, expected)}${pluginHint('mapNamespaces')}`,
  );
  parent.mismatch = { found, expected, issueCount: validator.issueCount };
}

function describeWanted({ frame, type }: UnexpectedChild, expected: readonly Leaf[]): string {
  const leaves = type.openLeaf ? [...expected, type.openLeaf] : expected;
  return `expected ${leaves.length > 0 ? describeExpected(leaves) : `the end of ${quote(frame.parent.local)}`}`;
}

/** For a child whose name the content model does not declare. */
function describeUnknown(child: UnexpectedChild, expected: readonly Leaf[]): string {
  const { frame, type } = child;
  const wrapper = expected.find(({ head }) =>
    head?.type.leaves.some((inner) => inner.slotFor(frame.namespace, frame.local)),
  )?.head;
  const cause =
    likelyCause(frame, elementsOf(expected)) ||
    likelyCause(frame, elementsOf(type.leaves)) ||
    (wrapper ? `. It may belong inside ${quote(wrapper.local)}` : pluginHint('keepUnknown'));
  return `is not expected: ${describeWanted(child, expected)}${cause}`;
}

/** The innermost group around two leaves. */
function groupAround(a: ParticleNode, b: ParticleNode): ParticleNode {
  while (a !== b) {
    if (a.depth > b.depth) a = a.parent;
    else b = b.parent;
  }
  return a;
}

/** For a child that the leaf of `state` declares, but that cannot come here. */
function describeMisplaced(child: UnexpectedChild, state: ContentLeaf, expected: readonly Leaf[]): string {
  const { frame, progress, reached } = child;
  if (state.isMember && reached.isMember) return 'occurs too often';
  const wanted = describeWanted(child, expected);
  if (state === reached) return `occurs too often: ${wanted}`;
  const previous = quote(frame.parent.lastChild);
  let cause = '';
  if (progress.isCertain && reached.leaf) {
    if (groupAround(state, reached).kind === 'choice') cause = `. It is an alternative to ${previous}`;
    else if (state.id < reached.id) cause = `. Its place is before ${previous}`;
  }
  return `is not expected here: ${wanted}${cause}`;
}
