import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from '@jest/globals';
import { parseSchema } from '../../src/index.js';
import { RUNTIME_TYPES } from '../../src/model/runtime-type.js';
import {
  XS,
  all,
  attribute as attr,
  derived,
  particle as el,
  facet,
  sequence as seq,
  simpleType as simple,
  complexType as type,
} from '../support/xsd.js';
import { codesOf, modelOf, names, schema, v11 } from './support.js';

const attributeNames = (uses) => uses.map(({ attribute }) => attribute.name);

describe('simple types', () => {
  test('have their own and their inherited facets', async () => {
    const model = await modelOf(
      simple('Small', 'xs:byte', facet('minInclusive', 0, 'fixed="true"') + facet('pattern', '\\d+')) +
        simple(
          'Digit',
          'Small',
          facet('maxInclusive', ' 9 ') + facet('pattern', '1') + facet('pattern', '2'),
        ),
    );
    const digit = model.type('Digit');
    expect(digit).toMatchObject({
      kind: 'simpleType',
      namespace: 'urn:t',
      scope: 'global',
      anonymous: false,
      variety: 'atomic',
    });
    expect(digit.facets).toEqual({ maxInclusive: '9', patterns: [['1', '2']] });
    expect(digit.effectiveFacets).toEqual({
      whiteSpace: 'collapse',
      fractionDigits: 0,
      minInclusive: '0',
      maxInclusive: '9',
      patterns: [['\\d+'], ['1', '2']],
      fixed: ['fractionDigits', 'minInclusive'],
    });
    expect(digit.primitive).toBe(model.type('decimal', XS));
    expect(names(model.type('byte', XS).derived)).toEqual(['Small']);
    expect([1, 3].map((value) => model[RUNTIME_TYPES].of(digit).is(value))).toEqual([true, false]);
  });

  test('without a name are named after their place', async () => {
    const inner = '<xs:simpleType><xs:restriction base="xs:date"/></xs:simpleType>';
    const model =
      await modelOf(`<xs:element name="order"><xs:complexType><xs:attribute name="days"><xs:simpleType><xs:list>
      <xs:simpleType><xs:union memberTypes="xs:int">${inner}</xs:union></xs:simpleType>
      </xs:list></xs:simpleType></xs:attribute></xs:complexType></xs:element>`);
    expect(names(model.anonymousTypes)).toEqual([
      'order',
      'order.days',
      'order.days.item',
      'order.days.item.member1',
    ]);
    const list = model.element('order').type.attributes[0].attribute.type;
    expect(list).toMatchObject({
      scope: 'local',
      anonymous: true,
      derivation: 'list',
      place: ['order', 'days'],
    });
    expect(names(list.itemType.memberTypes)).toEqual(['int', 'order.days.item.member1']);
    expect(model.types).toEqual([]);
  });

  test('keep the prefixes of QName values', async () => {
    const model = await modelOf(
      simple('Q', 'xs:QName', facet('enumeration', 'p:a', 'xmlns:p="urn:p" xmlns:q="urn:q"')),
    );
    expect(model.type('Q').facets.enumeration[0].prefixes).toEqual([
      ['', 'urn:t'],
      ['p', 'urn:p'],
    ]);
  });
});

describe('complex types', () => {
  const base = type('A', seq([el('a')]) + attr('x') + attr('y') + '<xs:anyAttribute namespace="urn:a"/>');

  test('inherit by extension', async () => {
    const model = await modelOf(
      `${base}<xs:group name="G">${seq([el('b'), el('never', 0, 0)])}</xs:group>` +
        derived(
          'extension',
          'B',
          'A',
          `<xs:group ref="G" maxOccurs="9999999"/>${attr('z')}<xs:anyAttribute namespace="urn:b"/>`,
        ),
    );
    const b = model.type('B');
    expect([names(b.elements), names(b.effectiveElements)]).toEqual([['b'], ['a', 'b']]);
    expect([attributeNames(b.attributes), attributeNames(b.effectiveAttributes)]).toEqual([
      ['z'],
      ['x', 'y', 'z'],
    ]);
    expect(b.content).toMatchObject({ kind: 'sequence', max: 9999999, group: { name: 'G' } });
    expect(b.effectiveContent.particles).toEqual([model.type('A').content, b.content]);
    expect(b.attributeWildcard.namespaces).toEqual(['urn:b', 'urn:a']);
    expect(names(model.type('A').derived)).toEqual(['B']);
  });

  test('keep by restriction the attributes that they do not prohibit, and no wildcard', async () => {
    const model = await modelOf(
      base + derived('restriction', 'R', 'A', seq([el('a')]) + attr('x', 'use="prohibited"')),
    );
    expect(attributeNames(model.type('R').effectiveAttributes)).toEqual(['y']);
    expect(model.type('R').attributeWildcard).toBeUndefined();
  });

  test('restrict simple content with an anonymous type', async () => {
    const model = await modelOf(
      derived('extension', 'Amount', 'xs:decimal', attr('unit'), '', 'simpleContent') +
        derived('restriction', 'Price', 'Amount', facet('fractionDigits', 2), '', 'simpleContent'),
    );
    expect(model.type('Price')).toMatchObject({
      contentKind: 'simple',
      valueType: { name: 'Price.value', facets: { fractionDigits: 2 } },
    });
  });

  test.each([
    ['', '', 'empty'],
    [seq([]), '', 'empty'],
    [seq([]), 'mixed="true"', 'mixed'],
    [seq([el('a')]), '', 'elements'],
  ])('with %j and %j have %s content', async (body, more, kind) => {
    expect((await modelOf(type('T', body, more))).type('T').contentKind).toBe(kind);
  });

  test('intersect the wildcards of their attribute groups', async () => {
    const model = await modelOf(
      `<xs:attributeGroup name="G">${attr('g')}<xs:anyAttribute namespace="urn:a ##local" processContents="skip"/></xs:attributeGroup>` +
        type(
          'T',
          '<xs:attributeGroup ref="G"/><xs:attributeGroup ref="G"/><xs:anyAttribute namespace="##other" processContents="lax"/>',
        ),
    );
    expect(attributeNames(model.type('T').attributes)).toEqual(['g']);
    expect(model.type('T').attributeWildcard).toMatchObject({ namespaces: ['urn:a'], process: 'lax' });
  });
});

