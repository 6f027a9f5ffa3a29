import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { filesIn, project, run, typeErrors } from '../support/compile.js';
import { attribute, complexType, element, schemaOf, sequence } from '../support/xsd.js';

const extension = (base: string, content: string) =>
  `<xs:complexContent><xs:extension base="${base}">${content}</xs:extension></xs:complexContent>`;

async function classNames(schema, options = {}) {
  return Object.keys(await generate({ schema, mode: 'eval', ...options })).filter(
    (name) => !/^[a-z]/.test(name),
  );
}

/** The fields of the type `T` by XML name, with `@` before an attribute's. */
async function fieldsOf(schema, options = {}) {
  const { meta } = (await generate({ schema, mode: 'eval', ...options })).T;
  return [
    ...meta.effectiveElements.map(({ name, field }) => `${name}=${field}`),
    ...meta.effectiveAttributes.map(({ name, field }) => `@${name}=${field}`),
  ];
}

describe('class names', () => {
  test.each([
    ['InvoiceLineType', 'InvoiceLineType'],
    ['purchase-order', 'PurchaseOrder'],
    ['CT_Body', 'CT_Body'],
    ['a.b', 'AB'],
    ['class', 'Class'],
    ['__proto__', 'Proto__'],
    ['_1', '_1'],
    ['склад', 'Склад'],
    ['Object', 'ObjectType'],
    ['Date', 'Date'],
  ])('the type %s is %s', async (name, expected) => {
    expect(await classNames(schemaOf(complexType(name)))).toEqual([expected]);
  });

  test('an element wins over a type, but not over a type that is spelt so', async () => {
    expect(await classNames(schemaOf(complexType('Reply') + element('Reply', 'Reply')))).toEqual([
      'Reply',
      'ReplyType',
    ]);
    const { ReplyType } = await generate({
      schema: schemaOf(complexType('Reply') + element('Reply') + complexType('ReplyType')),
      mode: 'eval',
    });
    expect(ReplyType.meta.name).toBe('ReplyType');
  });

  test('an anonymous type is named after its place', async () => {
    const inner = '<xs:element name="entry"><xs:complexType/></xs:element>';
    const schema = schemaOf(
      `<xs:element name="ledger"><xs:complexType>${sequence([inner])}</xs:complexType></xs:element>`,
    );
    expect(await classNames(schema)).toEqual(['Ledger', 'LedgerEntry']);
  });

  const two = [
    schemaOf(element('Note') + element('Only'), 'urn:one', 'xmlns:cbc="urn:one"'),
    schemaOf(element('Note'), 'http://example.org/ship/2/0', 'xmlns:tns="http://example.org/ship/2/0"'),
  ];

  test('across namespaces a distinctive prefix, else the end of the URI, goes in front', async () => {
    expect(await classNames(two)).toEqual(['CbcNote', 'Only', 'ShipNote']);
  });

  test("a namespace's index has the plain names", async () => {
    const main = `import * as cbc from './generated/cbc/index.js'; import { CbcNote } from './generated/index.js';
      console.log(Object.keys(cbc).join(), cbc.Note === CbcNote);`;
    expect(run(await project({ schema: two }, { 'main.ts': main }))).toBe('Note,Only true');
  });

  test('the order of loading changes nothing', async () => {
    const codeFor = (schema) => generate({ schema, mode: 'return', format: false });
    expect(await codeFor(two.toReversed())).toBe(await codeFor(two));
  });

  test('files differ on any file system, and are no devices', async () => {
    const folder = await project({
      schema: schemaOf(['Item', 'ITEM', 'CON', 'index'].map((name) => complexType(name)).join(''), 'urn:nul'),
    });
    const paths = filesIn(folder).filter((path) => !path.includes('_shared'));
    expect(paths.map((path) => path.replace('generated/', ''))).toEqual([
      'index.ts',
      'nul2/CON2.ts',
      'nul2/ITEM.ts',
      'nul2/Index2.ts',
      'nul2/Item2.ts',
      'nul2/index.ts',
    ]);
  });

  test('names of globals and of nested types break nothing', async () => {
    const names = [
      'Init',
      'Item',
      'ItemInit',
      'NilInit',
      'Date',
      'Record',
      'Promise',
      'Uint8Array',
      'Infinity',
      'C',
      'InstanceType',
    ];
    const particles = [
      ...names.map((name) => element(name, name)),
      element('at', 'xs:dateTime'),
      element('bytes', 'xs:hexBinary'),
    ];
    const schema = schemaOf(`${names.map((name) => complexType(name)).join('')}
      ${complexType('T', `<xs:choice maxOccurs="unbounded">${particles.join('')}</xs:choice><xs:anyAttribute/>`)}`);
    const main = `import { Init, Item, T } from './generated/index.js';
      export const t = new T({ items: [{ name: 'Init', value: new Init() }, { name: 'Item', value: new Item() }, { name: 'at', value: new Date(0) }] });
      console.log(t.validate().length);`;
    for (const style of ['single', 'multiple'] as const) {
      const folder = await project({ schema, style }, { 'main.ts': main });
      expect(typeErrors(folder)).toEqual([]);
      expect(run(folder)).toBe('0');
    }
  });
});

