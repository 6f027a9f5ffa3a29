import { describe, expect, test } from '@jest/globals';
import { brief, codes, issuesOf, loadRoot, loadXsd11, roundTrip, write } from '../../support/documents.js';
import { messagesOf } from '../../support/samples.js';
import { all, any, complexType, derived, element, particle, root, sequence } from '../../support/xsd.js';

/** A root with an empty child for each letter. */
const documentOf = (letters: string) => `<r>${letters.replace(/./g, '<$&/>')}</r>`;

describe('an all group', () => {
  const members = [...'abcdefghijklmnopqrstuvw'];

  test('names what is missing, and lets an unknown child stand for one member', async () => {
    const { validateXml } = await loadRoot(all(members.map((name) => particle(name))));
    const rest = members.slice(2).reverse().join('');
    expect(messagesOf(validateXml(documentOf(rest)))).toEqual(['/r "r" is incomplete: expected "a" or "b"']);
    expect(brief(validateXml(documentOf(`z${rest}a`)))).toEqual(['cvc-complex-type.2.4 /r/z']);
    expect(validateXml(documentOf(`z${rest}`))).toHaveLength(2);
  });

  test('of XSD 1.1 counts its members, those of its base and its wildcard side by side', async () => {
    const module = await loadXsd11(
      complexType('Base', all([particle('a', 2, 3), particle('b', 0, 1)])) +
        derived('extension', 'More', 'Base', all([particle('c'), any('processContents="skip"', 0, 2)])) +
        element('r', 'More'),
    );
    const isValid = (letters) => module.validateXml(documentOf(letters)).length === 0;
    // A member that has occurred as often as it may leaves its name to the wildcard.
    expect(['aca', 'xabcxaa', 'aaaaac', 'bbaac'].filter(isValid)).toHaveLength(4);
    expect(['ac', 'aa', 'xxxaac', 'aaaaaac', ''].filter(isValid)).toEqual([]);
    roundTrip(module, documentOf('xabcxaa'));
  });
});

test('each element has counts of its own', async () => {
  const inner = `<xs:element name="g" maxOccurs="2"><xs:complexType>${sequence([particle('a', 2, 3)])}</xs:complexType></xs:element>`;
  const { validateXml } = await loadRoot(sequence([inner]));
  const judge = (...counts) =>
    brief(validateXml(`<r>${counts.map((n) => `<g>${'<a/>'.repeat(n)}</g>`).join('')}</r>`));
  expect(judge(3, 3)).toEqual([]);
  expect(judge(3, 1)).toEqual(['cvc-complex-type.2.4 /r/g[2]']);
  expect(judge(2, 4)).toEqual(['cvc-complex-type.2.4 /r/g[2]/a[4]']);
  expect(judge(2, 2, 2)).toEqual(['cvc-complex-type.2.4 /r/g[3]']);
});

test('a group begins again once the count inside it is used up', async () => {
  const { validateXml } = await loadRoot(sequence([particle('a', 1, 300), particle('b', 0)], 1, 3));
  const accepts = (letters) => validateXml(documentOf(letters)).length === 0;
  expect(
    ['a'.repeat(900), 'a'.repeat(901), `ab${'a'.repeat(600)}`, `ab${'a'.repeat(601)}`].map(accepts),
  ).toEqual([true, false, true, false]);
});

test('an unknown child may stand for one that a count lacks', async () => {
  const { validateXml } = await loadRoot(sequence([particle('a', 3, 3), particle('b')]));
  expect(brief(validateXml(documentOf('axab')))).toEqual(['cvc-complex-type.2.4 /r/x']);
  expect(validateXml(documentOf('axb'))).toHaveLength(2);
});

describe('where it is unclear at which child an occurrence ends', () => {
  const runsOf = (min, max) => loadRoot(sequence([particle('a', 1, Infinity)], min, max));

  test('a minimum without a maximum needs no limit', async () => {
    const { validateXml } = await runsOf(5000, Infinity);
    expect(validateXml(documentOf('a'.repeat(5000)))).toEqual([]);
    expect(codes(validateXml(documentOf('a'.repeat(4999))))).toEqual(['cvc-complex-type.2.4']);
  });

  test('an exact count meets limits.ambiguity, which can be raised', async () => {
    const { validateXml, parseXml } = await runsOf(150, 150);
    const xml = documentOf('a'.repeat(150));
    const limits = { ambiguity: 150 };
    expect(messagesOf(validateXml(xml))).toEqual([
      '/r the children of "r" fit its content model in more than 100 ways (limits.ambiguity)',
    ]);
    expect(codes(issuesOf(() => parseXml(xml, { lenient: true })))).toEqual(['limit']);
    expect(codes(parseXml(xml, { limits }).validate())).toEqual(['limit']);
    expect(write(parseXml(xml, { limits }), { limits })).toBe(xml);
  });
});

test.each([all, sequence])(
  'open content as a suffix waits for the counts, and then ends the model',
  async (group) => {
    const suffix =
      '<xs:openContent mode="suffix"><xs:any notQName="a b" processContents="skip"/></xs:openContent>';
    const { validateXml } = await loadXsd11(root(suffix + group([particle('a', 2, 3), particle('b', 0)])));
    const isValid = (letters) => validateXml(documentOf(letters)).length === 0;
    expect(['aax', 'aabxy', 'ax', 'axa', 'aaxa', 'aaxb'].filter(isValid)).toEqual(['aax', 'aabxy']);
  },
);
