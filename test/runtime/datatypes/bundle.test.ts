import { expect, test } from '@jest/globals';
import { bundle, project } from '../../support/compile.js';
import { schemaOf } from '../../support/xsd.js';

const marks = { bounds: 'minInclusive', lists: 'would not be read back as one item', unions: '$member' };

test.each([
  ['string', []],
  ['int', ['bounds']],
  ['NMTOKENS', ['bounds', 'lists', 'unions']],
])('a bundle for xs:%s has the code for %j', async (type, expected) => {
  const main = `import { A } from './generated/index.js'; console.log(A.fromXml(''));`;
  const schema = schemaOf(`<xs:element name="a" type="xs:${type}"/>`);
  const code = bundle(await project({ schema }, { 'main.ts': main }));
  expect(Object.keys(marks).filter((name) => code.includes(marks[name]))).toEqual(expected);
});
