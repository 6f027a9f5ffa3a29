import { describe, expect, test } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import { errorOf, namesOf } from './support.js';
import { simpleType, xsd } from '../support/xsd.js';

const type = (body, attributes = '') => `<xs:complexType name="C" ${attributes}>${body}</xs:complexType>`;
const particle = (body) => type(`<xs:sequence>${body}</xs:sequence>`);
const element = (body) => `<xs:element name="e">${body}</xs:element>`;
const simple = (body) => `<xs:simpleType name="S">${body}</xs:simpleType>`;
const paths = '<xs:selector xpath="."/><xs:field xpath="."/>';
const v11 = { xsdVersion: '1.1' };

describe.each(['1.0', '1.1'])('under XSD %s', (xsdVersion) => {
  test.each([
    ['s4s-att-not-allowed', '<xs:element name="e" nullable="true"/>', 'Did you mean "nillable"?'],
    ['s4s-att-not-allowed', particle('<xs:element name="e" minOcurs="0"/>'), 'Did you mean "minOccurs"?'],
    ['s4s-att-not-allowed', '<xs:element name="e" minOccurs="0"/>', 'a top-level <element> cannot have'],
    ['s4s-att-not-allowed', element('<xs:complexType name="C"/>'), 'only a top-level <complexType>'],
    ['s4s-att-not-allowed', '<xs:element name="e" xs:type="xs:int"/>', 'Leave out the prefix'],
    ['s4s-att-must-appear', '<xs:complexType/>', 'needs the attribute "name"'],
    ['s4s-att-must-appear', '<xs:notation name="n"/>', '"public" or "system"'],
    ['s4s-att-invalid-value', '<xs:element name="a b"/>', 'is not an XML name'],
    ['s4s-att-invalid-value', '<xs:element name="e" nillable="yes"/>', 'true or false'],
    ['s4s-att-invalid-value', '<xs:element name="e" block="#all extension"/>', '#all or a list'],
    ['s4s-att-invalid-value', particle('<xs:any maxOccurs="*"/>'), 'Did you mean "unbounded"?'],
    ['s4s-att-invalid-value', particle('<xs:any namespace="##other ##local"/>'), 'must stand alone'],
    [
      's4s-att-invalid-value',
      particle('<xs:any namespace="##targetnamespace"/>'),
      'Did you mean "##targetNamespace"?',
    ],
    ['s4s-att-invalid-value', simpleType('S', 'xs:decimal', '<xs:totalDigits value="0"/>'), '1 or more'],
    ['s4s-elt-invalid-content', type('<xs:sequense/>'), 'Did you mean "sequence"?'],
    ['s4s-elt-invalid-content', simpleType('S', 'xs:decimal', '<xs:scale value="2"/>'), '"fractionDigits"'],
    [
      's4s-elt-invalid-content',
      type('<xs:attribute name="a"/><xs:sequence/>'),
      '<sequence> must come before <attribute>',
    ],
    ['s4s-elt-invalid-content', type('<xs:choice/><xs:sequence/>'), 'both <choice> and <sequence>'],
    [
      's4s-elt-invalid-content',
      type('<xs:simpleContent><xs:extension base="xs:int"/></xs:simpleContent><xs:attribute name="a"/>'),
      'both <simpleContent> and <attribute>',
    ],
    ['s4s-elt-invalid-content', element('<xs:annotation/><xs:annotation/>'), 'more than one <annotation>'],
    ['s4s-elt-invalid-content', element('<xs:documentation/>'), 'Put it in <annotation>'],
    ['s4s-elt-invalid-content', '<element name="e"/>', 'it is not in the namespace'],
    [
      's4s-elt-invalid-content',
      '<xs:element name="e"/><xs:import namespace="urn:x"/>',
      '<import> must come before <element>',
    ],
    ['s4s-elt-must-match', simple(''), 'needs <restriction>, <list> or <union>'],
    ['s4s-elt-character', element('note'), 'cannot have text ("note")'],
    ['cvc-id.2', '<xs:element name="a" id="x"/><xs:element name="b" id="x"/>', 'already used'],
    [
      'src-resolve',
      '<xs:element name="e" type="xsd:int"/>',
      'prefix that is not declared. Did you mean "xs"?',
    ],
    [
      'p-props-correct.2.1',
      particle('<xs:any minOccurs="2"/>'),
      'minOccurs (2) is greater than maxOccurs (1 by default)',
    ],
    ['src-element.1', '<xs:element name="e" default="a" fixed="a"/>', '"default" and "fixed"'],
    ['src-element.2.1', particle('<xs:element/>'), 'needs "name" or "ref"'],
    ['src-element.2.2', element('') + particle('<xs:element ref="e" type="xs:int"/>'), 'cannot have "type"'],
    [
      'src-element.3',
      '<xs:element name="e" type="xs:int"><xs:complexType/></xs:element>',
      'a type of its own',
    ],
    ['src-attribute.2', type('<xs:attribute name="a" use="required" default="1"/>'), 'required attribute'],
    ['no-xmlns', '<xs:attribute name="xmlns"/>', '"xmlns"'],
    ['cos-all-limited.1.2', type('<xs:all maxOccurs="2"/>'), 'more than once'],
    ['src-simple-type.2', simple('<xs:restriction/>'), 'needs "base"'],
    ['src-simple-type.3', simple('<xs:list/>'), 'needs "itemType"'],
    ['src-simple-type.4', simple('<xs:union memberTypes=""/>'), 'needs "memberTypes"'],
    [
      'src-single-facet-value',
      simpleType('S', 'xs:string', '<xs:length value="1"/>'.repeat(2)),
      'more than once',
    ],
    [
      'src-identity-constraint.2',
      element('<xs:key name="k"><xs:selector xpath="."/></xs:key>'),
      'needs a <field>',
    ],
    ['src-identity-constraint.3', element(`<xs:keyref name="k">${paths}</xs:keyref>`), '"refer"'],
    ['src-import.1.2', '<xs:import/>', 'Use <include>'],
  ])('%s: %s', async (code, body, message) => {
    const { issues } = await errorOf({ text: xsd(body) }, { xsdVersion });
    expect(issues).toMatchObject([{ code, line: 2, message: expect.stringContaining(message) }]);
  });
});

