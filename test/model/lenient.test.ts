import { describe, expect, test } from '@jest/globals';
import { generate, parseSchema } from 'xsd-pastor';
import { errorOf } from '../schema/support.js';
import {
  attribute,
  choice,
  complexType,
  derived,
  element,
  facet,
  particle,
  ref,
  root,
  sequence,
  simpleType,
  XMLNS_XS,
  xsd,
} from '../support/xsd.js';
import { codesOf, restriction } from './support.js';

/** Checks that only `lenient` loads the schema, with one warning, and that it then tells the documents apart. */
async function expectForgiven(text, valid, invalid) {
  expect((await errorOf({ text })).hint).toContain('--lenient');
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const { parseXml, validateXml } = await generate({
    schema: { text },
    mode: 'eval',
    lenient: true,
    onWarning,
  });
  expect(warnings).toHaveLength(1);
  expect(parseXml(valid).toXml({ declaration: false }).trim()).toBe(valid);
  expect(validateXml(invalid)).not.toEqual([]);
  return parseXml(valid);
}

describe('an undefined name', () => {
  const typed = (type) => element('r', 'R') + type;
  const count = attribute('n', 'type="xs:int"');
  const simple = (method, content) => derived(method, 'R', 'Lost', content, '', 'simpleContent');

  test.each([
    ['an element’s type', root(sequence([element('a', 'Lost')])), '<r><a b="1">x<c/></a></r>', '<r/>'],
    ['an attribute’s type', root(attribute('a', 'type="Lost" use="required"')), '<r a="x"/>', '<r/>'],
    [
      'a simple base',
      typed(simpleType('R', 'Lost', facet('maxInclusive', 3) + facet('length', 1))),
      '<r>0F</r>',
      '<r><a/></r>',
    ],
    [
      'an item type',
      typed('<xs:simpleType name="R"><xs:list itemType="Lost"/></xs:simpleType>'),
      '<r>a b</r>',
      '<r><a/></r>',
    ],
    [
      'a member type',
      typed('<xs:simpleType name="R"><xs:union memberTypes="xs:int Lost"/></xs:simpleType>'),
      '<r>x</r>',
      '<r><a/></r>',
    ],
    [
      'the base of extended simple content',
      typed(simple('extension', count)),
      '<r n="1" b="2">x</r>',
      '<r n="x"/>',
    ],
    [
      'the base of restricted simple content',
      typed(simple('restriction', facet('length', 9) + count)),
      '<r n="1">x</r>',
      '<r n="x"/>',
    ],
    [
      'the base of a restriction',
      typed(derived('restriction', 'R', 'Lost', sequence([particle('a')]))),
      '<r b="1"><a/></r>',
      '<r><c/><a/></r>',
    ],
    ['an element', root(sequence([ref('lost')])), '<r><lost b="1"><c/></lost></r>', '<r><other/></r>'],
  ])('%s takes any content', async (_, body, valid, invalid) => {
    await expectForgiven(xsd(body), valid, invalid);
  });

  test('the base of an extension leaves the own fields typed', async () => {
    const text = xsd(typed(derived('extension', 'R', 'Lost', sequence([element('a', 'xs:int')]))));
    const object = await expectForgiven(
      text,
      '<r b="1"><inherited>x</inherited><a>7</a></r>',
      '<r><a>x</a></r>',
    );
    expect(object.a).toBe(7);
  });

  test('a head still has its substitutes', async () => {
    const text = xsd(root(sequence([ref('lost')])) + element('member', 'xs:int', 'substitutionGroup="lost"'));
    const { validateXml } = await generate({ schema: { text }, mode: 'eval', lenient: true });
    expect(['1', 'x'].map((value) => validateXml(`<r><member>${value}</member></r>`).length)).toEqual([0, 1]);
  });

  test('an element of a missing document keeps its namespace', async () => {
    const text = xsd(
      `<xs:import namespace="urn:b" schemaLocation="gone.xsd"/>${root(sequence([ref('b:x')]))}`,
      'xmlns:b="urn:b"',
    );
    const { validateXml } = await generate({ schema: { text }, mode: 'eval', lenient: true });
    expect(['urn:b', ''].map((namespace) => validateXml(`<r><x xmlns="${namespace}"/></r>`).length)).toEqual([
      0, 1,
    ]);
    expect(await generate({ schema: { text }, mode: 'return', lenient: true })).toContain('urn:b');
  });
});

