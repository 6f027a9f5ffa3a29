// Typed values.
import { atomsOf } from '../../datatypes/atoms.js';
import { builtInType } from '../../datatypes/built-in-table.js';
import type { CompiledType } from '../../datatypes/compiled-type.js';
import { standaloneContext } from '../../datatypes/context.js';
import type { ReadContext } from '../../datatypes/datatype.js';
import { Decimal, decimalOf, type DecimalInit } from '../../datatypes/decimal.js';
import type { QName } from '../../datatypes/qname.js';
import { datatypeOf, definitionOf, simpleTypeOf } from '../../datatypes/simple-type.js';
import { quote } from '../../base/wording.js';
import { qualifiedName } from '../../xml/events.js';
import { fail } from '../error.js';
import { LAYOUTS, parseDuration, parseMoment, spellDuration, spellMoment } from './calendar.js';
import type { Duration, Moment, MomentKind } from './calendar.js';
import { spellDecimal } from './decimals.js';

interface ValuesByKind {
  /** Also `untypedAtomic` and `anyURI`. */
  text: string;
  boolean: boolean;
  decimal: Decimal;
  /** `float` and `double`. */
  floating: number;
  duration: Duration;
  moment: Moment;
  binary: Uint8Array;
  /** `QName` and `NOTATION`. */
  name: QName;
}

export type Atomic<Kind extends keyof ValuesByKind = keyof ValuesByKind> = {
  [K in Kind]: {
    readonly kind: K;
    /** The local name of a built-in type. */
    readonly type: string;
    readonly value: ValuesByKind[K];
  };
}[Kind];

export type Numeric = Atomic<'decimal' | 'floating'>;

export const plainContext = /* @__PURE__ */ standaloneContext('1.1');

export function atomic<K extends keyof ValuesByKind>(
  kind: K,
  type: string,
  value: ValuesByKind[K],
): Atomic<K> {
  return { kind, type, value };
}

export const stringOf = (value: string, type = 'string'): Atomic<'text'> => atomic('text', type, value);
export const booleanOf = (value: boolean): Atomic<'boolean'> => atomic('boolean', 'boolean', value);
export const integerOf = (value: DecimalInit): Atomic<'decimal'> =>
  atomic('decimal', 'integer', Decimal.from(value));
export const floatingOf = (value: number, type = 'double'): Atomic<'floating'> =>
  atomic('floating', type, type === 'float' ? Math.fround(value) : value);

export function isNumeric(value: Atomic): value is Numeric {
  return value.kind === 'decimal' || value.kind === 'floating';
}

export function isUntyped(value: Atomic): boolean {
  return value.type === 'untypedAtomic';
}

const builtIns = /* @__PURE__ */ new Map<string, CompiledType>();

export function builtIn(type: string): CompiledType {
  let datatype = builtIns.get(type);
  if (!datatype) {
    datatype = datatypeOf(builtInType(type, '1.1') ?? fail('XPST0051', `xs:${type} is not a built-in type`));
    builtIns.set(type, datatype);
  }
  return datatype;
}

export function primitiveOf(type: string): string {
  return type === 'untypedAtomic' ? type : builtIn(type).family.primitive;
}

export function isMomentKind(primitive: string): primitive is MomentKind {
  return Object.hasOwn(LAYOUTS, primitive);
}

export function momentKindOf({ type }: Atomic<'moment'>): MomentKind {
  return isMomentKind(type) ? type : 'dateTime';
}

function baseOf(type: string): string {
  if (type === 'untypedAtomic') return 'anyAtomicType';
  const simpleType = builtInType(type, '1.1');
  if (!simpleType || type === 'anySimpleType') return 'anyType';
  const { base } = definitionOf(simpleType);
  const name = base ? definitionOf(simpleTypeOf(base)).name : 'anySimpleType';
  const isPrimitive = base && name === 'anySimpleType' && type !== 'anyAtomicType';
  return isPrimitive ? 'anyAtomicType' : name;
}

export function derivesFrom(type: string, ancestor: string): boolean {
  return type === ancestor || (type !== 'anyType' && derivesFrom(baseOf(type), ancestor));
}

/** The value of a normalized text that is valid for the built-in `type`. */
export function parseAtomic(type: string, text: string, context: ReadContext): Atomic {
  if (type === 'anySimpleType' || type === 'anyAtomicType') return stringOf(text, 'untypedAtomic');
  const datatype = builtIn(type);
  const { primitive } = datatype.family;
  if (primitive === 'decimal') return atomic('decimal', type, decimalOf(text));
  if (primitive === 'duration') return atomic('duration', type, parseDuration(text));
  if (isMomentKind(primitive)) return atomic('moment', type, parseMoment(text, primitive));
  const value = datatype.value(text, context);
  if (typeof value === 'string') return stringOf(value, type);
  if (typeof value === 'boolean') return booleanOf(value);
  if (typeof value === 'number') return floatingOf(value, type);
  // Only the binary types and the names are left.
  return primitive.endsWith('Binary')
    ? atomic('binary', type, value as Uint8Array)
    : atomic('name', type, value as QName);
}

export function typedValueOf(datatype: CompiledType, text: string, context: ReadContext): Atomic[] {
  return atomsOf(datatype, text, context).map((atom) => parseAtomic(atom.type.builtIn, atom.text, context));
}

/** The double with the fewest digits that stands for the same value of its type. */
export function shortest({ type, value }: Atomic<'floating'>): number {
  for (let digits = 1; type === 'float' && digits <= 9; digits++) {
    const candidate = +value.toPrecision(digits);
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

function spellFloating(number: Atomic<'floating'>): string {
  const value = shortest(number);
  const size = Math.abs(value);
  if (size === 0) return Object.is(number.value, -0) ? '-0' : '0';
  if (!Number.isFinite(value)) return `${value}`.replace('Infinity', 'INF');
  if (size >= 1e-6 && size < 1e6) return `${value}`;
  const [mantissa = '', exponent = ''] = value.toExponential().split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}E${+exponent}`;
}

/** What a cast to `xs:string` gives. */
export function spell(item: Atomic): string {
  switch (item.kind) {
    case 'text':
    case 'boolean':
      return `${item.value}`;
    case 'decimal':
      return spellDecimal(item.value);
    case 'floating':
      return spellFloating(item);
    case 'duration':
      return spellDuration(item.value, item.type);
    case 'moment':
      return spellMoment(item.value, momentKindOf(item));
    case 'binary': {
      const text = builtIn(item.type).write(item.value, plainContext) as string; // Any bytes can be written.
      return item.type === 'hexBinary' ? text.toUpperCase() : text;
    }
    case 'name':
      return qualifiedName(item.value.prefix ?? '', item.value.local);
  }
}

/** For a message. */
export function describe(item: Atomic): string {
  return `the xs:${item.type} ${quote(spell(item))}`;
}
