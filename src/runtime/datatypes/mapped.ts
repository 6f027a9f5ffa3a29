import { Fault } from '../base/fault.js';
import { describeValue, quote } from '../base/wording.js';
import { standaloneContext } from './context.js';
import { canonicalDecimal, plainDecimal, withoutExponent } from './decimal-text.js';
import { unlessFault, wrongKind, type Codec } from './family.js';
import { SAFE_DIGITS, smallIntegerCodec } from './number.js';
import { datatypeOf, withMapping, type EnumerationType, type SimpleType } from './simple-type.js';
import { stringCodec } from './string.js';

/** A user's representation of a simple type. What either function throws becomes an issue. */
export interface Mapping<T> {
  /** Takes a valid text, with its whitespace normalized. A QName comes as `{namespace}local`. */
  parse(text: string): T;
  /** The inverse of `parse`. */
  format(value: T): string;
  /** Tells values of this type from others. A union needs it, unless `format` throws for those. */
  is?(value: unknown): boolean;
}

function catchAsFault<T>(action: () => T, failure: () => string): T | Fault {
  try {
    return action();
  } catch (error) {
    const cause = typeof error === 'object' && error !== null && 'message' in error ? error.message : error;
    return new Fault('cvc-datatype-valid', `${failure()}: ${String(cause)}`);
  }
}

/** The same type, with values that the user's functions make. */
export function mapped<T>(type: EnumerationType, mapping: Mapping<T>): EnumerationType<T>;
export function mapped<T>(type: SimpleType, mapping: Mapping<T>): SimpleType<T>;
export function mapped<T>(type: SimpleType, mapping: Mapping<T>): SimpleType<T> {
  return withMapping(type, (usual, name) => {
    const isName = usual.kind === 'QName';
    const parse = (text: string): T | Fault =>
      catchAsFault(
        () => mapping.parse(text),
        () => `the parse function of ${name} refused ${quote(text)}`,
      );
    const format = (value: unknown): string | Fault => {
      if (value === undefined || mapping.is?.(value) === false) return wrongKind(value, `a value of ${name}`);
      // The user's function is the judge of what a T is.
      const text: unknown = catchAsFault(
        () => mapping.format(value as T),
        () => `the format function of ${name} refused ${describeValue(value)}`,
      );
      return typeof text === 'string' || text instanceof Fault
        ? text
        : wrongKind(value, `a value of ${name}`);
    };
    return {
      kind: 'mapped',
      custom: true,
      fallible: true,
      read: (text, context) => parse(isName ? String(usual.read(text, context)) : text),
      write: (value, context) =>
        unlessFault(format(value), (text) =>
          isName ? unlessFault(usual.coerce(text), (qName) => usual.write(qName, context)) : text,
        ),
      coerce: (init) => unlessFault(format(init), () => init),
      toJson: format,
      fromJson(json) {
        if (typeof json !== 'string') return wrongKind(json, 'a string');
        const datatype = datatypeOf(type);
        const text = datatype.normalize(json);
        const context = standaloneContext('1.1');
        return isName || datatype.family.test(text, context) ? parse(text) : datatype.check(text, context);
      },
    };
  });
}

/** Adding zero turns -0 into 0. */
function finite(value: unknown): number | Fault {
  return typeof value === 'number' && Number.isFinite(value)
    ? value + 0
    : wrongKind(value, 'a finite number');
}

/** A decimal or integer type with numbers for values. One that no number spells exactly is a fault. */
export function asNumber(type: EnumerationType): EnumerationType<number>;
export function asNumber(type: SimpleType): SimpleType<number>;
export function asNumber(type: SimpleType): SimpleType<number> {
  return withMapping(type, (usual, name): Codec => {
    if (usual.kind === 'number') return usual;
    const isInteger = usual.kind === 'bigint';
    if (!isInteger && usual.kind !== 'Decimal')
      throw new TypeError(`${name} is not a decimal or integer type`);
    const read = (text: string): number | Fault => {
      const value = Number(text) + 0;
      const exact =
        text.length <= SAFE_DIGITS ||
        (isInteger ? Number.isSafeInteger(value) : plainDecimal(value) === canonicalDecimal(text));
      return exact
        ? value
        : new Fault('limit', `${quote(text)} does not fit exactly in a number, to which ${name} is mapped`);
    };
    const write = (value: unknown): string | Fault => unlessFault(finite(value), withoutExponent);
    const rest: Omit<Codec, 'read'> = isInteger
      ? smallIntegerCodec
      : { kind: 'number', write, coerce: finite, toJson: finite, fromJson: finite };
    return { ...rest, read, fallible: true };
  });
}

/** The same type, with the validated texts for values. */
export function asString(type: EnumerationType): EnumerationType<string>;
export function asString(type: SimpleType): SimpleType<string>;
export function asString(type: SimpleType): SimpleType<string> {
  return withMapping(type, (usual, name) => {
    if (usual.kind === 'QName')
      throw new TypeError(`${name} cannot be a string: its prefix would lose its namespace`);
    return usual.kind === 'string' ? usual : stringCodec;
  });
}
