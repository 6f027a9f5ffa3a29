import { expect, test } from '@jest/globals';
import { bundle, project } from '../../../support/compile.js';
import { schemaOf } from '../../../support/xsd.js';

const marks = {
  check: 'an action replaced',
  SaxFilter: 'opentagstart',
  readDom: 'expected a DOM element',
  writeDom: 'createElementNS',
  readFragment: "an element's name is a QName",
};

test.each(Object.keys(marks))('a bundle with %s has none of the other tools', async (name) => {
  const main = `import { ${name} } from 'xsd-pastor/runtime'; import { A } from './generated/index.js';
    console.log(${name}, A.fromXml(''));`;
  const code = bundle(
    await project({ schema: schemaOf('<xs:element name="a" type="xs:int"/>') }, { 'main.ts': main }),
  );
  const found = Object.keys(marks).filter((other) => code.includes(marks[other]));
  expect(found).toEqual(name === 'writeDom' ? [name, 'readFragment'] : [name]);
});
