import { runInNewContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { decodeXml } from '../../../src/runtime/xml/decode.js';

/** The same code in a realm that has only ECMAScript's own globals. */
const contents = `export * from './src/runtime/xml/decode.ts'; export * from './src/runtime/xml/utf-8.ts';`;
const options = { bundle: true, write: false, globalName: 'exported' } as const;
const script = buildSync({ ...options, stdin: { contents, resolveDir: '.' } }).outputFiles[0].text;
const bare = runInNewContext(`${script}; exported`);

function outcome(decode, bytes) {
  try {
    return decode(bytes);
  } catch (error) {
    return JSON.stringify(error.issues);
  }
}

test('text is encoded alike without TextEncoder', () => {
  expect(bare.encoder).toBeUndefined();
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      expect([...bare.encodeUtf8(text)]).toEqual([...Buffer.from(text)]);
    }),
  );
});

test('bytes give the same text or the same fault without TextDecoder', () => {
  const right = ['a', 'a long run '.repeat(30), '%41', '\n', 'é', '€', '\uFFFD', '😀'].map((text) => [
    ...Buffer.from(text),
  ]);
  const wrong = [[0x80], [0xc0, 0x80], [0xe2, 0x82], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80], [0xff]];
  const pieces = fc.array(fc.constantFrom(...right, ...right, ...wrong), { maxLength: 5 });
  const encodings = fc.constantFrom('UTF-8', 'utf-8', 'ISO-8859-1', 'US-ASCII', 'windows-1252');
  fc.assert(
    fc.property(encodings, pieces, (encoding, content) => {
      const bytes = Uint8Array.of(...Buffer.from(`<?xml encoding="${encoding}"?>`), ...content.flat());
      expect(outcome(bare.decodeXml, bytes)).toBe(outcome(decodeXml, bytes));
    }),
    { numRuns: 1000 },
  );
});
