// Content that does not fit its element.
import { quote } from '../base/wording.js';
import { derivationSteps } from '../meta/derivation.js';
import type { ContentState } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import type { ValueConstraint } from '../meta/value-constraint.js';
import type { ValidationFrame } from './frame.js';
import { describeExpected } from './suggestions.js';
import type { Validator } from './validator.js';

/** The state that the element would be in if its misplaced child came only now. */
export function stateAfterSwap({ type, state, misplaced }: ValidationFrame): ContentState | undefined {
  return misplaced && state && type?.automaton.step(state, (leaf) => leaf === misplaced.leaf)?.next;
}

/** At the end of an element whose content is not simple. */
export function checkComplexContent(validator: Validator, frame: ValidationFrame): void {
  const { type, state, element } = frame;
  if (type === undefined) return;
  if (state?.isAccepting === false && !frame.isTypeInDoubt) reportIncomplete(validator, frame, type, state);
  if (element?.constraint !== undefined && !frame.isNil)
    checkConstraint(validator, frame, element.constraint);
}

function reportIncomplete(
  validator: Validator,
  frame: ValidationFrame,
  type: TypeInfo,
  state: ContentState,
): void {
  if (!validator.isReporting || stateAfterSwap(frame)?.isAccepting) return;
  const expected = type.automaton.expected(state);
  const required = expected.filter((leaf) => leaf.isRequired);
  const min = (required.length === 1 ? required[0]?.definition.min : undefined) ?? 1;
  const names = describeExpected(required.length > 0 ? required : expected);
  const count = min > 1 ? `, at least ${min} times` : '';
  validator.report('cvc-complex-type.2.4', `${quote(frame.local)} is incomplete: expected ${names}${count}`);
}

/** A default or fixed value needs mixed content, and a fixed one allows no other. */
function checkConstraint(validator: Validator, frame: ValidationFrame, constraint: ValueConstraint): void {
  const { content, hasChild, hasContent, text, local } = frame;
  const isEmpty = !hasChild && !hasContent;
  const cannotTakeDefault = isEmpty && content !== 'mixed';
  const breaksFixed =
    !isEmpty && constraint.isFixed && content !== 'skip' && (hasChild || text !== constraint.text);
  if (!cannotTakeDefault && !breaksFixed) return;
  validator.report(
    cannotTakeDefault ? 'cvc-elt.5.1.1' : 'cvc-elt.5.2.2',
    `${quote(local)} must hold just the text ${quote(constraint.text)}`,
  );
}

/** XSD 1.1: what a wildcard takes must agree with an element of its name in the parent's type or its bases. */
export function checkConsistent(validator: Validator, frame: ValidationFrame, type: TypeInfo): void {
  const { namespace, local } = frame;
  if (!frame.element && !frame.declaredType) return;
  let declared: TypeInfo | undefined;
  for (let outer = frame.parent.type; outer && !declared; outer = outer.base) {
    declared = outer.leaves.map((leaf) => leaf.slotFor(namespace, local)).find(Boolean)?.element.type;
  }
  if (declared && !derivationSteps(type, declared, validator.settings)) {
    validator.report(
      'cvc-complex-type.5',
      `element ${quote(local)} must have the type ${declared.local} here, not ${type.local}`,
    );
  }
}

function contentRuleOf({ isNil, content, type }: ValidationFrame): [code: string, rule: string] {
  if (isNil) return ['cvc-elt.3.2.1', 'is nil'];
  if (content === 'empty') return ['cvc-complex-type.2.1', 'must be empty'];
  if (content === 'elements') return ['cvc-complex-type.2.3', 'holds only elements'];
  return [type?.objectClass ? 'cvc-complex-type.2.2' : 'cvc-type.3.1.2', 'holds only text'];
}

/** Reports text or a child in an element that can hold none. */
export function reportContent(validator: Validator, frame: ValidationFrame, found: string): void {
  if (frame.isTypeInDoubt && !frame.isNil) return;
  const [code, rule] = contentRuleOf(frame);
  validator.report(code, `${quote(frame.local)} ${rule}, but has ${found}`);
}
