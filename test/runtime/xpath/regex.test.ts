import { expect, test } from '@jest/globals';
import { loadXsd11 } from '../../support/documents.js';
import { assert, root } from '../../support/xsd.js';

async function messagesOf(expression: string): Promise<string[]> {
  const module = await loadXsd11(root(assert(expression)));
  return module.validateXml('<r/>').map(({ message }) => message);
}

test.each([
  // What XPath adds to the grammar of patterns.
  String.raw`matches('$', '^[\$]$') and matches('^', '^[a^]$')`,
  String.raw`replace('aaaa', 'a{1,3}?', 'b') = 'bbbb' and replace('aaaa', 'a{1,3}', 'b') = 'bb'`,
  String.raw`matches('aa0', '^(a)\10$') and matches('abcdefghijj', '^(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)\10$')`,
  String.raw`matches('B', '[a-c-[a]]', 'i') and not(matches('A', '[a-c-[a]]', 'i'))`,
  String.raw`matches('X', '[x\p{Ll}]', 'i') and not(matches('Y', '[x\p{Ll}]', 'i'))`,
  String.raw`matches('a b', 'a [ ] b', 'x') and replace('cab', 'a|b|c', '-') = '---'`,
  // A hyphen after a category makes no range, as in a pattern.
  String.raw`matches('-', '[a\p{Lu}-z]') and not(matches('m', '[a\p{Lu}-z]'))`,
])('%s', async (expression) => {
  expect(await messagesOf(expression)).toEqual([]);
});

test.each([
  [String.raw`[a-\p{Lu}]`, 'a range must end with a single character'],
  [String.raw`(a\1)`, 'no group 1 has ended'],
  ['a{2,1}', 'the count 2 is greater than 1'],
  ['a{60000}|b{60000}', 'is too large'],
  ['a{40000}b{40000}c{40000}', 'is too large'],
  [`${'('.repeat(201)}a${')'.repeat(201)}`, 'is too large'],
])('refuses %s', async (regex, problem) => {
  expect(await messagesOf(`matches('a', '${regex}')`)).toEqual([expect.stringContaining(problem)]);
});
