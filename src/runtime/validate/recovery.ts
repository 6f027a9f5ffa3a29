// A child that its parent does not expect: what to report, and how to go on without a cascade of issues.
import { quote } from '../base/wording.js';
import type { Leaf } from '../meta/leaf.js';
import { Transition, transitionFrom, type ContentState } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import { reportContent, stateAfterSwap } from './content.js';
import type { ValidationFrame } from './frame.js';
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
  readonly state: ContentState;
  /** The index among the type's leaves of the one that took the child before it. */
  readonly reached: number;
}

/** Takes the root, or a child that its parent does not expect or does not validate. */
export function enterUnexpected(validator: Validator, frame: ValidationFrame): Transition | undefined {
  const { type, state, content } = frame.parent;
  const isExempt = content === 'skip' || validator.extensions.some((each) => each.keepsElement?.(frame));
  if (!isExempt && type !== undefined && state !== undefined) return recover(validator, frame, type, state);
  frame.number(undefined);
  if (!isExempt) refuseChildren(validator, frame);
  return undefined;
}

/** The parent can hold no child at all. That is reported once, and the rest of its content is skipped. */
function refuseChildren(validator: Validator, { parent, local }: ValidationFrame): void {
  if (!parent.hasStrayText) reportContent(validator, parent, `the element ${quote(local)}`);
  if (parent.text !== '') validator.sink?.text(parent, parent.text);
  parent.content = 'skip';
}

/** The transition to go on with. Undefined if the content model does not know the child's name. */
function recover(
  validator: Validator,
  frame: ValidationFrame,
  type: TypeInfo,
  state: ContentState,
): Transition | undefined {
  const { parent, namespace, local } = frame;
  const swapped = stateAfterSwap(parent);
  const afterSwap = swapped && transitionFrom(type, swapped, namespace, local);
  if (afterSwap) {
    frame.number(afterSwap);
    return afterSwap;
  }

  const { leaves, automaton } = type;
  const lastLeaf = state.places.at(-1)?.node.leaf;
  const child = { frame, type, state, reached: leaves.findIndex((leaf) => leaf === lastLeaf) };
  const declares = (leaf: Leaf): boolean => leaf.slotFor(namespace, local) !== undefined;
  const leaf = leaves.slice(child.reached + 1).find(declares) ?? leaves.findLast(declares);
  const wantsMessage = validator.isReporting && !parent.isTypeInDoubt;
  const expected = leaf || wantsMessage ? automaton.expected(state) : [];
  const rightNamespace = expectedNamespace(frame, elementsOf(expected));

  if (leaf === undefined || rightNamespace !== undefined) {
    parent.state = automaton.afterUnknown(state);
    frame.number(undefined);
    if (!wantsMessage) return undefined;
    if (rightNamespace !== undefined) reportNamespace(validator, frame, rightNamespace);
    else validator.report(CODE, `element ${quote(local)} ${describeUnknown(child, expected)}`);
    return undefined;
  }

  // It is like the last misplaced child, or is the one that was reported missing there.
  const last = parent.misplaced;
  const isSameFault = last !== undefined && (last.leaf === leaf || last.awaited.includes(leaf));
  const problem = wantsMessage && !isSameFault ? describeMisplaced(child, leaf, expected) : undefined;
  parent.misplaced = {
    leaf,
    awaited: isSameFault ? last.awaited : expected.filter((each) => each.isRequired),
  };
  const next = automaton.afterMisplaced(state, leaf);
  const transition = new Transition(type, namespace, local, { leaf, next, depth: Infinity });
  frame.number(transition);
  if (problem !== undefined) validator.report(CODE, `element ${quote(local)} ${problem}`);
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
  validator.report(CODE, `element ${quote(local)} ${describeMismatch(found, expected)}`);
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
    (wrapper ? `. It may belong inside ${quote(wrapper.local)}` : '');
  return `is not expected: ${describeWanted(child, expected)}${cause}`;
}

/** For a child that `leaf` declares, but that cannot come here. */
function describeMisplaced(child: UnexpectedChild, leaf: Leaf, expected: readonly Leaf[]): string {
  const { frame, type, state, reached } = child;
  const group = type.automaton.groupAround(state, leaf);
  if (group === 'all') return 'occurs too often';
  const wanted = describeWanted(child, expected);
  if (leaf === type.leaves[reached]) return `occurs too often: ${wanted}`;
  const previous = quote(frame.parent.lastChild);
  let cause = '';
  if (group === 'choice') cause = `. It is an alternative to ${previous}`;
  else if (group && type.leaves.indexOf(leaf) < reached) cause = `. Its place is before ${previous}`;
  return `is not expected here: ${wanted}${cause}`;
}
