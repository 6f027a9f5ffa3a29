import { symlinkSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import { errorOf, folderWith, imported, importing, inNamespace, namesOf } from './support.js';
import { simpleType, xsd } from '../support/xsd.js';

const include = (location) => `<xs:include schemaLocation="${location}"/>`;
const redefine = (location, body) => `<xs:redefine schemaLocation="${location}">${body}</xs:redefine>`;
const override = (location, body) => `<xs:override schemaLocation="${location}">${body}</xs:override>`;
const group = (body) => `<xs:group name="G"><xs:sequence>${body}</xs:sequence></xs:group>`;
const v11 = { xsdVersion: '1.1' };

describe('include', () => {
  test('a chameleon joins each includer, with its references', async () => {
    const path = folderWith({
      'a.xsd': inNamespace('urn:a', include('shared.xsd')),
      'b.xsd': inNamespace('urn:b', include('shared.xsd')),
      'shared.xsd': xsd(`${include('deeper.xsd')}<xs:element name="e" type="T"/>`),
      'deeper.xsd': xsd(simpleType('T')),
    });
    const model = await parseSchema([path('a.xsd'), path('b.xsd')]);
    expect(model.elements.map(({ type }) => type.namespace)).toEqual(['urn:a', 'urn:b']);
  });

  test('a circle, two paths and a link all lead to one document', async () => {
    const path = folderWith({
      'a.xsd': xsd(['sub/b.xsd', './sub/../sub/b.xsd', 'link/b.xsd'].map(include).join('') + simpleType('A')),
      'sub/b.xsd': xsd(include('../a.xsd') + simpleType('B')),
    });
    symlinkSync(path('sub'), path('link'), 'junction');
    const model = await parseSchema(path('a.xsd'));
    expect(namesOf(model.types)).toEqual(['A', 'B']);
    expect(model.files).toEqual([path('a.xsd'), path('sub/b.xsd')]);
  });

  test('copies of one file are not duplicates, but different files are', async () => {
    const path = folderWith({
      'a.xsd': xsd(simpleType('T')),
      'copy.xsd': xsd(simpleType('T')),
      'other.xsd': xsd(simpleType('T', 'xs:double')),
    });
    expect(namesOf((await parseSchema([path('a.xsd'), path('copy.xsd')])).types)).toEqual(['T']);
    expect((await errorOf([path('a.xsd'), path('other.xsd')])).issues).toMatchObject([
      { code: 'sch-props-correct.2' },
    ]);
  });

  test('the namespaces must agree', async () => {
    const path = folderWith({ 'a.xsd': xsd(include('b.xsd')), 'b.xsd': imported });
    expect((await errorOf(path('a.xsd'))).issues).toMatchObject([{ code: 'src-include.2', line: 2 }]);
  });

  test('a chain may have as many documents as limits.documents', async () => {
    const chain = Array.from({ length: 30 }, (_, i) => [
      `${i}.xsd`,
      xsd(i < 29 ? include(`${i + 1}.xsd`) : ''),
    ]);
    const entry = folderWith(Object.fromEntries(chain))('0.xsd');
    expect((await parseSchema(entry, { limits: { documents: 30 } })).files).toHaveLength(30);
    expect((await errorOf(entry, { limits: { documents: 29 } })).issues).toMatchObject([{ code: 'limit' }]);
  });

  test('the faults of all documents come together', async () => {
    const path = folderWith({
      'a.xsd': xsd(include('b.xsd') + include('c.xsd')),
      'b.xsd': '<',
      'c.xsd': xsd('<xs:element/>'),
    });
    expect((await errorOf(path('a.xsd'))).issues).toMatchObject([
      { file: path('b.xsd') },
      { file: path('c.xsd') },
    ]);
  });
});

describe('import', () => {
  test('without a location, it takes the namespace from another entry', async () => {
    const model = await parseSchema([{ text: importing(undefined) }, { text: imported }]);
    expect(model.element('a').type.namespace).toBe('urn:b');
    expect(model.warnings).toEqual([]);
  });

  test('the document must have the namespace', async () => {
    const path = folderWith({ 'a.xsd': importing('b.xsd'), 'b.xsd': inNamespace('urn:c') });
    expect((await errorOf(path('a.xsd'))).issues).toMatchObject([{ code: 'src-import.3.1' }]);
  });

  test.each(['', 'schemaLocation="xml.xsd"'])('the xml: namespace is built in (%s)', async (location) => {
    const text = xsd(`<xs:import namespace="http://www.w3.org/XML/1998/namespace" ${location}/>
      <xs:complexType name="C"><xs:attribute ref="xml:lang"/></xs:complexType>`);
    const model = await parseSchema({ text });
    expect(model.type('C').attributes[0].attribute.name).toBe('lang');
    expect(model.warnings).toEqual([]);
  });

  test('a missing file is a warning until something from it is needed', async () => {
    const path = folderWith({
      'unused.xsd': xsd(include('gone.xsd')),
      'a.xsd': importing('typs.xsd'),
      'types.xsd': imported,
    });
    expect((await parseSchema(path('unused.xsd'))).warnings).toMatchObject([
      { line: 2, message: expect.stringContaining('gone.xsd') },
    ]);
    const { message } = await errorOf(path('a.xsd'));
    expect(message).toContain(`${path('typs.xsd')} was not found. Did you mean "types.xsd"?`);
    expect(message).toContain('--location');
  });
});

describe('redefine', () => {
  const shorter = (length) => simpleType('T', 'T', `<xs:maxLength value="${length}"/>`);
  const original = xsd(`${simpleType('T')}<xs:element name="e" type="T"/>${group('<xs:element name="x"/>')}`);

  test('a chain of redefinitions reaches every use, through includes', async () => {
    const path = folderWith({
      'a.xsd': xsd(redefine('both.xsd', shorter(3))),
      'both.xsd': xsd(include('c.xsd') + include('b.xsd')),
      'b.xsd': xsd(redefine('c.xsd', shorter(5))),
      'c.xsd': original,
    });
    const { type } = (await parseSchema(path('a.xsd'))).element('e');
    expect([type.facets.maxLength, type.base.facets.maxLength]).toEqual([3, 5]);
  });

  test.each([
    ['src-redefine.1', redefine('gone.xsd', shorter(1))],
    ['src-redefine.2', redefine('a.xsd', shorter(1))],
    ['src-redefine.5', redefine('c.xsd', simpleType('T'))],
    ['src-redefine.6.1.1', redefine('c.xsd', group('<xs:group ref="G"/>'.repeat(2)))],
    ['src-redefine.6.1.2', redefine('c.xsd', group('<xs:group ref="G" minOccurs="0"/>'))],
    ['src-redefine.7.2.1', redefine('c.xsd', '<xs:attributeGroup name="New"/>')],
  ])('%s', async (code, body) => {
    const path = folderWith({ 'a.xsd': xsd(body), 'c.xsd': original });
    expect((await errorOf(path('a.xsd'))).issues[0].code).toBe(code);
  });
});

describe('override', () => {
  const files = {
    'a.xsd': xsd(override('b.xsd', simpleType('T', 'xs:int') + simpleType('Unmatched'))),
    'b.xsd': xsd(override('c.xsd', simpleType('T', 'xs:date') + simpleType('U', 'xs:date'))),
    'c.xsd': xsd(include('d.xsd')),
    'd.xsd': xsd(include('c.xsd') + simpleType('T') + simpleType('U')),
  };
  const bases = ({ types }) => types.map(({ name, base }) => `${name} ${base.name}`);

  test('reaches through includes; the outer one wins; what matches nothing is dropped', async () => {
    expect(bases(await parseSchema(folderWith(files)('a.xsd'), v11))).toEqual(['T int', 'U date']);
  });

  test('that doubles at each level ends at limits.documents', async () => {
    const level = (i) => ['A', 'B'].map((name) => override(`${i + 1}`, simpleType(name + i))).join('');
    const texts = Array.from({ length: 40 }, (_, i) => ({
      url: `memory:/${i}`,
      text: xsd(i < 39 ? level(i) : ''),
    }));
    expect((await errorOf(texts, v11)).issues).toMatchObject([{ code: 'limit' }]);
  });

  test('holds when the overridden files are named too', async () => {
    const path = folderWith(files);
    expect(bases(await parseSchema(Object.keys(files).reverse().map(path), v11))).toEqual([
      'T int',
      'U date',
    ]);
  });
});
