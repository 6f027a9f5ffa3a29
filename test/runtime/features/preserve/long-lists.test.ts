// In a long list, runs of elements that have not changed are left out while the text is patched.
import { expect, test } from '@jest/globals';
import { order, read, shop, type Bound } from './support.js';

const line = (i: number) => `<line><!-- in ${i} --><price>+${i}</price></line>`;
const tag = (i: number) => `<tag >${i}</tag>`;
const numbers = Array.from({ length: 100 }, (_, i) => i);
const list = (text: (i: number) => string) => numbers.map((i) => `\n ${text(i)}<!--${i}-->`).join('');
const source = order(list(tag) + list(line));

test.each<[string, (root: Bound) => unknown, (text: string) => string]>([
  ['a value', (root) => (root.tag[50] = 'x'), (text) => text.replace(tag(50), '<tag >x</tag>')],
  ['a removal', (root) => root.line.splice(50, 1), (text) => text.replace(line(50), '')],
  [
    'a move, which leaves the comments behind',
    (root) => root.line.push(...root.line.splice(0, 5)),
    (text) =>
      numbers
        .slice(0, 5)
        .reduce((each, i) => each.replace(line(i), '').replace('</order>', ''), text)
        .replace(
          /<!--99-->$/,
          `${numbers
            .slice(0, 5)
            .map((i) => `\n ${line(i)}`)
            .join('')}<!--99--></order>`,
        ),
  ],
  [
    'an object that is used twice',
    (root) => (root.spare = root.line[50]),
    (text) =>
      text.replace('<!--99--></order>', `\n ${line(50).replaceAll('line', 'spare')}<!--99--></order>`),
  ],
])('%s changes nothing else', (_, edit, expected) => {
  const root = read(source);
  edit(root);
  expect(root.toXml()).toBe(expected(source));
});

test('equal objects that change places take their own text along', () => {
  const root = read(order(list((i) => `<line><!-- in ${i} --></line>`)));
  [root.line[30], root.line[60]] = [root.line[60], root.line[30]];
  expect(root.toXml()).toContain('<!-- in 60 --></line><!--30-->');
});

test('elements go to another document one after the other', () => {
  const { line: lines } = read(source);
  for (const i of [3, 3, 50, 99, 0, 7])
    expect(new shop.Order({ line: [lines[i]] }).toXml()).toContain(line(i));
});
