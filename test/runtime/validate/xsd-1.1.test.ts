import { expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { scratchFolder, writeFiles } from '../../support/compile.js';
import { attribute, element, root, schemaOf, sequence, XMLNS_XSI } from '../../support/xsd.js';
import { codes, loadXsd11, roundTrips } from '../../support/documents.js';

const open = (mode: string, tag = 'openContent', more = '') =>
  `<xs:${tag} mode="${mode}" ${more}><xs:any processContents="lax"/></xs:${tag}>`;
const ab = sequence([element('a'), element('b', 'xs:int', 'minOccurs="0"')]);

/** Valid documents come back as they are written here. */
const features: Record<string, { schema: string; attributes?: string; valid: string[]; invalid: string[] }> =
  {
    'interleaved open content': {
      schema: root(open('interleave') + ab) + element('known', 'xs:int'),
      valid: [
        '<r><x/><a>1</a><known>2</known><a>again</a><b>3</b><y k="v">t</y></r>',
        '<r><b>1</b><a>1</a></r>',
      ],
      invalid: ['<r><x/></r>', '<r><a/><known>x</known></r>', '<r><a/><x/><b>x</b></r>'],
    },
    'open content as a suffix': {
      schema: root(open('suffix') + ab),
      valid: ['<r><a>1</a><x/><y/></r>', '<r><a>1</a><x/><b>2</b></r>'],
      invalid: ['<r><x/><a/></r>'],
    },
    'open content in mixed content and in all': {
      schema: `<xs:element name="r"><xs:complexType mixed="true">${open('interleave')}<xs:all>${element('a')}${element('b')}</xs:all></xs:complexType></xs:element>`,
      valid: ['<r>one<b>1</b>two<x/><a>2</a></r>'],
      invalid: ['<r><x/><a/></r>'],
    },
    defaultOpenContent: {
      schema: `${open('suffix', 'defaultOpenContent')}${root(ab)}<xs:element name="e"><xs:complexType/></xs:element>`,
      valid: ['<r><a>1</a><x/></r>'],
      invalid: ['<e><x/></e>'],
    },
    appliesToEmpty: {
      schema: `${open('interleave', 'defaultOpenContent', 'appliesToEmpty="true"')}${root()}`,
      valid: ['<r><x/><y/></r>'],
      invalid: ['<r>text</r>'],
    },
    defaultAttributes: {
      schema: `<xs:attributeGroup name="common">${attribute('id', 'type="xs:int"')}</xs:attributeGroup>${root()}
      <xs:element name="e"><xs:complexType defaultAttributesApply="false"/></xs:element>`,
      attributes: 'defaultAttributes="common"',
      valid: ['<r id="1"/>'],
      invalid: ['<r id="x"/>', '<e id="1"/>'],
    },
    'all with counts and a wildcard': {
      schema: root(
        `<xs:all>${element('a', 'xs:int', 'minOccurs="2" maxOccurs="3"')}${element('b')}<xs:any minOccurs="0" processContents="skip"/></xs:all>`,
      ),
      valid: ['<r><a>1</a><x/><b>t</b><a>2</a></r>'],
      invalid: ['<r><a>1</a><b/></r>', '<r><a>1</a><a>1</a><b/><x/><y/></r>'],
    },
    'all that extends all': {
      schema: `<xs:complexType name="Base"><xs:all>${element('a')}</xs:all></xs:complexType>
      ${root(`<xs:complexContent><xs:extension base="Base"><xs:all>${element('b')}</xs:all></xs:extension></xs:complexContent>`)}`,
      valid: ['<r><b>1</b><a>2</a></r>'],
      invalid: ['<r><b/></r>'],
    },
    'notNamespace and notQName': {
      schema:
        root(
          sequence([
            element('a'),
            '<xs:any notNamespace="urn:no" notQName="x ##defined ##definedSibling" processContents="skip"/>',
          ]) + '<xs:anyAttribute notQName="k" processContents="skip"/>',
        ) + element('known'),
      valid: ['<r j="1"><a>1</a><y/></r>'],
      invalid: ['<x/>', '<known/>', '<a/>', '<y xmlns="urn:no"/>']
        .map((last) => `<r><a/>${last}</r>`)
        .concat('<r k="1"><a/><y/></r>'),
    },
    'an element that competes with a wildcard': {
      schema: root(
        sequence([element('a', 'xs:int', 'minOccurs="0"'), '<xs:any processContents="skip" minOccurs="0"/>']),
      ),
      valid: ['<r><a>1</a><a>x</a></r>', '<r><x/></r>'],
      invalid: ['<r><a>x</a></r>'],
    },
    'several substitution heads': {
      schema:
        element('a') +
        element('b') +
        element('c', 'xs:string', 'substitutionGroup="a b"') +
        root(sequence(['<xs:element ref="a"/><xs:element ref="b"/>'])),
      valid: ['<r><c>1</c><c>2</c></r>'],
      invalid: ['<r><b/><c/></r>'],
    },
    'a reference to an identity constraint': {
      schema: `<xs:complexType name="List">${sequence([element('a', 'xs:int', 'maxOccurs="9"')])}</xs:complexType>
      <xs:element name="first" type="List"><xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="."/></xs:unique></xs:element>
      <xs:element name="r" type="List"><xs:unique ref="u"/></xs:element>`,
      valid: ['<r><a>1</a><a>2</a></r>'],
      invalid: ['<r><a>1</a><a>01</a></r>'],
    },
    'the new types and explicitTimezone': {
      schema: `<xs:simpleType name="Day"><xs:restriction base="xs:date"><xs:explicitTimezone value="prohibited"/></xs:restriction></xs:simpleType>
      ${root(attribute('a', 'type="xs:dateTimeStamp"') + attribute('b', 'type="xs:dayTimeDuration"') + attribute('c', 'type="Day"') + attribute('d', 'type="xs:error"'))}`,
      valid: ['<r a="2024-01-31T00:00:00Z" b="P1D" c="0000-01-01"/>'],
      invalid: ['a="2024-01-31T00:00:00"', 'b="P1M"', 'c="2024-01-31Z"', 'd=""'].map(
        (each) => `<r ${each}/>`,
      ),
    },
    'conditional inclusion': {
      schema:
        element('r', 'xs:int', 'vc:minVersion="1.1"') + element('r', 'xs:string', 'vc:maxVersion="1.1"'),
      attributes: 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"',
      valid: ['<r>1</r>'],
      invalid: ['<r>x</r>'],
    },
    'several IDs on one element': {
      schema: root(
        attribute('a', 'type="xs:ID"') +
          attribute('b', 'type="xs:ID"') +
          attribute('to', 'type="xs:IDREF" default="x"'),
      ),
      valid: ['<r a="x" b="x"/>', '<r a="y" b="x"/>'],
      invalid: ['<r a="y"/>'],
    },
    'xsi:nil as a declared attribute': {
      schema: `<xs:import namespace="http://www.w3.org/2001/XMLSchema-instance"/>
      <xs:element name="r" nillable="true"><xs:complexType>${ab}<xs:attribute ref="xsi:nil"/></xs:complexType></xs:element>`,
      attributes: XMLNS_XSI,
      valid: [`<r ${XMLNS_XSI} xsi:nil="true"/>`],
      invalid: ['<r/>'],
    },
  };

test.each(Object.entries(features))('%s', async (_, { schema, attributes, valid, invalid }) => {
  const module = await loadXsd11(schema, attributes);
  for (const xml of valid) expect(roundTrips(module, xml)).toEqual([xml, xml]);
  expect(invalid.filter((xml) => module.validateXml(xml).length === 0)).toEqual([]);
});

test('the document must declare the entity that a default names', async () => {
  const { validateXml } = await loadXsd11(root(attribute('a', 'type="xs:ENTITY" default="logo"')));
  expect(validateXml('<r/>')).toMatchObject([{ path: '/r/@a', message: expect.stringContaining('"logo"') }]);
  const doctype = '<!DOCTYPE r [<!NOTATION gif SYSTEM "gif"><!ENTITY logo SYSTEM "logo.gif" NDATA gif>]>';
  expect(validateXml(`${doctype}<r/>`)).toEqual([]);
});

test('override replaces a component wherever it is used', async () => {
  const folder = scratchFolder();
  const code = (base: string) =>
    `<xs:simpleType name="Code"><xs:restriction base="${base}"/></xs:simpleType>`;
  writeFiles(folder, {
    'base.xsd': schemaOf(code('xs:string') + element('r', 'Code'), '').text,
    'main.xsd': schemaOf(`<xs:override schemaLocation="base.xsd">${code('xs:int')}</xs:override>`, '').text,
  });
  const module = await generate({ schema: `${folder}/main.xsd`, mode: 'eval', xsdVersion: '1.1' });
  expect(module.parseXml('<r>1</r>')).toMatchObject({ value: 1 });
  expect(module.validateXml('<r>x</r>')).toHaveLength(1);
});

test('a local declaration in a restriction may be in another namespace', async () => {
  const module = await loadXsd11(`
    <xs:complexType name="Base">${sequence(['<xs:any namespace="urn:o" processContents="lax"/>'])}</xs:complexType>
    ${root(`<xs:complexContent><xs:restriction base="Base">${sequence([element('a', 'xs:int', 'targetNamespace="urn:o"')])}</xs:restriction></xs:complexContent>`)}`);
  expect(codes(module.validateXml('<r><a xmlns="urn:o">x</a></r>'))).toHaveLength(1);
  for (const xml of roundTrips(module, '<r><a xmlns="urn:o">1</a></r>')) expect(xml).toMatch(/"urn:o".*>1</);
});

test('under 1.0 an assertion is an error that names the option', async () => {
  const schema = schemaOf(root('<xs:assert test="true()"/>'));
  await expect(generate({ schema, mode: 'eval' })).rejects.toThrow('--xsd 1.1');
});
