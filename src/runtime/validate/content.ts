// Content that does not fit its element.
import { quote } from '../base/wording.js';
import { movesBetween } from '../content/moves.js';
import { derivationSteps } from '../meta/derivation.js';
import { leavesDeclaring, type ContentProgress } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import type { ValueConstraint } from '../meta/value-constraint.js';
import type { ValidationFrame } from './frame.js';
import { blame } from './missing-field.js';
import { describeExpected } from './suggestions.js';
import type { Validator } from './validator.js';

/** The progress that the element would have made if its misplaced child came only now. */
export function progressAfterSwap({ progress, misplaced }: ValidationFrame): ContentProgress | undefined {
  if (!misplaced || !progress?.expects(misplaced.state)) return undefined;
  const swapped = progress.copy();
  swapped.follow((from) => movesBetween(from, misplaced.state).map((move) => ({ move, rank: 0 })));
  return swapped;
}

/** Each way in which the children of `frame` fit costs time at every further child. */
export function stopAtAmbiguity(validator: Validator, frame: ValidationFrame): never {
  validator.frame = frame;
  const ways = `more than ${validator.limits.ambiguity} ways (limits.ambiguity)`;
  return validator.stop('limit', `the children of ${quote(frame.local)} fit its content model in ${ways}`);
}

/** At the end of an element whose content is not simple. */
export function checkComplexContent(validator: Validator, frame: ValidationFrame): void {
  const { type, progress, element } = frame;
  if (type === undefined) return;
  if (progress?.canEnd === false && !frame.isTypeInDoubt) reportIncomplete(validator, frame, type, progress);
  if (element?.constraint !== undefined && !frame.isNil)
    checkConstraint(validator, frame, element.constraint);
}

function reportIncomplete(
  validator: Validator,
  frame: ValidationFrame,
  type: TypeInfo,
  progress: ContentProgress,
): void {
  if (!validator.isReporting || progressAfterSwap(frame)?.canEnd) return;
  const expected = validator.isExplaining ? progress.expected(type.automaton) : [];
  const required = expected.filter((leaf) => leaf.isRequired);
  const min = (required.length === 1 ? required[0]?.definition.min : undefined) ?? 1;
  const wanted = required.length > 0 ? required : expected;
  const count = min > 1 ? `, at least ${min} times` : '';
  const message = `${quote(frame.local)} is incomplete: expected ${describeExpected(wanted)}${count}`;
  validator.report('cvc-complex-type.2.4', message, undefined, undefined, blame(frame, wanted));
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
    declared = leavesDeclaring(outer, namespace, local)[0]?.leaf.slotFor(namespace, local)?.element.type;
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
