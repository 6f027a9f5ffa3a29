import { fileURLToPath } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { project, run, typeErrors } from '../support/compile.js';
import { derived, element, root, schemaOf } from '../support/xsd.js';

/** Compiles a program against the output. Exactly the lines that end in `// wrong` must be refused. */
async function check(schema, program: string): Promise<string> {
  const main = `import * as g from './generated/index.js';\n${program}`;
  const wrong = main
    .split('\n')
    .flatMap((line, index) => (line.endsWith('// wrong') ? [`main.ts:${index + 1}`] : []));
  const right = main.replace(/^.*\/\/ wrong$/gm, '');
  const folder = await project({ schema }, { 'main.ts': main, 'right.ts': right });
  const errors = typeErrors(folder);
  expect(errors.filter((error) => !wrong.includes(error.split(': ')[0]))).toEqual([]);
  expect([...new Set(errors.map((error) => error.split(': ')[0]))]).toEqual(wrong);
  return run(folder, 'right.ts');
}

const body = (xml: string) => xml.replace(/<\?xml[^>]*>\s*| xmlns(:\w+)?="[^"]*"/g, '');

test('mistakes in an order do not compile', async () => {
  const printed = await check(
    fileURLToPath(new URL('../../examples/order/order.xsd', import.meta.url)),
    `import { Decimal } from 'xsd-pastor/runtime';
    const line = { sku: '926-AA', quantity: 2, price: { value: '12.50', currency: 'EUR' } } satisfies g.Line.Init;
    const rest = { id: 'a1', customer: 'Ada', delivery: new g.Pickup({ store: 'North' }), line: [line] };
    const order = new g.Order({ ...rest, email: 'ada@example.org' });
    new g.Line({ sku: '926-AA', quantity: 2 }); // wrong
    new g.Line({ ...line, price: { value: 1, currency: 'YEN' } }); // wrong
    new g.Line({ ...line, colour: 'red' }); // wrong
    new g.Order({ ...rest, email: 'ada@example.org', phone: '1' }); // wrong
    new g.Order(rest); // wrong
    new g.Order({ ...rest, phone: '1', delivery: {} }); // wrong
    new g.Delivery(); // wrong
    order.note.length; // wrong
    order.delivery.store; // wrong
    order.line.push(line); // wrong
    order.line[0]!.price.value = '9.90'; // wrong
    g.Order.with(order, { custmer: 'Bob' }); // wrong
    order.line[0]!.toXml(); // wrong
    const standard: NonNullable<(typeof g.Order)['~standard']['types']>['output'] = order;
    standard.line[0]!.price.value = Decimal.from('9.90');
    const express: boolean = order.delivery.express;
    const changed = g.Order.with(order, { email: undefined, phone: '1' });
    console.log(express, order.delivery instanceof g.Pickup && order.delivery.store, changed.validate().length, g.Currency.values.join());`,
  );
  expect(printed).toBe('false North 0 EUR,GBP,USD');
});

test('an Init takes null for what is optional', async () => {
  const printed = await check(
    fileURLToPath(new URL('../../examples/order/order.xsd', import.meta.url)),
    `const line = [{ sku: '926-AA', quantity: 2, price: { value: '12.50', currency: 'EUR' } }] as const;
    const rest = { id: 'a1', customer: 'Ada', delivery: new g.Pickup({ store: 'North', express: null }), line };
    const order = new g.Order({ ...rest, email: 'ada@example.org', phone: null, note: null });
    new g.Order({ ...rest, email: null, phone: null }); // wrong
    new g.Order({ ...rest, phone: '1', customer: null }); // wrong
    order.note = null; // wrong
    console.log(g.Order.with(order, { email: null, phone: '1' }).validate().length);`,
  );
  expect(printed).toBe('0');
});

test('classes that look alike are not interchangeable', async () => {
  await check(
    schemaOf('<xs:complexType name="A"/><xs:complexType name="B"/>'),
    `export const a: g.A = new g.A();
    export const b: g.B = new g.A(); // wrong
    new g.A({ a: 1 }); // wrong`,
  );
});

describe('choices', () => {
  test('may nest, be optional and share an element', async () => {
    const inner = `<xs:choice minOccurs="0">${element('c')}${element('d')}</xs:choice>`;
    const printed = await check(
      schemaOf(
        root(
          `<xs:choice><xs:sequence>${element('a')}${element('z')}</xs:sequence><xs:sequence>${element('b')}${inner}${element('z')}</xs:sequence></xs:choice>`,
        ),
      ),
      `console.log(new g.R({ a: '', z: '' }).validate().length, new g.R({ b: '', z: '' }).validate().length, new g.R({ b: '', d: '', z: '' }).validate().length);
      new g.R({ a: '' }); // wrong
      new g.R({ a: '', c: '', z: '' }); // wrong
      new g.R({ b: '', c: '', d: '', z: '' }); // wrong`,
    );
    expect(printed).toBe('0 0 0');
  });

  test('are exclusive up to 512 combinations, and then left to validation', async () => {
    const choices = Array.from(
      { length: 17 },
      (_, i) => `<xs:choice>${element(`a${i}`)}${element(`b${i}`)}</xs:choice>`,
    );
    const printed = await check(
      schemaOf(root(`<xs:sequence>${choices.join('')}</xs:sequence>`)),
      `const all = { ${choices.map((_, i) => `a${i}: ''`).join()} };
      new g.R({ ...all, b8: '' }); // wrong
      console.log(new g.R(all).validate().length, new g.R({ ...all, b9: '' }).validate().length > 0);`,
    );
    expect(printed).toBe('0 true');
  });
});

