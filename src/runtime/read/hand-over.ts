// Brings the scanner, the validator and the binder to where they would be, had they read what the element loop has.
import type { FieldValues } from '../binding/details.js';
import { ValidationFrame } from '../validate/frame.js';
import { StartTag } from '../xml/events.js';
import type { CachedName } from '../xml/name-cache.js';
import type { Scanner } from '../xml/scanner.js';
import type { ChildStack } from './child-stack.js';
import type { ReadingValidator } from './setup.js';
import type { Step } from './steps.js';

/** An element in which the loop has stopped. */
export interface OpenElement {
  /** Its index in the stack of children. */
  readonly place: number;
  readonly name: CachedName;
  readonly object: FieldValues | undefined;
  /** The index of its start tag. */
  readonly start: number;
  readonly ordinal: number;
}

const tag = /* @__PURE__ */ new StartTag();

/** Empties both stacks. `unfinished` has the outermost element last. */
export function handOver(
  validator: ReadingValidator<Scanner>,
  children: ChildStack,
  unfinished: OpenElement[],
): void {
  const { steps, items, length } = children;
  const binder = validator.sink;
  let open = unfinished.pop();
  children.length = 0;
  for (let place = 0; place < length; place++) {
    const step = steps[place];
    if (step === undefined) {
      validator.text(items[place] as string); // An item without a step is text.
      continue;
    }
    const parent = validator.frame;
    const frame = (parent.child ??= new ValidationFrame(parent));
    parent.progress?.take(step.move);
    frame.local = step.transition.local;
    frame.follow(parent.content === 'skip' ? undefined : step.transition);
    if (open?.place === place) {
      reopen(validator, frame, step, open);
      open = unfinished.pop();
    } else if (binder !== undefined && binder.binding.kind !== 'unbound')
      binder.binding.addItem(step.transition, items[place]);
    validator.wantsWhitespace = validator.frame.content !== 'elements';
  }
}

function reopen(
  validator: ReadingValidator<Scanner>,
  frame: ValidationFrame,
  { transition, element, type, isDerived }: Step,
  { name, object, start, ordinal }: OpenElement,
): void {
  tag.local = transition.local;
  tag.namespace = transition.namespace;
  frame.begin(tag, ordinal);
  frame.element = element;
  frame.value = object;
  if (isDerived) frame.declaredType = element?.type;
  const { process, declarations } = transition.leaf.wildcard ?? {};
  const isSkipped = element === undefined && (process === 'skip' || declarations === undefined);
  frame.govern(isSkipped ? undefined : type);
  validator.frame = frame;
  validator.sink?.openUsual(transition, type, object);
  validator.source.enter(name, start);
}
