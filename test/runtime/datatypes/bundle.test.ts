import { expect, test } from '@jest/globals';
import { bundle, project } from '../../support/compile.js';
import { schemaOf } from '../../support/xsd.js';

const marks = { bounds: 'minInclusive', lists: 'would not be read back as one item', unions: '$member' };

async function codeFor(type: string, options = {}): Promise<string[]> {
  const main = `import { A } from './generated/index.js'; console.log(A.fromXml(''));`;
  const schema = schemaOf(`<xs:element name="a" type="xs:${type}"/>`);
  const code = bundle(await project({ schema, ...options }, { 'main.ts': main }));
  return Object.keys(marks).filter((name) => code.includes(marks[name]));
}

test.each([
  ['string', []],
  ['int', ['bounds']],
  ['NMTOKENS', ['bounds', 'lists', 'unions']],
])('a bundle for xs:%s has the code for %j', async (type, expected) => {
  expect(await codeFor(type)).toEqual(expected);
});

test('another representation brings no lists or unions', async () => {
  expect(await codeFor('decimal', { types: { 'xs:decimal': 'number' } })).toEqual(['bounds']);
});