describe('field names', () => {
  test.each([
    ['UBLVersionID', 'ublVersionId'],
    ['order-line', 'orderLine'],
    ['ORDER_LINE', 'orderLine'],
    ['X509Data', 'x509Data'],
    ['URIs', 'uris'],
    ['class', 'class'],
    ['then', 'then'],
    ['__proto__', 'proto'],
    ['constructor', 'constructorElement'],
    ['toXml', 'toXmlElement'],
    ['棚', '棚'],
  ])('the element %s is %s', async (name, expected) => {
    expect(await fieldsOf(schemaOf(complexType('T', sequence([element(name)]))))).toEqual([
      `${name}=${expected}`,
    ]);
  });

  test('an element wins over an attribute, and the exact spelling over another', async () => {
    const schema = schemaOf(
      complexType('T', sequence([element('Slot'), element('slot')]) + attribute('slot')),
    );
    expect(await fieldsOf(schema)).toEqual(['Slot=slot2', 'slot=slot', '@slot=slotAttr']);
  });

  test('an inherited field keeps its name', async () => {
    const schema = schemaOf(
      complexType('B', sequence([element('a')]) + attribute('size')) +
        complexType('T', extension('B', sequence([element('size'), element('a')]))),
    );
    expect(await fieldsOf(schema)).toEqual(['a=a', 'size=sizeElement', 'a=a2', '@size=size']);
  });

  test('a name from another namespace gets its label', async () => {
    const schema = schemaOf(
      `<xs:import namespace="http://www.w3.org/XML/1998/namespace"/>${complexType('T', `<xs:attribute ref="xml:lang"/>${attribute('lang')}`)}`,
    );
    expect(await fieldsOf(schema)).toEqual(['@lang=xmlLang', '@lang=lang']);
  });

  test('a repeated group has the name of its definition, else items', async () => {
    const schema =
      schemaOf(`<xs:group name="Shape"><xs:choice>${element('a')}${element('b')}</xs:choice></xs:group>
      ${complexType('T', sequence(['<xs:group ref="Shape" maxOccurs="9"/>', `<xs:sequence maxOccurs="9">${element('k')}${element('v')}</xs:sequence>`]))}`);
    expect(await fieldsOf(schema)).toEqual(['a=shape', 'b=shape', 'k=items.k', 'v=items.v']);
  });
});

describe('options for names', () => {
  const schema = schemaOf(
    complexType('CT_Thing', sequence([element('line')])) +
      complexType('Other') +
      '<xs:simpleType name="code"><xs:list itemType="xs:int"/></xs:simpleType>',
  );

  test('classPrefix goes before classes and simple types', async () => {
    expect(await classNames(schema, { classPrefix: 'My' })).toEqual(['MyCT_Thing', 'MyCode', 'MyOther']);
  });

  test.each(['CT_Thing.line', 'T.line'])('names renames a class, and its field as %s', async (key) => {
    expect(await fieldsOf(schema, { names: { CT_Thing: 'T', [key]: 'lines' } })).toEqual(['line=lines']);
  });

  test.each([
    [{ CT_Thng: 'T' }, /no class or simple type has this name. Did you mean "CT_Thing"/],
    [{ 'CT_Thing.lin': 'x' }, /Did you mean "CT_Thing.line"/],
    [{ CT_Thing: 'Other' }, /name of another class/],
    [{ CT_Thing: 'a b' }, /cannot name a class/],
    [{ 'CT_Thing.line': '__proto__' }, /cannot name a field/],
    [{ 'CT_Thing.line': 'validate' }, /cannot name a field/],
  ])('names refuses %j', async (names, message) => {
    await expect(classNames(schema, { names })).rejects.toThrow(message);
  });

  test('namespaces sets the folder and the prefix', async () => {
    const both = [
      schemaOf(
        `<xs:import namespace="urn:b"/><xs:element name="a"><xs:complexType>${sequence(['<xs:element ref="b:b"/>'])}</xs:complexType></xs:element>`,
        'urn:a',
        'xmlns:b="urn:b"',
      ),
      schemaOf(element('b'), 'urn:b'),
    ];
    const main = `import { A } from './generated/index.js'; console.log(new A({ b: 'x' }).toXml());`;
    const folder = await project(
      { schema: both, namespaces: { 'urn:b': { label: 'bee', prefix: 'q' } } },
      { 'main.ts': main },
    );
    expect(filesIn(folder)).toContain('generated/bee/B.ts');
    expect(run(folder)).toMatch(/<q:b[^>]*>x<\/q:b>/);
  });

  test.each([
    [{ 'urn:tset': { label: 'a' } }, /Did you mean "urn:test"/],
    [{ 'urn:test': { label: '../up' } }, /must be a letter/],
    [{ 'urn:test': { prefix: 'xmlns' } }, /cannot be a prefix/],
  ])('namespaces refuses %j', async (namespaces, message) => {
    await expect(classNames(schema, { namespaces })).rejects.toThrow(message);
  });
});