describe('a pattern in anchors', () => {
  const patterned = (source) => ({
    text: xsd(element('r', 'T') + simpleType('T', 'xs:string', facet('pattern', source))),
  });

  test.each([
    ['^[a-z]+$', '[a-z]+'],
    ['^a$|^b$', 'a|b'],
    ['(^a$)|(^b$)', '(a)|(b)'],
    ['^$|^\\d$', '|\\d'],
    ['^[^$|]\\^$', '[^$|]\\^'],
    ['^(?:a\\/b)$', '(a/b)'],
    ['\\d+$', '\\d+$'],
    ['^\\d+', '^\\d+'],
  ])('%s is read as %s', async (source, read) => {
    expect((await parseSchema(patterned(source), { lenient: true })).type('T').facets.patterns).toEqual([
      [read],
    ]);
  });

  test('without lenient is taken as written, and a value that fails is told why', async () => {
    const messagesOf = async (source, value) =>
      (await generate({ schema: patterned(source), mode: 'eval' }))
        .validateXml(`<r>${value}</r>`)
        .map(({ message }) => message);
    expect(await messagesOf('^a$', '^a$')).toEqual([]);
    expect(await messagesOf('^a$', 'a')).toEqual([expect.stringMatching(/not anchors.*lenient/)]);
    expect(await messagesOf('a$', 'a')).toEqual([expect.not.stringContaining('anchors')]);
  });
});

test('a DataSet keeps its diffgram, and other wildcards stay strict', async () => {
  const text = xsd(
    root('<xs:sequence><xs:element ref="xs:schema"/><xs:any/><xs:any minOccurs="0"/></xs:sequence>'),
  );
  const rows =
    '<d:diffgram xmlns:d="urn:schemas-microsoft-com:xml-diffgram-v1"><Set><Row d:id="1"/></Set></d:diffgram>';
  const { parseXml, validateXml } = await generate({ schema: { text }, mode: 'eval', lenient: true });
  expect(parseXml(`<r><xs:schema ${XMLNS_XS}/>${rows}</r>`).toXml()).toContain('<Row d:id="1"/>');
  expect(validateXml(`<r><xs:schema ${XMLNS_XS}/>${rows}<more/></r>`)).toHaveLength(1);
});

describe('elements without a compositor are a sequence', () => {
  const [a, b] = [particle('a'), particle('b')];

  test.each([
    ['in a type', root(a + b + attribute('c'))],
    ['beside a group', root(choice([a]) + b)],
    ['in a named group', `<xs:group name="g">${a + b}</xs:group>${root('<xs:group ref="g"/>')}`],
    [
      'in an extension',
      complexType('B', sequence([a])) + derived('extension', 'R', 'B', b) + element('r', 'R'),
    ],
  ])('%s', async (_, body) => {
    await expectForgiven(xsd(body), '<r><a/><b/></r>', '<r><b/><a/></r>');
  });
});

describe('the namespace of a draft', () => {
  test('2000/10', async () => {
    const text = `<schema xmlns="http://www.w3.org/2000/10/XMLSchema"><element name="r"><complexType>
      <sequence><element name="at" type="timeInstant" nullable="true"/><element name="key"><simpleType>
        <restriction base="binary"><encoding value="hex"/></restriction></simpleType></element></sequence>
      <attribute name="v" type="CDATA" use="fixed" value="1"/></complexType></element></schema>`;
    const valid = '<r v="1"><at>2000-10-24T00:00:00Z</at><key>0F</key></r>';
    await expectForgiven(text, valid, valid.replace('v="1"', 'v="2"'));
    const [at, key] = (await parseSchema({ text }, { lenient: true })).element('r').type.elements;
    expect([at.type.name, at.nillable, key.type.base.name]).toEqual(['dateTime', true, 'hexBinary']);
  });

  test('1999', async () => {
    const text = `<x:schema xmlns:x="http://www.w3.org/1999/XMLSchema">
      <x:simpleType name="Small" base="x:decimal"><x:precision value="2"/></x:simpleType>
      <x:complexType name="Price" base="Small" derivedBy="extension" content="textOnly"><x:attribute name="c" type="x:uriReference"/></x:complexType>
      <x:element name="r"><x:complexType content="elementOnly">
        <x:sequence><x:element name="p" type="Price" maxOccurs="*"/></x:sequence></x:complexType></x:element></x:schema>`;
    await expectForgiven(text, '<r><p c="urn:a">12</p><p>3</p></r>', '<r><p>123</p></r>');
  });
});

describe('a substitution head in a choice', () => {
  const heads = element('h') + element('m', 'xs:string', 'substitutionGroup="h"') + element('x');
  const many = ref('h', 1, Infinity);

  test.each([
    [choice([many], 0), choice([ref('h')], 0), []],
    [choice([many, ref('x')]), choice([ref('h'), ref('x')]), []],
    [
      choice([many, ref('x')]),
      choice([ref('m'), ref('h', 2, 2)], 1, 2),
      ['cos-nonambig', 'rcase-RecurseLax.1'],
    ],
    [choice([many], 0), choice([ref('h'), ref('x')], 0), ['rcase-RecurseLax.2']],
  ])('may be narrowed, and no more (case %#)', async (base, own, codes) => {
    expect((await codesOf(heads + restriction(base, own))).sort()).toEqual(codes);
  });
});
