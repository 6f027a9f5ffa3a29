import { expect, test } from '@jest/globals';
import { randomFor } from '../../../scripts/fuzz/random.js';
import { borrowCodes, codesOf, returnCodes } from '../../../src/runtime/xml/codes.js';

const PIECES = [
  'a',
  '<tag>',
  'a longer run',
  'a run that is long enough to be moved as a whole',
  '\x7F',
  '\x80',
  'ä',
  '語',
  '\uD7FF',
  '\uE000',
  '\uFFFF',
  '😀',
  '\uD800',
  '\uDC00',
];

function expectedCode(unit: string) {
  return unit >= '\uD800' ? 0xff : Math.min(unit.charCodeAt(0), 0x80);
}

test('a text has one code for each UTF-16 unit, and then zeros', () => {
  const { below, pick } = randomFor('codes');
  for (let round = 0; round < 2000; round++) {
    const text = Array.from({ length: below(12) }, () => pick(PIECES)).join('');
    const expected = [...text.split('').map(expectedCode), ...Array(16).fill(0)];
    expect(new Uint8Array(codesOf(text).buffer).join()).toBe(expected.join());
  }
});

test('the codes from UTF-8 are the same, and nothing shows of the text that had the buffer before', () => {
  const { below, pick } = randomFor('borrowed');
  for (let round = 0; round < 2000; round++) {
    const bytes = Buffer.from(Array.from({ length: below(12) }, () => pick(PIECES)).join(''));
    const text = bytes.toString();
    const codes = borrowCodes(text, bytes);
    const expected = new Uint8Array(codesOf(text).buffer);
    expect(new Uint8Array(codes.buffer, 0, expected.length).join()).toBe(expected.join());
    returnCodes(codes);
  }
});

test('codes that are lent are not lent again, as when a mapping reads another document', () => {
  const outer = borrowCodes('a');
  returnCodes(borrowCodes('b'));
  returnCodes(borrowCodes('c'));
  expect(String.fromCharCode(outer.getUint8(0))).toBe('a');
  returnCodes(outer);
});
