import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Decimal, QName, XmlElement } from 'xsd-pastor/runtime';
import { fieldsOf, read, shop, UNTIDY, type Bound } from './support.js';

type Pick = <T>(list: readonly T[]) => T;

const TEXTS = ['', 'a', 'x', ' a  b ', ']]', '>', ']]>', '<&"\'', '\r', '\n', 'p:k', 'Ann'];
const NAMES = ['', 'urn:test', 'urn:p', 'urn:other', 'urn:new'].map((uri) => new QName(uri, 'k', uri && 'p'));

const linesIn = (holder: Bound): Bound[] =>
  [...holder.line, ...(holder.spare ? [holder.spare] : [])].flatMap((line) => [line, ...linesIn(line)]);
const placeIn = (list: unknown[], pick: Pick) => pick([...list.keys(), list.length]);
const take = (list: unknown[], pick: Pick) => list.splice(placeIn(list, pick), 1);
const put = (list: unknown[], items: unknown[], pick: Pick) => list.splice(placeIn(list, pick), 0, ...items);
const anyLine = (root: Bound, pick: Pick) => pick([...linesIn(root), new shop.Line({})]);
const anyList = (root: Bound, pick: Pick) => pick([root, ...linesIn(root)]).line;

const EDITS: ((root: Bound, pick: Pick) => unknown)[] = [
  (root, pick) => (root.title = pick([...TEXTS, null, undefined])),
  (root, pick) => (root.count = pick([1, 2, undefined])),
  (root, pick) => (root.kind = pick([...NAMES, undefined])),
  (root, pick) => (root.id = pick([...TEXTS, undefined])),
  (root, pick) => put(root.tag, [pick(TEXTS)], pick),
  (root, pick) => put(root.tag, take(root.tag, pick), pick),
  (root, pick) => take(root.tag, pick),
  (root, pick) => (anyLine(root, pick)[pick(['sku', 'unit'])] = pick([...TEXTS, undefined])),
  (root, pick) => (anyLine(root, pick).price = Decimal.from(pick(['1.5', '1.50', '2']))),
  (root, pick) => (anyLine(root, pick).code = pick([...NAMES, undefined])),
  (root, pick) => put(anyList(root, pick), [new (pick([shop.Line, shop.Gift]))({ code: pick(NAMES) })], pick),
  (root, pick) => take(anyList(root, pick), pick),
  (root, pick) => {
    const moved = take(anyList(root, pick), pick);
    put(anyList(root, pick), moved, pick);
  },
  (root, pick) => ([root.spare] = take(anyList(root, pick), pick)),
  (root, pick) => put(anyList(root, pick), [pick(linesIn(read(UNTIDY)))], pick),
  (root, pick) => put(root.note.content, [pick([...TEXTS, { name: 'b', value: 'n' }])], pick),
  (root, pick) => take(root.note.content, pick),
  (root, pick) => put(root.more.any, [new XmlElement({ name: pick(NAMES), children: ['t'] })], pick),
  (root, pick) => put(root.more.any, take(read(UNTIDY).more.any, pick), pick),
  (root, pick) => take(root.more.any, pick),
];

/** Reading joins neighbouring texts. */
function joinTexts(note: Bound): void {
  const joined: unknown[] = [];
  for (const item of note.content.filter((each: unknown) => each !== ''))
    joined.push(typeof item === 'string' && typeof joined.at(-1) === 'string' ? joined.pop() + item : item);
  note.content = joined;
}

const SOURCES = [
  UNTIDY,
  UNTIDY.replace(/<!DOCTYPE.*?]>|&\w{3}r?;(?<!amp;)/gs, '').replace(/\r?\n/g, '\r\n'),
  shop.parseXml(UNTIDY).toXml({ prefixes: { s: 'urn:test' } }),
];

test('after random edits, reading the result gives the edited objects', () => {
  const property = fc.property(fc.gen(), fc.integer({ min: 1, max: 10 }), (draw, count) => {
    const pick: Pick = (list) => list[draw(fc.nat, list.length - 1)];
    const root = read(pick(SOURCES));
    for (let i = 0; i < count; i++) pick(EDITS)(root, pick);
    const text = root.toXml();
    joinTexts(root.note);
    expect(fieldsOf(shop.parseXml(text))).toEqual(fieldsOf(root));
    expect(read(text).toXml()).toBe(text);
  });
  fc.assert(property, { numRuns: 500 });
});
