// The functions that fontoxpath runs itself, once their arguments have its types.
import type { FunctionDefinition, FunctionTable, NativeParameter, Shape } from './definition.js';

function native(shape: Shape, body: NativeParameter[], optional = 0): FunctionDefinition {
  return { arity: [body.length - optional, body.length], body, shape };
}

function search(shape: Shape): FunctionDefinition {
  return { arity: [2, 3], body: ['string?', 'string?'], shape, collates: true };
}

export const nativeFunctions: FunctionTable = {
  true: native('boolean', []),
  false: native('boolean', []),
  not: native('boolean', ['truth']),
  boolean: native('boolean', ['truth']),
  position: native('integer', []),
  last: native('integer', []),

  count: native('integer', ['items']),
  empty: native('boolean', ['items']),
  exists: native('boolean', ['items']),
  reverse: native('any', ['items']),
  unordered: native('any', ['items']),
  'zero-or-one': native('any', ['items']),
  'one-or-more': native('any', ['items']),
  'exactly-one': native('any', ['items']),
  remove: native('any', ['items', 'integer']),
  'insert-before': native('any', ['items', 'integer', 'items']),
  subsequence: native('any', ['items', 'double', 'double'], 1),

  concat: { arity: [2, Infinity], body: ['spelt'], shape: 'string' },
  'string-join': native('string', ['string*', 'string']),
  'string-length': { ...native('integer', ['string?'], 1), implied: 'string' },
  'upper-case': native('string', ['string?']),
  'lower-case': native('string', ['string?']),
  translate: native('string', ['string?', 'string', 'string']),
  contains: search('boolean'),
  'starts-with': search('boolean'),
  'ends-with': search('boolean'),
  'substring-before': search('string'),
  'substring-after': search('string'),
  'codepoints-to-string': native('string', ['integer*']),
  'codepoint-equal': native('any', ['string?', 'string?']),

  name: { ...native('string', ['node?'], 1), implied: 'item' },
  'local-name': { ...native('string', ['node?'], 1), implied: 'item' },
  root: { ...native('nodes', ['node?'], 1), implied: 'item' },
};