describe('elements', () => {
  test('have the substitutes that are neither abstract nor blocked', async () => {
    const model = await modelOf(`${type('A')}${derived('extension', 'B', 'A')}
      <xs:element name="head" type="A" block="extension"/>
      <xs:element name="middle" substitutionGroup="head" abstract="true"/>
      <xs:element name="same" substitutionGroup="middle"/>
      <xs:element name="wider" type="B" substitutionGroup="middle"/>`);
    expect(names(model.element('head').substitutes)).toEqual(['same']);
    expect(names(model.element('middle').substitutes)).toEqual(['same', 'wider']);
    expect(model.element('same').type).toBe(model.type('A'));
  });

  test('take form, block and final from their schema', async () => {
    const body = type(
      'T',
      seq([el('a', 1, 1, 'nillable="true" default="x"'), el('b', 1, 1, 'form="unqualified" block=""')]),
    );
    const model = await parseSchema(
      schema(body, 'elementFormDefault="qualified" blockDefault="#all" finalDefault="extension list"'),
    );
    expect(model.type('T')).toMatchObject({ block: ['extension', 'restriction'], final: ['extension'] });
    expect(model.type('T').elements).toMatchObject([
      {
        namespace: 'urn:t',
        nillable: true,
        block: ['extension', 'restriction', 'substitution'],
        valueConstraint: { kind: 'default', value: 'x' },
      },
      { namespace: '', block: [] },
    ]);
    expect(model.namespaces).toMatchObject([
      { uri: '' },
      { uri: 'urn:t', prefixes: ['t'], elementFormDefault: 'qualified' },
    ]);
  });

  test('have documentation and a position', async () => {
    const model = await modelOf(
      '\n <xs:element name="a"><xs:annotation><xs:documentation> Hello </xs:documentation></xs:annotation></xs:element>',
    );
    expect(model.element('a')).toMatchObject({ documentation: 'Hello', source: { line: 2, column: 2 } });
  });

  test('have identity constraints, respelt where one prefix has two meanings', async () => {
    const model = await modelOf(`<xs:element name="a">
      <xs:keyref name="r" refer="k"><xs:selector xpath="t:b"/><xs:field xpath="@c"/></xs:keyref>
      <xs:key name="k"><xs:selector xpath="t:b"/><xs:field xpath=".//t:c | @d" xmlns:t="urn:u"/></xs:key></xs:element>`);
    const [keyref, key] = model.element('a').identityConstraints;
    expect(keyref.refer).toBe(key);
    expect(key).toMatchObject({
      selector: 't:b',
      fields: ['.//ns:c | @d'],
      prefixes: [
        ['t', 'urn:t'],
        ['ns', 'urn:u'],
      ],
    });
  });
});

