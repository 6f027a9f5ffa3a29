// Content that does not fit its element: what to report, and how to go on without a cascade.
import { derivationSteps } from '../meta/derivation.js';
import type { Leaf } from '../meta/leaf.js';
import type { TypeRules } from '../meta/type-rules.js';
import type { Constraint } from '../meta/value-constraint.js';
import { quote } from '../base/wording.js';
import { Edge, edgeFrom, type ContentState } from './edge.js';
import type { Frame } from './frame.js';
import { describeExpected, elementsOf, likelyCause, wrongNamespace } from './messages.js';
import type { Validator } from './validator.js';

/** The state had the child that came too early come now. */
function afterSwap({ type, state, misplaced }: Frame): ContentState | undefined {
  return misplaced && type!.automaton.step(state!, (leaf) => leaf === misplaced)?.next;
}

/** `leaf` declares the child, and `reached` is the index of the leaf that took the child before it. */
function problemOf(frame: Frame, leaf: Leaf | undefined, reached: number): string {
  const { type, state, local, lastChild } = frame.parent;
  const { automaton, leaves, openLeaf } = type!;
  const expected = [...automaton.expected(state!), ...(openLeaf ? [openLeaf] : [])];
  const namespaces = wrongNamespace(frame, elementsOf(expected));
  if (namespaces) return namespaces;
  const wanted = `expected ${expected.length > 0 ? describeExpected(expected) : `the end of ${quote(local)}`}`;
  if (!leaf) {
    const holder = expected.find(({ head }) =>
      head?.type.leaves.some((inner) => inner.slotFor(frame.namespace, frame.local)),
    )?.head;
    const cause =
      likelyCause(frame, elementsOf(expected)) ||
      likelyCause(frame, elementsOf(leaves)) ||
      (holder ? `. It may belong inside ${quote(holder.local)}` : '');
    return `is not expected: ${wanted}${cause}`;
  }
  const group = automaton.groupAround(state!, leaf);
  if (group === 'all') return 'occurs too often';
  if (leaf === leaves[reached]) return `occurs too often: ${wanted}`;
  const cause =
    group === 'choice'
      ? `. It is an alternative to ${quote(lastChild)}`
      : group && leaves.indexOf(leaf) < reached
        ? `. Its place is before ${quote(lastChild)}`
        : '';
  return `is not expected here: ${wanted}${cause}`;
}

/** The edge for a child that its parent's state has none for. Undefined if the model does not know its name. */
function recover(
  frame: Frame,
  wantsMessage: boolean,
): { edge: Edge | undefined; message: string | undefined } {
  const { parent, namespace, local } = frame;
  const type = parent.type!;
  const state = parent.state!;
  const swapped = afterSwap(parent);
  const edge = swapped && edgeFrom(type, swapped, namespace, local);
  if (edge) return { edge, message: undefined };

  const reached = type.leaves.findIndex((leaf) => leaf === state.places.at(-1)?.node.leaf);
  const declares = (leaf: Leaf): unknown => leaf.slotFor(namespace, local);
  const leaf = type.leaves.slice(reached + 1).find(declares) ?? type.leaves.findLast(declares);
  const message = wantsMessage ? `element ${quote(local)} ${problemOf(frame, leaf, reached)}` : undefined;
  const expected = leaf ? type.automaton.expected(state) : [];
  if (!leaf || wrongNamespace(frame, elementsOf(expected))) {
    parent.state = type.automaton.afterUnknown(state);
    return { edge: undefined, message };
  }
  // It is like the last misplaced child, or is the one that was reported missing there.
  const isRepeat = parent.misplaced === leaf || (parent.misplaced && parent.awaited!.includes(leaf));
  if (!isRepeat) parent.awaited = expected.filter(({ definition }) => definition.min !== 0);
  const step = { leaf, next: type.automaton.afterMisplaced(state, leaf), depth: Infinity };
  parent.misplaced = leaf;
  return { edge: new Edge(type, namespace, local, step), message: isRepeat ? undefined : message };
}

