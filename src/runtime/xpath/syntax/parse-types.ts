// The grammar of sequence types and kind tests (XPath 2.0, 2.5.3).
import type { ItemType, KindTest, SequenceType } from './expression.js';
import type { Tokens } from './tokens.js';

function namedNodeTest(tokens: Tokens, kind: 'element' | 'attribute'): KindTest {
  if (tokens.peek().text === ')') return [kind];
  const name = tokens.take('*') ? '*' : tokens.name();
  if (!tokens.take(',')) return [kind, name];
  const type = tokens.name();
  return kind === 'element' && tokens.take('?') ? [kind, name, type, '?'] : [kind, name, type];
}

function insideParentheses(tokens: Tokens, kind: KindTest[0]): KindTest {
  const isEmpty = tokens.peek().text === ')';
  switch (kind) {
    case 'element':
    case 'attribute':
      return namedNodeTest(tokens, kind);
    case 'schema-element':
    case 'schema-attribute':
      return [kind, tokens.name()];
    case 'processing-instruction':
      return isEmpty
        ? [kind]
        : [kind, tokens.peek().kind === 'string' ? tokens.string().trim() : tokens.name()];
    case 'document-node': {
      if (isEmpty) return [kind];
      const element = tokens.peek().text.endsWith('element') ? parseKindTest(tokens) : undefined;
      return [kind, element ?? tokens.unexpected('"element("')];
    }
    default:
      return [kind];
  }
}

const KINDS: readonly KindTest[0][] = [
  'node',
  'text',
  'comment',
  'processing-instruction',
  'document-node',
  'element',
  'attribute',
  'schema-element',
  'schema-attribute',
];

/** Nothing if no kind test comes next. */
export function parseKindTest(tokens: Tokens): KindTest | undefined {
  const kind = KINDS.find((each) => tokens.take(each, '('));
  if (!kind) return undefined;
  const test = insideParentheses(tokens, kind);
  tokens.expect(')');
  return test;
}

export function parseSequenceType(tokens: Tokens): SequenceType {
  const word = (['empty-sequence', 'item'] as const).find((each) => tokens.take(each, '('));
  if (word) tokens.expect(')');
  if (word === 'empty-sequence') return [[word], '*'];
  const item: ItemType = word ? [word] : (parseKindTest(tokens) ?? tokens.name());
  return [item, tokens.takeOneOf(['?', '*', '+']) ?? ''];
}
