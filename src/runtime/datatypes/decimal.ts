import { brand, hasBrand, INSPECT } from '../base/brand.js';
import { describeValue } from '../base/wording.js';
import { compareDecimals, plainDecimal, scaleOf, usualDecimal } from './decimal-text.js';

/** What can stand for a decimal. A number counts as its shortest spelling, so `0.1` is exactly 0.1. */
export type DecimalInit = Decimal | string | number | bigint;

/** As in `Intl.NumberFormat`: `expand` is away from zero, `trunc` towards it, and `half...` settles ties. */
export type RoundingMode =
  'ceil' | 'floor' | 'expand' | 'trunc' | 'halfCeil' | 'halfFloor' | 'halfExpand' | 'halfTrunc' | 'halfEven';

/** Tells the constructor that a text needs no check. */
const CHECKED: unique symbol = /* @__PURE__ */ Symbol();

/** For a text that is known to be valid. */
export function decimalOf(text: string): Decimal {
  return new Decimal(usualDecimal(text), CHECKED);
}

/** The number times ten to the power of `scale`, which is at least its own. */
function units({ text }: Decimal, scale: number): bigint {
  return BigInt(text.replace('.', '') + '0'.repeat(scale - scaleOf(text)));
}

function fromUnits(count: bigint, scale: number): Decimal {
  const digits = `${count < 0 ? -count : count}`.padStart(scale + 1, '0');
  const point = digits.length - scale;
  return new Decimal(`${count < 0 ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`);
}

function sum(a: Decimal, b: Decimal, sign: bigint): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return fromUnits(units(a, scale) + sign * units(b, scale), scale);
}

/** An exact decimal number that keeps its scale: `12.50` stays `12.50`. Immutable. */
export class Decimal {
  /** The digits, with a minus sign and a point where needed. */
  readonly text: string;

  /** Throws `TypeError` for what is not a finite decimal number. */
  constructor(value: DecimalInit);
  /** @internal */
  constructor(value: string, proof: typeof CHECKED);
  constructor(value: DecimalInit, proof?: typeof CHECKED) {
    const given = typeof value === 'object' && value instanceof Decimal ? value.text : value;
    const text = proof === CHECKED && typeof given === 'string' ? given : plainDecimal(given);
    if (text === undefined) {
      throw new TypeError(`expected a decimal number such as "12.50", but found ${describeValue(value)}`);
    }
    this.text = text;
  }

  /** Throws `TypeError` for what is not a finite decimal number. */
  static from(this: void, value: DecimalInit): Decimal {
    return value instanceof Decimal ? value : new Decimal(value);
  }

  /** The result has the greatest of the scales, and is 0 for no values. */
  static sum(this: void, values: Iterable<DecimalInit> & object): Decimal {
    // A string is iterable too, and its digits would be added up.
    if (typeof values !== 'object') throw new TypeError('Decimal.sum takes a list of values');
    let total = new Decimal(0);
    for (const value of values) total = total.add(value);
    return total;
  }

  /** How many digits follow the point. */
  get scale(): number {
    return scaleOf(this.text);
  }

  /** -1, 0 or 1 as this is less than, equal to or greater than `other`. Scale does not count. */
  compare(other: DecimalInit): -1 | 0 | 1 {
    return compareDecimals(this.text, Decimal.from(other).text);
  }

  /** Scale does not count: `1.50` equals `1.5`. */
  equals(other: DecimalInit): boolean {
    return this.compare(other) === 0;
  }

  /** The result has the greater of the two scales. */
  add(other: DecimalInit): Decimal {
    return sum(this, Decimal.from(other), 1n);
  }

  /** The result has the greater of the two scales. */
  subtract(other: DecimalInit): Decimal {
    return sum(this, Decimal.from(other), -1n);
  }

  /** The result has the sum of the two scales. */
  multiply(other: DecimalInit): Decimal {
    const factor = Decimal.from(other);
    return fromUnits(units(this, this.scale) * units(factor, factor.scale), this.scale + factor.scale);
  }

  /** The quotient with exactly `scale` digits after the point, rounded as by `round`. Throws `RangeError` for zero. */
  divide(by: DecimalInit, scale: number, mode: RoundingMode = 'halfExpand'): Decimal {
    if (!Number.isInteger(scale) || scale < 0) {
      throw new RangeError(`a scale is a whole number, 0 or more, not ${describeValue(scale)}`);
    }
    if (!/^(ceil|floor|expand|trunc|half(Ceil|Floor|Expand|Trunc|Even))$/.test(mode)) {
      throw new RangeError(`${describeValue(mode)} is not a rounding mode such as "halfEven"`);
    }
    const divisor = Decimal.from(by);
    const common = Math.max(this.scale, divisor.scale);
    const exact = units(this.abs(), common + scale);
    const step = units(divisor.abs(), common);
    const isNegative = this.compare(0) * divisor.compare(0) < 0;
    const kept = exact / step;
    const twiceRest = (exact % step) * 2n;
    const direction = mode.replace('half', '').toLowerCase();
    const outwards =
      direction === 'expand' ||
      direction === (isNegative ? 'floor' : 'ceil') ||
      (direction === 'even' && kept % 2n !== 0n);
    // `outwards` settles a tie in a `half...` mode, and any rest at all in another mode.
    const takesNearest = mode.startsWith('half') && twiceRest !== step;
    const awayFromZero = takesNearest ? twiceRest > step : outwards && twiceRest > 0;
    const size = awayFromZero ? kept + 1n : kept;
    return fromUnits(isNegative ? -size : size, scale);
  }

  /** Rounds or pads to exactly `scale` digits after the point. By default a tie goes away from zero. */
  round(scale = 0, mode?: RoundingMode): Decimal {
    return this.divide(1, scale, mode);
  }

  /** With the other sign, and the same scale. */
  negate(): Decimal {
    return this.multiply(-1);
  }

  /** Without a sign, and with the same scale. */
  abs(): Decimal {
    return new Decimal(this.text.replace('-', ''));
  }

  /** The nearest JavaScript number, which may have fewer digits. */
  toNumber(): number {
    return Number(this.text);
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }

  /** Throws, because `+` would join the digits and `<` would compare them as text. */
  valueOf(): never {
    throw new TypeError('operators do not work on a Decimal. Use add, compare, toNumber or toString');
  }

  /** @internal `console.log` shows this at any depth. */
  [INSPECT](): string {
    return `Decimal(${this.text})`;
  }

  /** @internal */
  get [brand](): string {
    return 'Decimal';
  }

  /** @internal */
  static [Symbol.hasInstance](value: unknown): boolean {
    return hasBrand(this, Decimal, 'Decimal', value);
  }
}