export function checkComplete(validator: Validator, frame: Frame): void {
  if (!validator.isReporting || afterSwap(frame)?.isAccepting) return;
  const { automaton } = frame.type!;
  const expected = automaton.expected(frame.state!);
  const required = expected.filter(({ definition }) => definition.min !== 0);
  const min = required.length === 1 ? (required[0]!.definition.min ?? 1) : 1;
  validator.report(
    'cvc-complex-type.2.4',
    `${quote(frame.local)} is incomplete: expected ${describeExpected(required.length ? required : expected)}${min > 1 ? `, at least ${min} times` : ''}`,
  );
}

/** XSD 1.1: what a wildcard takes must agree with an element of its name in the parent's type or its bases. */
export function checkConsistent(validator: Validator, frame: Frame): void {
  const { namespace, local, type } = frame;
  let declared: TypeRules | undefined;
  for (let holder: TypeRules | undefined = frame.parent.type; holder && !declared; holder = holder.base) {
    declared = holder.leaves.map((leaf) => leaf.slotFor(namespace, local)).find(Boolean)?.element?.type;
  }
  if (declared && !derivationSteps(type!, declared, validator.settings)) {
    validator.report(
      'cvc-complex-type.5',
      `element ${quote(local)} must have the type ${declared.local} here, not ${type!.local}`,
    );
  }
}

/** Takes the root, or a child that its parent does not expect or does not validate. */
export function enterWithoutEdge(validator: Validator, frame: Frame): Edge | undefined {
  const { parent } = frame;
  if (parent.state !== undefined) {
    const { edge, message } = recover(frame, validator.isReporting && !parent.isTypeInDoubt);
    frame.number(edge);
    // One wrong declaration puts a whole run of siblings in the wrong namespace. `frame.edge` is still the last one's.
    const namespaces = parent.hasChild && !frame.edge && message?.match(/" is in .*/)?.[0];
    if (message !== undefined && !(namespaces && validator.issues.at(-1)?.message.endsWith(namespaces)))
      validator.report('cvc-complex-type.2.4', message);
    return edge;
  }
  frame.number(undefined);
  if (parent.content !== 'skip') {
    if (!parent.hasStrayText) reportContent(validator, parent, `the element ${quote(frame.local)}`);
    if (parent.text !== '') validator.binder?.text(parent, parent.text);
    parent.content = 'skip';
  }
  return undefined;
}

/** Reports text or a child in an element that can hold none. */
export function reportContent(
  validator: Validator,
  { isNil, content, type, local, isTypeInDoubt }: Frame,
  found: string,
): void {
  if (isTypeInDoubt && !isNil) return;
  const [code, reason] = isNil
    ? ['cvc-elt.3.2.1', 'is nil']
    : content === 'empty'
      ? ['cvc-complex-type.2.1', 'must be empty']
      : content === 'elements'
        ? ['cvc-complex-type.2.3', 'holds only elements']
        : [type!.owner ? 'cvc-complex-type.2.2' : 'cvc-type.3.1.2', 'holds only text'];
  validator.report(code, `${quote(local)} ${reason}, but has ${found}`);
}

/** A default or fixed value on an element whose content is not simple. */
export function checkComplexConstraint(
  validator: Validator,
  { content, hasChild, hasContent, text, local }: Frame,
  constraint: Constraint,
): void {
  const isEmpty = !hasChild && !hasContent;
  if (
    isEmpty
      ? content !== 'mixed'
      : constraint.isFixed && content !== 'skip' && (hasChild || text !== constraint.text)
  ) {
    validator.report(
      isEmpty ? 'cvc-elt.5.1.1' : 'cvc-elt.5.2.2',
      `${quote(local)} must hold just the text ${quote(constraint.text)}`,
    );
  }
}
