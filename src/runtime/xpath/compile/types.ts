// `instance of`, `treat as`, casts, and the tests of node kinds.
import type { XPathSyntax } from '../engine.js';
import { fail } from '../error.js';
import { ATTRIBUTE, ELEMENT, TEXT, type XPathNode } from '../nodes.js';
import { NILLABLE } from '../parser-workarounds.js';
import { derivesFrom } from '../values/atomic.js';
import { cast, tryCast } from '../values/cast.js';
import { atomize, isNode, optionalAtomic, required, type Item, type Sequence } from '../values/items.js';
import { notXPath2, quoteName, type StaticContext, type Term } from './static-context.js';

type ItemTest = (item: Item) => boolean;

function namedNodeTest(context: StaticContext, { kind, children: [named, type] }: XPathSyntax): ItemTest {
  const nodeType = kind === 'elementTest' ? ELEMENT : ATTRIBUTE;
  const name = named?.children.find((child) => child.kind === 'QName');
  const namespace = name && context.namespaceOf(name, nodeType === ELEMENT ? undefined : '');
  const isNillable = type?.text.endsWith(NILLABLE);
  if (type && isNillable) type.text = type.text.slice(0, -NILLABLE.length);
  if (type && !context.isType(type)) fail('XPST0008', `${quoteName(type)} is not a built-in type`);
  const hasName = (node: XPathNode): boolean =>
    !name || (node.localName === name.text && (node.namespaceURI ?? '') === namespace);
  const hasType = (node: XPathNode): boolean =>
    !type || ((isNillable || !node.isNil) && derivesFrom(node.annotation, type.text));
  return (item) => item.nodeType === nodeType && hasName(item) && hasType(item);
}

export function itemTest(context: StaticContext, syntax: XPathSyntax): ItemTest {
  switch (syntax.kind) {
    case 'anyItemType':
      return () => true;
    case 'anyKindTest':
      return isNode;
    case 'textTest':
      return ({ nodeType }) => nodeType === TEXT;
    case 'elementTest':
    case 'attributeTest':
      return namedNodeTest(context, syntax);
    case 'commentTest':
    case 'piTest':
    case 'documentTest':
      return () => false;
    case 'schemaElementTest':
    case 'schemaAttributeTest':
      return fail('XPST0008', `the declaration of ${quoteName(syntax)} cannot be seen from an expression`);
    case 'atomicType': {
      const type = context.atomicType(syntax);
      return (item) => !isNode(item) && derivesFrom(item.type, type);
    }
    default:
      return notXPath2('such type');
  }
}

export function sequenceTest(context: StaticContext, syntax: XPathSyntax): (items: Sequence) => boolean {
  const type = syntax.child(0);
  if (type.kind === 'voidSequenceType') return ({ length }) => length === 0;
  const test = itemTest(context, type);
  const indicator = syntax.children[1]?.text;
  const min = indicator === '?' || indicator === '*' ? 0 : 1;
  const max = indicator === '+' || indicator === '*' ? Infinity : 1;
  return (items) => items.length >= min && items.length <= max && items.every(test);
}

function checkTarget(type: string): void {
  if (type === 'NOTATION' || type === 'anyAtomicType') fail('XPST0080', `nothing can be cast to xs:${type}`);
}

export function castTerm(context: StaticContext, operand: Term, type: string, isOptional: boolean): Term {
  checkTarget(type);
  const { valueContext } = context;
  const convert = (items: Sequence): Sequence => {
    const item = optionalAtomic(items);
    return !item && isOptional ? [] : [cast(required(item), type, valueContext)];
  };
  // A literal is cast once, unless that fails: the error belongs to the evaluation that gets there.
  const [literal] = atomize(operand.constant ?? []);
  const constant = literal && tryCast(literal, type, valueContext);
  return constant ? context.constant(constant) : context.call(convert, [operand]);
}

export function castableTerm(context: StaticContext, operand: Term, type: string, isOptional: boolean): Term {
  checkTarget(type);
  const { valueContext } = context;
  const isCastable = (items: Sequence): boolean => {
    const [item, more] = atomize(items);
    return item ? !more && tryCast(item, type, valueContext) !== undefined : isOptional;
  };
  return context.call(isCastable, [operand], 'boolean');
}
