// `instance of`, `treat as`, casts, and the conversion to a declared type.
import type { ReadContext } from '../../datatypes/datatype.js';
import { fail } from '../error.js';
import type { Shape } from '../functions/definition.js';
import type { ItemType, SequenceType } from '../syntax/expression.js';
import { derivesFrom, isNumeric, isUntyped, type Atomic } from '../values/atomic.js';
import { cast, tryCast } from '../values/cast.js';
import { atomize, describeItem, isNode, optionalAtomic, required } from '../values/items.js';
import type { Item, Sequence } from '../values/items.js';
import { kindFilter } from './node-tests.js';
import type { Scope } from './scope.js';
import type { StaticContext } from './static-context.js';
import { booleanTerm, constantTerm, EMPTY, sequenceTerm, type Term } from './term.js';

function itemTest(context: StaticContext, type: ItemType): (item: Item) => boolean {
  if (typeof type === 'string') {
    const local = context.atomicType(type);
    return (item) => !isNode(item) && derivesFrom(item.type, local);
  }
  if (type[0] === 'item' || type[0] === 'empty-sequence') return () => type[0] === 'item';
  const { matches } = kindFilter(context, type);
  return (item) => isNode(item) && matches(item);
}

function sequenceTest(
  context: StaticContext,
  [type, occurrence]: SequenceType,
): (items: Sequence) => boolean {
  const test = itemTest(context, type);
  const min = occurrence === '?' || occurrence === '*' ? 0 : 1;
  const max = occurrence === '+' || occurrence === '*' ? Infinity : 1;
  return (items) => items.length >= min && items.length <= max && items.every(test);
}

export function instanceTerm(context: StaticContext, operand: Term, type: SequenceType): Term {
  const matches = sequenceTest(context, type);
  return booleanTerm(operand, (item, scope) => matches(operand.items(item, scope)));
}

export function treatTerm(context: StaticContext, operand: Term, type: SequenceType): Term {
  const matches = sequenceTest(context, type);
  return sequenceTerm(operand, operand.shape, (item, scope) => {
    const items = operand.items(item, scope);
    return matches(items) ? items : fail('XPDY0050', 'a value is not of the type that it is treated as');
  });
}

function shapeOf(type: string): Shape {
  return type === 'boolean' || type === 'string' ? type : 'any';
}

/** Casts what is untyped, and promotes numbers and URIs. */
function promoted(item: Atomic, type: string): Atomic {
  if (type === 'anyAtomicType') return item;
  const widens = isNumeric(item) && (type === 'double' || (type === 'float' && item.kind === 'decimal'));
  return isUntyped(item) || widens || (item.type === 'anyURI' && type === 'string') ? cast(item, type) : item;
}

/** The function conversion rules (XPath 2.0, 3.1.5), which XSLT applies wherever it has `as`. */
export function conversionTerm(context: StaticContext, operand: Term, declared: SequenceType): Term {
  const [type, occurrence] = declared;
  const matches = sequenceTest(context, declared);
  const atomicType = typeof type === 'string' ? context.atomicType(type) : undefined;
  const expected = (typeof type === 'string' ? type : `${type[0]}()`) + occurrence;
  return sequenceTerm(operand, atomicType ? shapeOf(atomicType) : operand.shape, (item, scope) => {
    const given = operand.items(item, scope);
    const items = atomicType ? atomize(given).map((each) => promoted(each, atomicType)) : given;
    if (matches(items)) return items;
    const [first, second] = items;
    const found = first && !second ? describeItem(first) : `${items.length} values`;
    return fail('XPTY0004', `expected ${expected}, but found ${found}`);
  });
}

/** The expression's prefixes, and the run's limit on digits. */
function castContext(context: StaticContext, type: string): (scope: Scope) => ReadContext {
  if (type === 'NOTATION' || type === 'anyAtomicType') fail('XPST0080', `nothing can be cast to xs:${type}`);
  let latest = context.valueContext;
  return ({ run: { maxDigits } }) =>
    latest.maxDigits === maxDigits ? latest : (latest = { ...latest, maxDigits });
}

export function castTerm(context: StaticContext, operand: Term, type: string, isOptional: boolean): Term {
  const contextFor = castContext(context, type);
  // A literal is cast at once, unless that fails: the error belongs to the evaluation that gets there.
  const [literal] = atomize(operand.constant ?? EMPTY);
  const constant = literal && tryCast(literal, type, context.valueContext);
  if (constant) return constantTerm([constant]);
  return sequenceTerm(operand, shapeOf(type), (item, scope) => {
    const value = optionalAtomic(operand.items(item, scope));
    return !value && isOptional ? EMPTY : [cast(required(value), type, contextFor(scope))];
  });
}

export function castableTerm(context: StaticContext, operand: Term, type: string, isOptional: boolean): Term {
  const contextFor = castContext(context, type);
  return booleanTerm(operand, (item, scope) => {
    const [value, more] = atomize(operand.items(item, scope));
    return value ? !more && tryCast(value, type, contextFor(scope)) !== undefined : isOptional;
  });
}