test('tagged items narrow on their names', async () => {
  const printed = await check(
    schemaOf(`${element('head', 'xs:decimal')}${element('whole', 'xs:int', 'substitutionGroup="head"')}
      ${root(`<xs:choice maxOccurs="unbounded"><xs:element ref="head"/>${element('local', 'xs:string', 'form="unqualified"')}<xs:any namespace="urn:other" processContents="skip"/></xs:choice>`, 'mixed="true"')}`),
    `const r = new g.R({ content: ['x', { name: 'whole', value: 1 }, { name: 'head', value: '1.50' }, { name: 'local', value: 'y' }] });
    for (const item of r.content) {
      if (typeof item === 'string') continue;
      if (item.name === 'whole') console.log(item.value.toFixed(1));
      if (item.name === 'local') item.value.toFixed(1); // wrong
    }
    r.content.push({ name: 'other', value: '' }); // wrong
    console.log(r.toXml());`,
  );
  expect(body(printed)).toMatch(
    /^1\.0\n<(\w+:)?r>x<\1whole>1<\/\1whole><\1head>1\.50<\/\1head><local>y<\/local>/,
  );
});

test('nil is null, or an object where there are attributes', async () => {
  const printed = await check(
    schemaOf(`<xs:complexType name="Size"><xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="unit"/></xs:extension></xs:simpleContent></xs:complexType>
      ${root(`<xs:sequence>${element('a', 'xs:string', 'nillable="true"')}${element('b', 'Size', 'nillable="true" maxOccurs="3"')}</xs:sequence>`)}`),
    `const r = new g.R({ a: null, b: [{ $nil: true, unit: 'cm' }, 5] });
    r.a.length; // wrong
    r.b.push(null); // wrong
    console.log(r.toXml());`,
  );
  expect(body(printed)).toBe(
    '<r><a xsi:nil="true"/><b unit="cm" xsi:nil="true"/><b>5</b></r>'.replace(
      'unit="cm" xsi:nil="true"',
      /unit="cm" xsi/.test(printed) ? '$&' : 'xsi:nil="true" unit="cm"',
    ),
  );
});

describe('a restriction', () => {
  test('keeps the shapes of its base, and narrows where that is assignable', async () => {
    const printed = await check(
      schemaOf(`<xs:simpleType name="Yes"><xs:restriction base="xs:string"><xs:enumeration value="yes"/></xs:restriction></xs:simpleType>
        <xs:complexType name="Base"><xs:sequence>${element('n', 'xs:integer', 'maxOccurs="9"')}${element('s', 'xs:string', 'minOccurs="0"')}${element('gone', 'xs:string', 'minOccurs="0"')}</xs:sequence></xs:complexType>
        ${derived('restriction', 'Narrow', 'Base', `<xs:sequence>${element('n', 'xs:int')}${element('s', 'Yes')}</xs:sequence>`)}`),
      `const narrow = new g.Narrow({ n: [1], s: 'yes' });
      const [base, n, s]: [g.Base, bigint[], 'yes'] = [narrow, narrow.n, narrow.s];
      new g.Narrow({ n: [1] }); // wrong
      new g.Narrow({ n: [1], s: 'yes', gone: '' }); // wrong
      console.log(base.validate().length, n, s);`,
    );
    expect(printed).toBe('0 [ 1n ] yes');
  });

  const pairs = `<xs:complexType name="Base"><xs:sequence maxOccurs="unbounded">${element('k')}${element('v', 'xs:string', 'minOccurs="0"')}</xs:sequence></xs:complexType>`;
  test.each([
    [
      'once',
      `<xs:sequence>${element('k')}${element('v')}</xs:sequence>`,
      '<k>1</k><v>2</v>',
      [{ k: '1', v: '2' }],
    ],
    [
      'to one element',
      `<xs:sequence maxOccurs="2">${element('k')}</xs:sequence>`,
      '<k>1</k><k>2</k>',
      [{ k: '1' }, { k: '2' }],
    ],
  ])('of a repeated sequence %s still has rounds', async (_, content, xml, items) => {
    const printed = await check(
      schemaOf(pairs + derived('restriction', 'Narrow', 'Base', content) + element('r', 'Narrow')),
      `const r = g.R.fromXml('<r xmlns="urn:test">${xml}</r>');
      console.log(JSON.stringify(r.items), new g.R({ items: r.items }).toXml());`,
    );
    expect(body(printed)).toBe(`${JSON.stringify(items)} <r>${xml}</r>`);
  });

  test('that drops a default makes the field optional', async () => {
    await check(
      schemaOf(`<xs:complexType name="Base"><xs:attribute name="a" default="x"/><xs:attribute name="b" default="x"/></xs:complexType>
        ${derived('restriction', 'Narrow', 'Base', '<xs:attribute name="a" use="prohibited"/>')}`),
      `new g.Base().b.length;
      new g.Base().a.length; // wrong`,
    );
  });
});

