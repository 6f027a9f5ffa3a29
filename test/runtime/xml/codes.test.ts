import { expect, test } from '@jest/globals';
import { randomFor } from '../../../scripts/fuzz/random.js';
import { codesOf } from '../../../src/runtime/xml/codes.js';

const PIECES = [
  'a',
  '<tag>',
  'a longer run',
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
