import { expect, test } from '@jest/globals';
import { brief, issuesOf, loadRoot, roundTrip } from '../../../support/documents.js';
import { element, MANY, sequence } from '../../../support/xsd.js';

const module = await loadRoot(
  sequence([
    element('big', 'xs:integer'),
    element('exact', 'xs:decimal'),
    element('float', 'xs:double', MANY),
    element('data', 'xs:hexBinary'),
    element('none', 'xs:string', MANY),
  ]) + '<xs:attribute name="size" type="xs:byte" default="1"/>',
);
const json = {
  $element: 'r',
  big: '9007199254740993',
  exact: '1.10',
  float: [0.5, '-INF', '-0'],
  data: '//4=',
};
const parse = (changes, options?) => module.parseJson(JSON.stringify({ ...json, ...changes }), options);

test('exact numbers are strings and binary is base64; defaults and empty lists are left out', () => {
  const floats = ['.5', '-INF', '-0'].map((text) => `<float>${text}</float>`).join('');
  const root = module.parseXml(
    `<r><big>9007199254740993</big><exact>1.10</exact>${floats}<data>FFFE</data></r>`,
  );
  expect(root.toJSON()).toEqual(json);
  expect(parse({})).toStrictEqual(root);
});

test.each([
  [{ size: 300 }, 'cvc-maxInclusive-valid /r/@size'],
  [{ exact: undefined }, 'cvc-complex-type.2.4 /r/float[1]'],
  [{ sizes: 1 }, 'cvc-complex-type.2.4 /r/sizes'],
  [{ float: 1 }, 'syntax /r/float'],
  [{ $xml: { order: 1 } }, 'syntax /r/$xml'],
  [{ $type: 'Other' }, 'cvc-elt.4.3 /r/$type'],
  [{ $element: 's' }, 'cvc-elt.1 /s/$element'],
  [{ $element: undefined }, 'cvc-elt.1 '],
])('%j is refused', (changes, issue) => {
  expect(brief(issuesOf(() => parse(changes)))).toEqual([issue]);
});

test('lenient lets a fault against the schema pass', () => {
  expect(parse({ size: 300 }, { lenient: true }).size).toBe(300);
});

test('what is not JSON is named', () => {
  expect(issuesOf(() => module.parseJson('<r/>'))[0].message).toContain('looks like XML');
  expect(issuesOf(() => module.parseJson('{\n"a" 1}'))[0]).toMatchObject({ code: 'syntax', line: 2 });
});

test('attributes keep their order', async () => {
  roundTrip(await loadRoot('<xs:attribute name="a"/><xs:attribute name="b"/>'), '<r b="1" a="2"/>');
});
