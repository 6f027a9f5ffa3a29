import { describe, expect, test } from '@jest/globals';
import { randomFor } from '../../../scripts/fuzz/random.js';
import { standaloneContext } from '../../../src/runtime/datatypes/context.js';
import { datatypeOf } from '../../../src/runtime/datatypes/simple-type.js';
import { codesOf } from '../../../src/runtime/xml/codes.js';
import { load } from '../../support/documents.js';
import { facet, simpleType } from '../../support/xsd.js';

const context = standaloneContext();
const NUMBER_PIECES = [...'000112589..-+e ', '90', '179', '999999', '123456789012'];
const BASE64_PIECES = ['QUJD', '+/9z', 'QQ==', 'QUI=', 'QR==', 'QUJ=', 'Q', 'QU', '=', ' ', '\r\n', '-', 'é'];

/** A type, and one with the same values that has no shortcut, since it has a pattern too. */
async function twinsOf(base: string, facets: string) {
  const checked = simpleType('Checked', 'Quick', facet('pattern', '.*'));
  const { Quick, Checked } = await load(simpleType('Quick', base, facets) + checked);
  return [datatypeOf(Quick), datatypeOf(Checked)];
}

describe('what a shortcut recognizes is valid, and has the value that the checks give', () => {
  test.each([
    ['xs:decimal', '', NUMBER_PIECES],
    ['xs:decimal', facet('minInclusive', -90) + facet('maxExclusive', 180), NUMBER_PIECES],
    ['xs:decimal', facet('minExclusive', 0) + facet('maxInclusive', 5.5), NUMBER_PIECES],
    ['xs:decimal', facet('totalDigits', 5) + facet('fractionDigits', 1), NUMBER_PIECES],
    ['xs:integer', '', NUMBER_PIECES],
    ['xs:negativeInteger', '', NUMBER_PIECES],
    ['xs:int', '', NUMBER_PIECES],
    ['xs:unsignedByte', facet('minInclusive', 1), NUMBER_PIECES],
    ['xs:double', '', NUMBER_PIECES],
    ['xs:double', facet('minInclusive', -1) + facet('maxExclusive', 90), NUMBER_PIECES],
    ['xs:float', facet('maxExclusive', 1000000), NUMBER_PIECES],
    ['xs:base64Binary', '', BASE64_PIECES],
  ])('%s %s', async (base, facets, pieces) => {
    const [quick, checked] = await twinsOf(base, facets);
    expect(checked.shortcut).toBeUndefined();
    const { below, pick } = randomFor(base + facets);
    let recognized = 0;
    for (let round = 0; round < 5000; round++) {
      const text = Array.from({ length: below(6) }, () => pick(pieces)).join('');
      const codes = codesOf(`${text}<`);
      if (quick.shortcut.endOf(codes, 0, context) !== text.length) continue;
      recognized++;
      const value = quick.shortcut.decode?.(codes, 0, text.length) ?? quick.decode(text, context);
      expect([text, value]).toEqual([text, checked.read(text, context)]);
    }
    expect(recognized).toBeGreaterThan(30);
  });
});

test('base64 with a facet on its length has no shortcut', async () => {
  const [quick] = await twinsOf('xs:base64Binary', facet('maxLength', 2));
  expect(quick.shortcut).toBeUndefined();
});