test('an extension of mixed content adds to the list of its base', async () => {
  const printed = await check(
    schemaOf(`<xs:complexType name="Base" mixed="true"><xs:sequence>${element('a')}</xs:sequence></xs:complexType>
      ${derived('extension', 'More', 'Base', `<xs:sequence>${element('b', 'xs:int')}</xs:sequence>`, 'mixed="true"')}${element('r', 'Base')}`),
    `console.log(g.R.of(new g.More({ content: [{ name: 'a', value: 'x' }, ' and ', { name: 'b', value: 1 }] })).toXml());`,
  );
  expect(body(printed)).toBe('<r xsi:type="More"><a>x</a> and <b>1</b></r>');
});

test('unions that share their members are not multiplied out', async () => {
  const unions = Array.from(
    { length: 60 },
    (_, i) => `<xs:simpleType name="U${i + 1}"><xs:union memberTypes="U${i} U${i}"/></xs:simpleType>`,
  );
  const schema = schemaOf(
    `<xs:simpleType name="U0"><xs:restriction base="xs:int"/></xs:simpleType>${unions.join('')}${element('a', 'U60')}`,
  );
  expect(await generate({ schema, mode: 'return', format: false })).toContain('type Init = U60 | bigint |');
});

test('open content has a field, which derived types share', async () => {
  const open = '<xs:openContent><xs:any namespace="urn:other" processContents="skip"/></xs:openContent>';
  const schema =
    schemaOf(`<xs:complexType name="Base">${open}<xs:sequence>${element('a')}</xs:sequence></xs:complexType>
    ${derived('extension', 'More', 'Base', `<xs:sequence>${element('b')}</xs:sequence>`)}${element('r', 'More')}`);
  const main = `import { R } from './generated/index.js';
    console.log(new R({ a: '1', b: '2', any: [{ name: '{urn:other}c' }] }).toXml());`;
  const folder = await project({ schema, xsdVersion: '1.1' }, { 'main.ts': main });
  expect(typeErrors(folder)).toEqual([]);
  expect(body(run(folder))).toMatch(/^<r><a>1<\/a><b>2<\/b><(\w+:)?c\/><\/r>$/);
});

test('a constructor fills in a required attribute that is fixed', async () => {
  const printed = await check(
    schemaOf(root('<xs:attribute name="version" use="required" fixed="1.1"/>')),
    'console.log(new g.R().toXml());',
  );
  expect(body(printed)).toBe('<r version="1.1"/>');
});

test("a field's type covers its element's alternatives", async () => {
  const schema = schemaOf(`<xs:complexType name="Base"><xs:attribute name="kind"/></xs:complexType>
    ${derived('extension', 'Big', 'Base', '<xs:attribute name="size" type="xs:int"/><xs:assert test="@size gt 9"/>')}
    ${root(`<xs:sequence><xs:element name="a" type="Base"><xs:alternative test="@kind = 'big'" type="Big"/></xs:element></xs:sequence>`)}`);
  const main = `import { Big, R } from './generated/index.js';
    const { a } = R.fromXml('<r xmlns="urn:test"><a kind="big" size="10"/></r>');
    console.log(a instanceof Big && a.size, new R({ a: new Big({ kind: 'big', size: 1 }) }).validate().length);`;
  const folder = await project({ schema, xsdVersion: '1.1' }, { 'main.ts': main });
  expect(typeErrors(folder)).toEqual([]);
  expect(run(folder)).toBe('10 1');
});

test('##definedSibling in a base also keeps out the elements that an extension adds', async () => {
  const any = '<xs:any notQName="##definedSibling" processContents="skip"/>';
  const schema = schemaOf(`<xs:complexType name="Base"><xs:sequence>${any}</xs:sequence></xs:complexType>
    ${derived('extension', 'More', 'Base', `<xs:sequence>${element('b')}</xs:sequence>`)}
    ${element('base', 'Base')}${element('more', 'More')}`);
  const { validateXml } = await generate({ schema, xsdVersion: '1.1', mode: 'eval' });
  const isValid = (name: string, content: string) =>
    validateXml(`<${name} xmlns="urn:test">${content}</${name}>`).length === 0;
  expect([isValid('base', '<b/>'), isValid('more', '<c/><b/>'), isValid('more', '<b/><b/>')]).toEqual([
    true,
    true,
    false,
  ]);
});
