// A caller's own checks and actions, for the option `checks`.
import { Fault } from '../base/fault.js';
import type { Severity } from '../base/issue.js';
import { wordOption } from '../base/option-table.js';
import type { Given } from '../base/option-table.js';
import { describeValue, quote } from '../base/wording.js';
import { isObject } from '../binding/details.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import { createChecksExtension } from '../features/checks/extension.js';
import { targetOf } from '../features/checks/targets.js';
import type { UserHook } from '../features/checks/user-hook.js';
import type { Check } from '../validate/options.js';
import type { FieldName, FieldValue } from './field-paths.js';
import { readAgain, type Action } from './read-again.js';
import type { XmlClass } from './types.js';

/** A rule for values of the type `T`. For one with a parameter, write a function that returns it. */
export interface Facet<T> {
  /** The `code` of its issues. */
  readonly code: string;
  /** Whether the value keeps the rule. */
  readonly test: (value: T) => boolean;
  readonly message: string | ((value: T) => string);
  /** Default `error`. With the others a call succeeds all the same: see `onWarning`. */
  readonly severity?: Severity | undefined;
}

/** A simple type, or its values in the attributes of one name: `{namespace}local`, or `local` for no namespace. */
export type SimpleTarget<T> = SimpleType<T> | { readonly attribute: string; readonly type: SimpleType<T> };

type Callback<T> = (value: T) => T | void;

/** The arguments after the target, of which the field may be left out. */
export function splitArguments(rest: unknown[]): [field: string | undefined, last: unknown] {
  return typeof rest[0] === 'string' ? [rest[0], rest[1]] : [undefined, rest[0]];
}

function isFacet(value: unknown): value is Facet<unknown> {
  if (!isObject(value)) return false;
  const { code, test, message } = value;
  return typeof code === 'string' && typeof test === 'function' && /^(string|function)$/.test(typeof message);
}

/** A rule for each valid value of a simple type or of a type derived from it, also as list item or union member. */
export function check<T>(type: SimpleTarget<T>, facet: Facet<Given<T>>): Check;
/** A rule for each valid element of this name, or of this complex type or one derived from it. */
export function check<C extends XmlClass>(owner: C, facet: Facet<InstanceType<C>>): Check;
/** A rule for each valid value of one element or attribute of a class. */
export function check<C extends XmlClass, F extends FieldName<InstanceType<C>>>(
  owner: C,
  field: F,
  facet: Facet<FieldValue<InstanceType<C>, F>>,
): Check;
export function check(subject: unknown, ...rest: unknown[]): Check {
  const [field, facet] = splitArguments(rest);
  const target = targetOf(subject, field);
  if (!isFacet(facet))
    throw new TypeError(`a check takes { code, test, message }, not ${describeValue(facet)}`);
  const { severity = 'error' } = facet;
  const fault = wordOption(['error', 'warning', 'info']).faultOf(severity, 'the severity of a check');
  if (fault !== undefined) throw new TypeError(fault);
  const hook: UserHook = {
    kind: 'check',
    severity: severity === 'error' ? undefined : severity,
    createExtension: createChecksExtension,
    target,
    call(value, report) {
      const holds: unknown = facet.test(value);
      // A promise would pass for true.
      if (typeof holds !== 'boolean')
        throw new TypeError(`the test of ${quote(facet.code)} gave ${describeValue(holds)}, not a boolean`);
      if (holds) return;
      report(new Fault(facet.code, typeof facet.message === 'string' ? facet.message : facet.message(value)));
    },
  };
  return hook;
}

/** Calls back with each valid value of a simple type that is read. What the callback returns replaces the value. */
export function action<T>(type: SimpleTarget<T>, callback: Callback<Given<T>>): Check;
/** Calls back with each valid object of a class that is read. What the callback returns replaces the object. */
export function action<C extends XmlClass>(owner: C, callback: Callback<InstanceType<C>>): Check;
/** Calls back with each valid value of a field that is read. What the callback returns replaces the value. */
export function action<C extends XmlClass, F extends FieldName<InstanceType<C>>>(
  owner: C,
  field: F,
  callback: Callback<FieldValue<InstanceType<C>, F>>,
): Check;
export function action(subject: unknown, ...rest: unknown[]): Check {
  const [field, callback] = splitArguments(rest);
  const target = targetOf(subject, field);
  if (typeof callback !== 'function')
    throw new TypeError(`an action takes a function, not ${describeValue(callback)}`);
  const call = (value: unknown): unknown => (callback as Callback<unknown>)(value); // Any function can be called so.
  const hook: UserHook & Action = {
    kind: 'action',
    createExtension: createChecksExtension,
    target,
    call,
    readAgain,
  };
  return hook;
}