describe('XSD 1.1', () => {
  test('joins all groups, and inherits open content and assertions', async () => {
    const open =
      '<xs:openContent mode="suffix"><xs:any notNamespace="urn:x" notQName="##defined t:q"/></xs:openContent>';
    const model = await modelOf(
      type('A', `${open}${all([el('a', 0, 5)])}<xs:assert test="t:a"/>`) +
        derived(
          'extension',
          'B',
          'A',
          `${all([el('b')])}<xs:assert test="b" xpathDefaultNamespace="##targetNamespace"/>`,
        ),
      v11,
    );
    expect(model.type('B')).toMatchObject({
      effectiveContent: { kind: 'all', particles: [{ max: 5 }, { max: 1 }] },
      openContent: {
        mode: 'suffix',
        wildcard: { notNamespaces: ['urn:x'], notNames: ['{urn:t}q'], notDefined: true },
      },
      effectiveAssertions: [
        { test: 't:a', prefixes: [['t', 'urn:t']] },
        { test: 'b', prefixes: [['', 'urn:t']] },
      ],
    });
  });

  test('applies default attributes and default open content', async () => {
    const body = `<xs:defaultOpenContent><xs:any/></xs:defaultOpenContent>
      <xs:attributeGroup name="D">${attr('d', 'inheritable="true"')}<xs:attributeGroup ref="D"/></xs:attributeGroup>
      ${type('A', seq([el('a')]))}${type('Empty', '', 'defaultAttributesApply="false"')}`;
    const model = await parseSchema(schema(body, 'defaultAttributes="D"'), v11);
    expect(model.type('A')).toMatchObject({
      attributes: [{ inheritable: true }],
      openContent: { mode: 'interleave' },
    });
    expect(model.type('Empty')).toMatchObject({ attributes: [], openContent: undefined });
  });

  test('has alternatives, several heads and shared identity constraints', async () => {
    const model = await modelOf(
      `<xs:element name="g"><xs:key name="k"><xs:selector xpath="."/><xs:field xpath="."/></xs:key></xs:element><xs:element name="h"/>
      <xs:element name="a" substitutionGroup="g h"><xs:alternative test="@n" type="xs:int"/><xs:alternative type="xs:error"/><xs:key ref="k"/></xs:element>`,
      v11,
    );
    const a = model.element('a');
    expect(names(a.substitutionHeads)).toEqual(['g', 'h']);
    expect(a.alternatives.map(({ condition, type }) => [condition?.test, type.name])).toEqual([
      ['@n', 'int'],
      [undefined, 'error'],
    ]);
    expect(a.identityConstraints).toEqual(model.element('g').identityConstraints);
  });
});

describe('several documents', () => {
  const folder = mkdtempSync(join(tmpdir(), 'model-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const original = `${type('T', seq([el('a')]))}<xs:group name="G">${seq([el('a', 0)])}</xs:group><xs:attributeGroup name="H">${attr('x')}</xs:attributeGroup>`;
  writeFileSync(join(folder, 'old.xsd'), `<xs:schema xmlns:xs="${XS}">${original}</xs:schema>`);
  const changed = (how, body) => ({
    ...schema(`<xs:${how} schemaLocation="old.xsd">${body}</xs:${how}>`),
    url: join(folder, 'new.xsd'),
  });

  test('a redefinition builds on its original', async () => {
    const model = await parseSchema(
      changed(
        'redefine',
        `${derived('extension', 'T', 'T', '<xs:group ref="G"/>')}<xs:group name="G">${seq([el('b'), '<xs:group ref="G"/>'])}</xs:group>`,
      ),
    );
    expect(names(model.types)).toEqual(['T']);
    expect(model.type('T', 'urn:t').base).toMatchObject({ name: 'T.original', anonymous: true });
    expect(names(model.type('T').elements)).toEqual(['b', 'a']);
    expect(model.files).toContain(join(folder, 'old.xsd'));
  });

  test('a redefined group that does not name its original must restrict it', async () => {
    const groups = (element, attribute) =>
      `<xs:group name="G">${seq([el(element)])}</xs:group><xs:attributeGroup name="H">${attr(attribute)}</xs:attributeGroup>`;
    expect(await codesOf(changed('redefine', groups('a', 'x')))).toEqual([]);
    expect(await codesOf(changed('redefine', groups('b', 'y')))).toEqual([
      'src-redefine.6.2.2',
      'src-redefine.7.2.2',
    ]);
  });

  test('an override replaces', async () => {
    const model = await parseSchema(changed('override', type('T', seq([el('z')]))), v11);
    expect(names(model.type('T').effectiveElements)).toEqual(['z']);
  });

  test('are sorted whatever their order, and a name in two namespaces needs its namespace', async () => {
    const other = { text: `<xs:schema xmlns:xs="${XS}" targetNamespace="urn:a">${type('T')}</xs:schema>` };
    const own = schema(type('U') + type('T'));
    for (const model of [await parseSchema([own, other]), await parseSchema([other, own])]) {
      expect(model.types.map(({ namespace, name }) => `${namespace} ${name}`)).toEqual([
        'urn:a T',
        'urn:t T',
        'urn:t U',
      ]);
      expect([model.type('T'), model.type('T', 'urn:a'), model.type('U')]).toEqual([
        undefined,
        model.types[0],
        model.types[2],
      ]);
    }
  });
});
