// `instance of`, `treat as`, casts, and the tests of node kinds.
import type { Syntax } from '../engine.js';
import { fail } from '../error.js';
import { ATTRIBUTE, ELEMENT, TEXT } from '../nodes.js';
import { NILLABLE } from '../respell.js';
import { derivesFrom } from '../values/atomic.js';
import { cast, tryCast } from '../values/cast.js';
import { atomize, isNode, optionalAtomic, required, type Item, type Sequence } from '../values/items.js';
import { notXPath2, quoteName, type Scope, type Term } from './scope.js';

type ItemTest = (item: Item) => boolean;

function namedNodeTest(scope: Scope, { kind, children: [named, type] }: Syntax): ItemTest {
  const nodeType = kind === 'elementTest' ? ELEMENT : ATTRIBUTE;
  const name = named?.children.find((child) => child.kind === 'QName');
  const namespace = name && scope.namespaceOf(name, nodeType === ELEMENT ? undefined : '');
  const isNillable = type?.text.endsWith(NILLABLE);
  if (type && isNillable) type.text = type.text.slice(0, -NILLABLE.length);
  if (type && !scope.isType(type)) fail('XPST0008', `${quoteName(type)} is not a built-in type`);
  return (item) =>
    item.nodeType === nodeType &&
    (!name || (item.localName === name.text && (item.namespaceURI ?? '') === namespace)) &&
    (!type || ((isNillable || !item.isNil) && derivesFrom(item.annotation, type.text)));
}

export function itemTest(scope: Scope, syntax: Syntax): ItemTest {
  switch (syntax.kind) {
    case 'anyItemType':
      return () => true;
    case 'anyKindTest':
      return isNode;
    case 'textTest':
      return ({ nodeType }) => nodeType === TEXT;
    case 'elementTest':
    case 'attributeTest':
      return namedNodeTest(scope, syntax);
    case 'commentTest':
    case 'piTest':
    case 'documentTest':
      return () => false;
    case 'schemaElementTest':
    case 'schemaAttributeTest':
      return fail('XPST0008', `the declaration of ${quoteName(syntax)} cannot be seen from an expression`);
    case 'atomicType': {
      const type = scope.atomicType(syntax);
      return (item) => !isNode(item) && derivesFrom(item.type, type);
    }
    default:
      return notXPath2('such type');
  }
}

export function sequenceTest(
  scope: Scope,
  { children: [type, occurrence] }: Syntax,
): (items: Sequence) => boolean {
  if (type!.kind === 'voidSequenceType') return ({ length }) => length === 0;
  const test = itemTest(scope, type!);
  const sign = occurrence?.text;
  const min = sign === '?' || sign === '*' ? 0 : 1;
  const max = sign === '+' || sign === '*' ? Infinity : 1;
  return (items) => items.length >= min && items.length <= max && items.every(test);
}

function checkTarget(type: string): void {
  if (type === 'NOTATION' || type === 'anyAtomicType') fail('XPST0080', `nothing can be cast to xs:${type}`);
}

export function castTerm(scope: Scope, operand: Term, type: string, isOptional: boolean): Term {
  checkTarget(type);
  const { context } = scope;
  const convert = (items: Sequence): Sequence => {
    const item = optionalAtomic(items);
    return !item && isOptional ? [] : [cast(required(item), type, context)];
  };
  // A literal is cast once, unless that fails: the error belongs to the evaluation that gets there.
  const [literal] = atomize(operand.constant ?? []);
  const constant = literal && tryCast(literal, type, context);
  return constant ? scope.constant(constant) : scope.call(convert, [operand]);
}

export function castableTerm(scope: Scope, operand: Term, type: string, isOptional: boolean): Term {
  checkTarget(type);
  const { context } = scope;
  const isCastable = (items: Sequence): boolean => {
    const [item, more] = atomize(items);
    return item ? !more && tryCast(item, type, context) !== undefined : isOptional;
  };
  return scope.call(isCastable, [operand], 'boolean');
}
