// Runs one call's checks and actions on the validator's events.
import type { CompiledType } from '../../datatypes/compiled-type.js';
import type { Datatype, ReadContext } from '../../datatypes/datatype.js';
import type { Fault } from '../../base/fault.js';
import type { AttributeRules } from '../../meta/attribute-rules.js';
import { elementOf } from '../../binding/construct.js';
import { metaOfObject } from '../../api/xml-object.js';
import type { Check } from '../../api/options.js';
import { Binder } from '../../read/binder.js';
import type { Frame } from '../../validate/frame.js';
import type { Reviewer } from '../../validate/rule.js';
import type { Validator } from '../../validate/validator.js';
import { describeValue, quote } from '../../base/wording.js';
import { StartTag, type Attribute } from '../../xml/events.js';
import type { Site } from './sites.js';
import { ValueReview, type Reader } from './value-review.js';

export interface Hook extends Check {
  readonly site: Site;
  /** Gives the replacement, or undefined. */
  call(value: unknown, report: (fault: Fault) => void): unknown;
}

class Runner implements Reviewer {
  private readonly validator: Validator;
  private readonly hooks: readonly Hook[];
  /** The latest element in which there was an issue. Every open element that is no later holds that one. */
  private faultyOrdinal = 0;

  constructor(validator: Validator, hooks: readonly Hook[]) {
    this.validator = validator;
    this.hooks = hooks;
    validator.onIssue = () => {
      this.faultyOrdinal = Math.max(this.faultyOrdinal, validator.frame.ordinal);
      // Lenient reading stops looking for issues once it has one, and actions need to know of all.
      if (!validator.isReporting) validator.issues.length = 0;
    };
  }

  attribute(frame: Frame, use: AttributeRules, attribute: Attribute, index: number): void {
    attribute.value = this.review(frame, use, index, attribute.value, this.validator) ?? attribute.value;
  }

  defaultAttribute(frame: Frame, use: AttributeRules): void {
    const { validator } = this;
    const constraint = use.constraint!;
    const text = this.review(frame, use, -1, constraint.text, constraint.context(validator.xsdVersion));
    if (text === undefined) return;
    const attribute = new StartTag().add('', use.local, use.namespace, text);
    const value = use.datatype.read(text, validator);
    validator.binder?.attribute(frame, attribute, use, false, value);
  }

  content(frame: Frame): void {
    const { validator } = this;
    const fallback = frame.text === '' ? frame.element?.constraint : undefined;
    const context = fallback?.context(validator.xsdVersion) ?? validator;
    frame.text = this.review(frame, undefined, -1, fallback?.text ?? frame.text, context) ?? frame.text;
  }

  streamed(): void {
    for (let { frame } = this.validator; frame.depth >= 0; frame = frame.parent) {
      if (this.takesObject(frame))
        throw new TypeError(`a check needs all of ${frame.path}, so no list in it can be streamed`);
    }
  }

  takesObject(frame: Frame): boolean {
    return this.hooks.some(({ site }) => site.takesObject?.(frame));
  }

  /** Takes the finished object of the current element, and gives the one that the actions leave. */
  object(given: unknown, frame: Frame): unknown {
    const { validator } = this;
    if (this.faultyOrdinal >= frame.ordinal || frame.isNil) return given;
    let object = given;
    for (const hook of this.hooks) {
      const { site } = hook;
      if (!site.takesObject?.(frame) || !metaOfObject(object)?.rules.owner) continue;
      if (hook.kind === 'action' && this.faultyOrdinal >= frame.ordinal) continue;
      const visitor = (value: unknown): unknown =>
        hook.call(value, ({ code, message }) => validator.report(code, message));
      const result = site.present ? site.present(object, visitor) : visitor(object);
      if (result !== undefined && result !== object) object = fitted(result, frame);
    }
    return object;
  }

  /** The text that replaces a simple value, if any does. */
  private review(
    frame: Frame,
    use: AttributeRules | undefined,
    index: number,
    text: string,
    context: ReadContext,
  ): string | undefined {
    const { validator } = this;
    const datatype: Datatype = use?.datatype ?? frame.type!.datatype!;
    const type = datatype as CompiledType; // The only implementation.
    let readers: Reader[] | undefined;
    for (const hook of this.hooks) {
      const reader = hook.site.reader?.(frame, use, type);
      if (reader) (readers ??= []).push([hook, reader]);
    }
    if (readers === undefined || type.check(text, context)) return undefined;
    const { constraint } = use ?? frame.element ?? {};
    if (constraint?.isFixed && !constraint.equals(text, type, context)) return undefined;

    const review = new ValueReview(context);
    const result = review.run(text, type, readers);
    for (const { code, message } of review.faults) validator.report(code, message, use, index);
    if (result === text) return undefined;
    // The prefixes in a default are the schema's, and its replacement is read with the document's.
    if (!type.check(result, validator) && type.key(result, validator) === type.key(result, context))
      return result;
    const message = `an action replaced the default ${quote(text)}, whose prefixes the document lacks`;
    return void validator.report('cvc-datatype-valid', message, use, index);
  }
}

/** An action's result as the frame's element. */
function fitted(result: unknown, frame: Frame): unknown {
  const declared = frame.declaredType ?? frame.type!;
  if (!metaOfObject(result)?.rules.derivesFrom(declared)) {
    const expected = `an instance of ${declared.owner?.name ?? declared.local}`;
    throw new TypeError(`an action at ${frame.path} must give ${expected}, not ${describeValue(result)}`);
  }
  const owner = frame.element?.owner;
  return owner && !(result instanceof owner) ? elementOf(owner, result) : result;
}

export function install(checks: readonly Check[], validator: Validator, isWriting: boolean): void {
  const all = checks as readonly Hook[]; // Nothing else makes a `Check`.
  // Writing and `validate()` never change the caller's objects.
  const hooks = isWriting ? all.filter(({ kind }) => kind === 'check') : all;
  const runner = (validator.reviewer = new Runner(validator, hooks));
  if (!hooks.some(({ site }) => site.takesObject !== undefined)) return;
  if (isWriting) {
    validator.observers = [...validator.observers, { close: (frame) => runner.object(frame.value, frame) }];
    return;
  }
  const selects = validator.binder?.selects;
  const binder = (validator.binder ??= new Binder(validator));
  binder.selects = (frame) => runner.takesObject(frame) || selects?.(frame) === true;
  binder.visit = (object, frame) => runner.object(object, frame);
}
