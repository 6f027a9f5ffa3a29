import { describe, expect, test } from '@jest/globals';
import { format } from 'prettier';
import { generate } from 'xsd-pastor';
import { project, run, scratchFolder, typeErrors, writeFiles } from '../support/compile.js';
import {
  attribute,
  choice,
  complexType,
  element,
  root,
  schemaOf,
  sequence,
  simpleType,
} from '../support/xsd.js';

describe("fieldNames: 'xml'", () => {
  const names = ['SHIP_TO', 'ship-to', 'Ship.From', '__proto__', 'toXml', 'ID', '٣rd'];
  const schema = schemaOf(
    root(
      sequence([
        ...names.map((name) => element(name)),
        choice([element('by-air'), element('BySea')]),
        sequence([element('Leg-No', 'xs:int'), element('leg.end')], 0, Infinity),
      ]) + attribute('ID', 'type="xs:int"'),
    ),
    '',
  );
  const options = { schema, fieldNames: 'xml', xsdVersion: '1.1' } as const;

  test('types, constructors, documents, JSON and issues all have the spelling', async () => {
    const main = `import { parseJson, R } from './generated/index.js';
      const made = new R({ SHIP_TO: 'a', 'ship-to': 'b', Ship_From: 'c', _proto__: 'd', toXmlElement: 'e', ID: 'f',
        '٣rd': 'g', 'by-air': 'h', items: [{ 'Leg-No': 1, leg_end: 'i' }], IDAttr: 2 });
      const read = R.fromXml(parseJson(JSON.stringify(made)).toXml());
      console.log(read.toXml({ declaration: false }));
      read.items[0]!['Leg-No'] = 0.5;
      console.log(R['~standard'].validate(read).issues?.[0]?.path?.join());`;
    const folder = await project(options, { 'main.ts': main });
    expect(typeErrors(folder)).toEqual([]);
    const content = names.map((name, index) => `<${name}>${'abcdefg'[index]}</${name}>`).join('');
    expect(run(folder).split('\n')).toEqual([
      `<r ID="2">${content}<by-air>h</by-air><Leg-No>1</Leg-No><leg.end>i</leg.end></r>`,
      'items,0,Leg-No',
    ]);
  });

  test.each(['as-needed', 'consistent'] as const)(
    'quotes are as prettier sets them with %s',
    async (quoteProps) => {
      const destination = scratchFolder();
      writeFiles(destination, { '.prettierrc': JSON.stringify({ quoteProps }) });
      const common = { ...options, mode: 'return', destination } as const;
      const plain = await generate({ ...common, format: false });
      expect(await generate(common)).toBe(await format(plain, { quoteProps, parser: 'typescript' }));
    },
  );
});

describe('names as a function', () => {
  const amount = '<xs:simpleContent><xs:extension base="xs:int"/></xs:simpleContent>';
  const schema = schemaOf(
    complexType('DATA-TYPE', sequence([element('LONG-NAME'), element('sum', 'Sum')], 0, Infinity)) +
      complexType('Sum', amount) +
      simpleType('code') +
      element('top', 'DATA-TYPE'),
  );
  const load = (names, more = {}) => generate({ schema, mode: 'eval', names, ...more });

  test('is asked once about each name, with what it stands for', async () => {
    const asked: unknown[] = [];
    await load(
      (name, { kind, xmlName, namespace, owner }) => void asked.push([name, kind, xmlName, namespace, owner]),
      { roots: ['top'] },
    );
    expect(asked.sort()).toEqual([
      ['Code', 'simpleType', 'code', 'urn:test', undefined],
      ['DATATYPE', 'complexType', 'DATA-TYPE', 'urn:test', undefined],
      ['Sum', 'complexType', 'Sum', 'urn:test', undefined],
      ['Top', 'element', 'top', 'urn:test', undefined],
      ['items', 'field', undefined, '', 'DATATYPE'],
      ['longName', 'field', 'LONG-NAME', 'urn:test', 'DATATYPE.items'],
      ['sum', 'field', 'sum', 'urn:test', 'DATATYPE.items'],
    ]);
  });

  test('renames classes and fields, and leaves the XML alone', async () => {
    const { Top, DataType } = await load((name, { kind }) =>
      kind === 'field' ? name.toUpperCase() : name.replace('DATATYPE', 'DataType'),
    );
    const top = new Top({ ITEMS: [{ LONGNAME: 'a', SUM: { value: 1 } }] });
    expect(top).toBeInstanceOf(DataType);
    expect(top.toXml()).toContain('<LONG-NAME>a</LONG-NAME><sum>1</sum>');
  });

  test.each([
    [() => 'Same', /names for "\w+": "Same" is the name of another class/],
    [(name) => (name === 'sum' ? 'longName' : name), 'for "DATATYPE.items.sum": the class has another field'],
    [(name) => (name === 'Top' ? 'a b' : name), 'for "Top": "a b" cannot name a class'],
    [() => null, 'it must return a string or undefined, not null'],
    [(name) => name.missing(), 'failed for "Top": name.missing is not a function'],
  ])('a bad result is refused with the name that it was for: %#', async (names, message) => {
    await expect(load(names)).rejects.toThrow(message);
  });
});
