import { describe, expect, test } from '@jest/globals';
import { generate, parseSchema } from 'xsd-pastor';
import { XmlObject } from 'xsd-pastor/runtime';
import { project, run, scratchFolder, typeErrors } from '../support/compile.js';
import { schemaOf } from '../support/xsd.js';

const schema = schemaOf(`
  <xs:simpleType name="Amount"><xs:restriction base="xs:decimal"><xs:fractionDigits value="2"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Small"><xs:restriction base="xs:positiveInteger"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
  <xs:element name="a"><xs:complexType>
    <xs:attribute name="amount" type="Amount"/><xs:attribute name="rate" type="xs:decimal"/>
    <xs:attribute name="count" type="xs:long"/><xs:attribute name="small" type="Small"/><xs:attribute name="day" type="xs:date"/>
  </xs:complexType></xs:element>`);
const document = '<a xmlns="urn:test" amount="1.50" rate="0.25" count="7" small="3" day="2024-05-01"/>';

test.each([
  [undefined, /the options must be an object/],
  [{}, /give either "schema" or "model"/],
  [{ schema, destinaton: 'x' }, /no option "destinaton". Did you mean "destination"/],
  [{ schema, mode: 'evel' }, /mode must be "offline", "eval" or "return"/],
  [{ schema, mode: 'eval', destination: 'x' }, /"destination" is about files/],
  [{ schema, mode: 'return', check: true }, /"check" is about files/],
  [{ schema, module: 'shop' }, /needs the style "single"/],
  [{ schema, style: 'single', module: '../shop' }, /module must be a file's name/],
  [{ schema, format: 'no' }, /format must be true or false/],
  [{ schema, classPrefix: 'x-' }, /classPrefix must be/],
  [{ schema, roots: [] }, /roots must be/],
  [{ schema, baseClass: class {} }, /baseClass must be { module, export }/],
  [{ schema, baseClass: { module: './a.js', export: 'a }' } }, /baseClass.export must be an export's name/],
  [{ schema, mode: 'eval', baseClass: class {} }, /must extend XmlObject/],
  [{ schema, mode: 'eval', types: { Amont: 'number' } }, /Did you mean "Amount"/],
  [{ schema, mode: 'eval', types: { decimal: 'number' } }, /Did you mean "xs:decimal"/],
  [{ schema, mode: 'eval', types: { 'xs:date': 'number' } }, /only a decimal or an integer type/],
  [{ schema, mode: 'eval', types: { Amount: { parse: Number } } }, /format must be a function/],
  [{ schema, mode: 'eval', roots: ['A'] }, /no global element "A". Did you mean "a"/],
])('bad options are refused (%#)', async (options, message) => {
  await expect(generate(options)).rejects.toMatchObject({
    name: 'GenerateError',
    code: 'option',
    message: expect.stringMatching(message),
  });
});

test('a model gives what its schema gives, and takes no loading options', async () => {
  const model = await parseSchema(schema);
  expect(await generate({ model, mode: 'return' })).toBe(await generate({ schema, mode: 'return' }));
  await expect(generate({ model, mode: 'eval', xsdVersion: '1.1' })).rejects.toThrow(
    /Give it to parseSchema/,
  );
});

test('every mode exports the same names', async () => {
  const names = Object.keys(await generate({ schema, mode: 'eval' })).join();
  const main = `import * as all from './generated/index.js'; console.log(Object.keys(all).sort().join());`;
  for (const options of [{}, { style: 'single' }, { language: 'js' }] as const) {
    expect(run(await project({ schema, ...options }, { 'main.ts': main }))).toBe(names);
  }
  const code = await generate({ schema, mode: 'return', language: 'js' });
  expect(
    run(
      await project(
        { schema },
        { 'main.ts': main.replace('generated/index', 'returned'), 'returned.js': code },
      ),
    ),
  ).toBe(names);
});

test('progress and warnings are reported', async () => {
  const flawed = schemaOf('<xs:element name="a" type="xs:int" default="many"/>');
  const [stages, warnings] = [new Set(), []];
  const result = await generate({
    schema: flawed,
    lenient: true,
    destination: scratchFolder(),
    onProgress: ({ stage }) => stages.add(stage),
    onWarning: (warning) => warnings.push(warning),
  });
  expect([...stages]).toEqual(['load', 'plan', 'print', 'format', 'write']);
  expect(warnings).toHaveLength(1);
  expect(result.warnings).toEqual(warnings);
});

describe('roots', () => {
  const family = schemaOf(`
    <xs:complexType name="Base"/>
    <xs:complexType name="Used"><xs:complexContent><xs:extension base="Base"/></xs:complexContent></xs:complexType>
    <xs:complexType name="Derived"><xs:complexContent><xs:extension base="Used"/></xs:complexContent></xs:complexType>
    <xs:complexType name="Sibling"><xs:complexContent><xs:extension base="Base"/></xs:complexContent></xs:complexType>
    <xs:element name="head" type="Used"/><xs:element name="member" substitutionGroup="head"/>
    <xs:element name="Used" type="xs:string"/>
    <xs:element name="root"><xs:complexType><xs:sequence><xs:element ref="head"/></xs:sequence></xs:complexType></xs:element>`);

  test('keep what is reached through derivation and substitution, under the same names', async () => {
    const module = await generate({ schema: family, mode: 'eval', roots: ['test:root'] });
    expect(Object.keys(module).filter((name) => /^[A-Z]/.test(name))).toEqual([
      'Base',
      'Derived',
      'Head',
      'Member',
      'Root',
      'UsedType',
    ]);
    const xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
    expect(module.validateXml(`<root xmlns="urn:test" ${xsi}><member xsi:type="Derived"/></root>`)).toEqual(
      [],
    );
    expect(typeErrors(await project({ schema: family, roots: ['root'] }))).toEqual([]);
  });

  test('keep what a strict wildcard admits', async () => {
    const open = schemaOf(
      '<xs:element name="b"/><xs:element name="a"><xs:complexType><xs:sequence><xs:any/></xs:sequence></xs:complexType></xs:element>',
    );
    const { validateXml } = await generate({ schema: open, mode: 'eval', roots: ['a'] });
    expect(validateXml('<a xmlns="urn:test"><b/></a>')).toEqual([]);
  });

  test('must say which namespace is meant', async () => {
    const two = ['urn:one', 'urn:two'].map((uri) => schemaOf('<xs:element name="a"/>', uri));
    await expect(generate({ schema: two, mode: 'eval', roots: ['a'] })).rejects.toThrow(
      'Write "one:a" or "two:a"',
    );
  });
});

describe('baseClass', () => {
  test('is a class in the mode eval', async () => {
    class Base extends XmlObject {
      hello() {
        return 'hello';
      }
    }
    const { parseXml } = await generate({ schema, mode: 'eval', baseClass: Base });
    expect(parseXml(document).hello()).toBe('hello');
  });

  test('must not have a member that a field hides', async () => {
    class Base extends XmlObject {
      rate() {}
    }
    await expect(generate({ schema, mode: 'eval', baseClass: Base })).rejects.toThrow('the field A.rate');
  });

  test.each([{}, { style: 'single' }, { language: 'js' }] as const)(
    'is imported by code (%j)',
    async (options) => {
      const folder = await project(
        { schema, baseClass: { module: '../base.js', export: 'A' }, ...options },
        {
          'base.ts': `import { XmlObject } from 'xsd-pastor/runtime'; export class A extends XmlObject { hello(): string { return 'hello'; } }`,
          'main.ts': `import { A } from './generated/index.js'; console.log(new A().hello());`,
        },
      );
      expect(typeErrors(folder)).toEqual([]);
      expect(run(folder)).toBe('hello');
    },
  );
});

describe('types', () => {
  const read = async (types) => ({ ...(await generate({ schema, mode: 'eval', types })).parseXml(document) });

  test('an entry for a built-in type covers what derives from it, unless that has its own', async () => {
    expect(await read({ 'xs:decimal': 'number' })).toMatchObject({
      amount: 1.5,
      rate: 0.25,
      count: 7n,
      small: 3,
    });
    expect(await read({ 'xs:decimal': 'number', Amount: 'string' })).toMatchObject({
      amount: '1.50',
      rate: 0.25,
    });
  });

  test('xs:integer covers the integers that would be bigints', async () => {
    expect(await read({ 'xs:integer': 'string' })).toMatchObject({ count: '7', small: 3 });
  });

  test('functions are given directly in the mode eval', async () => {
    const parts = { parse: (text) => text.split('-'), format: (value) => value.join('-') };
    const root = (await generate({ schema, mode: 'eval', types: { 'xs:date': parts } })).parseXml(document);
    expect(root.day).toEqual(['2024', '05', '01']);
    expect(root.toXml()).toContain('day="2024-05-01"');
  });

  test("`is` tells a union member's values from the others'", async () => {
    const either = schemaOf(
      '<xs:element name="a"><xs:simpleType><xs:union memberTypes="xs:date xs:boolean"/></xs:simpleType></xs:element>',
    );
    const days = { parse: (text) => [text], format: () => '2000-01-01', is: Array.isArray };
    const { A } = await generate({ schema: either, mode: 'eval', types: { 'xs:date': days } });
    expect(new A({ value: true }).toXml()).toContain('>true<');
    expect(new A({ value: ['any'] }).toXml()).toContain('>2000-01-01<');
  });

  test.each([{}, { language: 'js' }] as const)(
    'code imports the functions and has their types (%j)',
    async (options) => {
      const types = {
        'xs:decimal': 'number',
        'xs:long': 'string',
        'xs:date': { module: '../convert.js', parse: 'parseDay', format: 'formatDay' },
        Amount: { module: '../convert.js', parse: 'parseCents', format: 'formatCents', type: 'Cents' },
      } as const;
      const folder = await project(
        { schema, types, ...options },
        {
          'convert.ts': `export interface Cents { cents: number }
          export const parseCents = (text: string): Cents => ({ cents: Math.round(Number(text) * 100) });
          export const formatCents = ({ cents }: Cents): string => (cents / 100).toFixed(2);
          export const parseDay = (text: string): Date => new Date(text);
          export const formatDay = (day: Date): string => day.toISOString().slice(0, 10);`,
          'main.ts': `import { A } from './generated/index.js';
          const a = A.fromXml('${document}');
          console.log(a.amount?.cents, a.rate?.toFixed(1), a.count?.padStart(2, '0'), a.day?.getUTCFullYear());
          console.log(new A({ amount: { cents: 5 } }).toXml({ declaration: false }));`,
        },
      );
      expect(typeErrors(folder)).toEqual([]);
      expect(run(folder)).toBe('150 0.3 07 2024\n<a xmlns="urn:test" amount="0.05"/>');
    },
  );
});
