import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { idsOf, XmlObject, xs } from 'xsd-pastor/runtime';
import { project, run, scratchFolder, typeErrors, writeFiles } from '../../support/compile.js';
import { schemaOf } from '../../support/xsd.js';

const schema = schemaOf(`
  <xs:simpleType name="code"><xs:restriction base="xs:token"/></xs:simpleType>
  <xs:complexType name="Part">
    <xs:sequence minOccurs="0" maxOccurs="unbounded">
      <xs:element name="key" type="code"/><xs:element ref="part" minOccurs="0"/>
    </xs:sequence>
    <xs:attribute name="id" type="xs:ID"/>
  </xs:complexType>
  <xs:complexType name="Big"><xs:complexContent><xs:extension base="Part">
    <xs:attribute name="size" type="xs:int" default="1"/>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:element name="part" type="Part"/>
  <xs:element name="note" type="code"/>`);
const xml = (root = '', inner = '') =>
  `<part xmlns="urn:test" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ${root}><key>k</key><part id="a" ${inner}/></part>`;
const module = await generate({ schema, mode: 'eval' });
const { Part, PartType, Big, Code, Note, parseXml, parseJson, streamXml } = module;

describe('classPrefix and baseClass', () => {
  const base = `import { XmlObject } from 'xsd-pastor/runtime';
    export class Base extends XmlObject { get $name(): string { return this.constructor.name; } }`;
  const main = (path) => `import { MyNote, MyPart, schema } from '${path}';
    const { items } = MyPart.fromXml('${xml('', 'xsi:type="Big"')}');
    console.log(items[0]?.part?.$name, new MyNote('n').$name, schema.element('part', 'urn:test') === MyPart);`;
  const options = { schema, classPrefix: 'My', baseClass: { module: '../base.js', export: 'Base' } };
  // A bundler may rename a class that refers to itself.
  const printed = /^_?MyBig _?MyNote true$/;

  test.each([{}, { style: 'single' }, { language: 'js' }])('hold in files (%j)', async (more) => {
    const folder = await project(
      { ...options, ...more },
      { 'base.ts': base, 'main.ts': main('./generated/index.js') },
    );
    expect(typeErrors(folder)).toEqual([]);
    expect(run(folder)).toMatch(printed);
  });

  test.each(['ts', 'js'])('hold in returned %s', async (language) => {
    const folder = scratchFolder();
    const code = await generate({ ...options, mode: 'return', language });
    writeFiles(folder, { 'base.ts': base, [`out/code.${language}`]: code, 'main.ts': main('./out/code.js') });
    expect(run(folder)).toMatch(printed);
  });

  test('hold in the mode eval', async () => {
    class Base extends XmlObject {}
    const { MyPart, MyNote, MyCode } = await generate({ ...options, mode: 'eval', baseClass: Base });
    expect(MyPart.fromXml(xml('', 'xsi:type="Big"')).items[0].part).toBeInstanceOf(Base);
    expect(new MyNote(MyCode.parse(' n '))).toBeInstanceOf(Base);
  });
});

test.each([{}, { style: 'single' }, { language: 'js' }])(
  'a method added to a class is typed, inherited and not written (%j)',
  async (options) => {
    const main = `import { Part, PartType } from './generated/index.js';
      declare module './generated/index.js' { interface PartType { count(): number } }
      PartType.prototype.count = function () { return this.items.length; };
      class Mine extends Part { twice(): number { return 2 * this.count(); } }
      const part = Mine.fromXml('${xml('', 'xsi:type="Big"')}');
      console.log(part.twice(), part.items[0]?.part?.count(), /count/.test(part.toXml() + JSON.stringify(part)));`;
    const folder = await project({ schema, ...options }, { 'main.ts': main });
    expect(typeErrors(folder)).toEqual([]);
    expect(run(folder)).toBe('2 0 false');
  },
);

describe('the option classes', () => {
  class MyType extends PartType {
    #secret = 7;
    state = 'new';
    get secret() {
      return this.#secret;
    }
  }
  class MyBig extends Big {}
  class MyPart extends Part {}
  const inner = (root) => root.items[0].part;

  test("creates a type's subclass at any depth, in that call only", () => {
    const root = parseXml(xml(), { classes: [MyType] });
    expect([root.secret, inner(root).state, inner(root) instanceof Part]).toEqual([7, 'new', true]);
    expect(parseXml(xml())).not.toBeInstanceOf(MyType);
  });

  test('leaves XML, JSON and IDs as they are', () => {
    const [own, usual] = [parseXml(xml(), { classes: [MyType] }), parseXml(xml())];
    expect([own.toXml(), JSON.stringify(own)]).toEqual([usual.toXml(), JSON.stringify(usual)]);
    expect(idsOf(own).get('a')).toBe(inner(own));
  });

  test('holds for xsi:type, JSON, streams and copies', async () => {
    const options = { classes: [MyBig, MyPart] };
    const text = xml('', 'xsi:type="Big"');
    const root = parseXml(text, options);
    for (const each of [root, parseJson(JSON.stringify(root), options), Part.with(root, { id: 'b' })])
      expect([each instanceof MyPart, inner(each) instanceof MyBig]).toEqual([true, true]);
    expect((await streamXml(text, MyBig).next()).value).toBeInstanceOf(MyBig);
  });

  test("a subclass's fromXml gives nothing but that subclass", () => {
    expect(MyPart.fromXml(xml())).toBeInstanceOf(MyPart);
    expect(() => MyPart.fromXml(xml('xsi:type="Big"'))).toThrow('makes the root a Big, not a MyPart');
  });

  test.each([[[Date]], [[undefined]], [MyPart]])('refuses what is no list of subclasses, %#', (classes) => {
    expect(() => parseXml(xml(), { classes })).toThrow('classes must be an array');
  });
});

describe('look-up', () => {
  test('finds elements and types by their XML names', () => {
    const { schema } = module;
    expect(schema.element('part', 'urn:test')).toBe(Part);
    expect(schema.type('Part', 'urn:test')).toBe(PartType);
    expect(schema.type('code', 'urn:test')).toBe(Code);
    expect(schema.type('int', 'http://www.w3.org/2001/XMLSchema')).toBe(xs.int);
    for (const name of ['key', 'Part', 'constructor'])
      expect(schema.element(name, 'urn:test')).toBeUndefined();
    expect(schema.element('part')).toBeUndefined();
  });

  test('meta tells own fields from inherited ones', () => {
    const fields = (list) => list.map(({ field }) => field);
    expect(Big.meta).toMatchObject({
      kind: 'complexType',
      name: 'Big',
      base: PartType,
      derivation: 'extension',
    });
    expect(Big.meta.attributes).toMatchObject([{ field: 'size', min: 0, default: '1' }]);
    expect(fields(Big.meta.effectiveAttributes)).toEqual(['id', 'size']);
    expect([fields(Big.meta.elements), fields(Big.meta.effectiveElements)]).toEqual([
      [],
      ['items.key', 'items.part'],
    ]);
    expect(Part.meta).toMatchObject({
      kind: 'element',
      name: 'part',
      type: PartType,
      contentKind: 'elements',
    });
  });

  test.each([
    [Big, 'id', xs.ID],
    [Big, 'items.key', Code],
    [Part, 'items.part', PartType],
    [Note, 'value', Code],
    [Part, 'size', undefined],
    [Part, 'constructor', undefined],
  ])('typeOf gives the type of a field, %#', (owner, field, type) => {
    expect(owner.meta.typeOf(field)).toBe(type);
  });
});