describe('XSD 1.1', () => {
  test.each([
    type('<xs:assert test="true()"/>'),
    type('<xs:openContent><xs:any/></xs:openContent><xs:sequence/>'),
    type('<xs:all><xs:any/></xs:all>'),
    type('<xs:all><xs:element name="e" maxOccurs="2"/></xs:all>'),
    type('<xs:anyAttribute notNamespace="##local"/>'),
    element('<xs:alternative type="xs:int"/>'),
    '<xs:attribute name="a" inheritable="true"/>',
    '<xs:element name="a"/><xs:element name="b"/><xs:element name="c" substitutionGroup="a b"/>',
    simpleType('S', 'xs:date', '<xs:explicitTimezone value="required"/>'),
  ])('%s needs the option, and the error names it', async (body) => {
    const text = xsd(body);
    expect((await errorOf({ text })).message).toContain("use xsdVersion: '1.1' (--xsd 1.1)");
    expect((await parseSchema({ text }, v11)).warnings).toEqual([]);
  });

  test.each([
    ['src-wildcard', particle('<xs:any namespace="##any" notNamespace="urn:a"/>')],
    ['src-ta', element('<xs:alternative test="@a"/>')],
    ['src-element.5', element('<xs:alternative type="xs:int"/><xs:alternative type="xs:int"/>')],
    ['src-element.4.3', particle('<xs:element name="e" targetNamespace="urn:other"/>')],
    ['src-attribute.5', type('<xs:attribute name="a" use="prohibited" fixed="1"/>')],
    ['src-attribute.6.2', type('<xs:attribute name="a" form="qualified" targetNamespace="urn:other"/>')],
    ['src-ct.1', type('<xs:simpleContent><xs:extension base="xs:int"/></xs:simpleContent>', 'mixed="true"')],
    ['src-ct.3', type('<xs:openContent/>')],
    ['src-identity-constraint.4', element(`<xs:key ref="k">${paths}</xs:key>`)],
  ])('%s: %s', async (code, body) => {
    expect((await errorOf({ text: xsd(body) }, v11)).issues).toMatchObject([{ code }]);
  });

  const vc = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';

  test('vc: attributes choose what each version reads', async () => {
    const text = xsd(
      `<xs:element name="old" vc:maxVersion="1.1"/><xs:element name="new" vc:minVersion="1.1"/>
       <xs:future vc:minVersion="2"/>
       <xs:element name="stamp" vc:typeAvailable="xs:int xs:dateTimeStamp"/>
       <xs:element name="plain" vc:facetUnavailable="xs:assertion"/>`,
      vc,
    );
    expect(namesOf((await parseSchema({ text })).elements)).toEqual(['old', 'plain']);
    expect(namesOf((await parseSchema({ text }, v11)).elements)).toEqual(['new', 'stamp']);
  });

  test('a whole document marked for 1.1 is never silently empty under 1.0', async () => {
    const marked = (body) => ({ text: xsd(body, `${vc} vc:minVersion="1.1"`) });
    expect(namesOf((await parseSchema(marked(element('')))).elements)).toEqual(['e']);
    expect((await errorOf(marked(type('<xs:assert test="a"/>')))).message).toContain('--xsd 1.1');
  });
});

test('the faults of a schema come together, in reading order', async () => {
  const text = xsd('<xs:element name="a" type="Nope"/>\n  <xs:element name="b" nullable="true"/>');
  const error = await errorOf({ text, url: 'order.xsd' });
  expect(error.issues).toMatchObject([
    { code: 'src-resolve', file: 'order.xsd', line: 2, column: 1 },
    { line: 3 },
  ]);
  expect(error.message).toContain('\norder.xsd:3:3  <element> cannot have the attribute "nullable"');
});

describe('lenient', () => {
  test('turns lesser faults into warnings, and the strict error says so', async () => {
    const text = xsd(
      type(
        '<xs:attribute name="a" use="required" default="1" hint=""/><xs:sequence><xs:element name="e" maxOccurs="0"/></xs:sequence>',
      ),
    );
    expect((await errorOf({ text })).message).toContain('lenient: true (--lenient)');
    const model = await parseSchema({ text }, { lenient: true });
    expect(model.warnings).toHaveLength(4);
    expect(model.type('C').attributes).toMatchObject([{ required: true, valueConstraint: undefined }]);
  });

  test('does not pass a fault that leaves the meaning open, and is not offered for it', async () => {
    const text = xsd(particle('<xs:element name="e" maxOccurs="many"/>'));
    expect((await errorOf({ text })).message).not.toContain('lenient');
    expect((await errorOf({ text }, { lenient: true })).issues).toHaveLength(1);
  });
});
