import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { action, check, Decimal, QName, streamed, writeXmlStream, XmlObject, xs } from 'xsd-pastor/runtime';
import { schemaOf } from '../../../support/xsd.js';

const schema = schemaOf(`
  <xs:simpleType name="Code"><xs:restriction base="xs:token"><xs:maxLength value="4"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Short"><xs:restriction base="Code"><xs:maxLength value="3"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Codes"><xs:list itemType="Code"/></xs:simpleType>
  <xs:simpleType name="Either"><xs:union memberTypes="xs:int Codes"/></xs:simpleType>
  <xs:attribute name="unit" type="xs:string"/>
  <xs:element name="note" type="xs:string"/>
  <xs:element name="head" type="Line" abstract="true"/>
  <xs:element name="extra" type="Line"/>
  <xs:complexType name="Line">
    <xs:sequence><xs:element name="amount" type="xs:int" nillable="true"/></xs:sequence>
    <xs:attribute name="code" type="Code"/>
    <xs:attribute name="kind" type="xs:NCName" default="sale"/>
    <xs:attribute name="tags" type="Codes"/>
    <xs:attribute ref="unit"/>
  </xs:complexType>
  <xs:complexType name="Gift"><xs:complexContent><xs:extension base="Line"/></xs:complexContent></xs:complexType>
  <xs:element name="Bill"><xs:complexType><xs:sequence>
    <xs:element name="line" type="Line" minOccurs="0" maxOccurs="unbounded" nillable="true"/>
    <xs:element ref="extra" minOccurs="0"/>
    <xs:element name="short" type="Short" minOccurs="0" default="abc"/>
    <xs:element name="either" type="Either" minOccurs="0"/>
    <xs:element name="name" type="xs:QName" minOccurs="0"/>
    <xs:element ref="note" minOccurs="0"/>
    <xs:sequence minOccurs="0" maxOccurs="unbounded">
      <xs:element name="key" type="xs:string"/><xs:element name="text" type="xs:string"/>
    </xs:sequence>
    <xs:choice minOccurs="0" maxOccurs="unbounded">
      <xs:element name="a" type="xs:string"/><xs:element name="b" type="xs:string"/>
    </xs:choice>
  </xs:sequence><xs:attribute name="total" type="xs:int"/></xs:complexType></xs:element>`);
const module = await generate({ schema, mode: 'eval' });
const { Bill, Line, Gift, Extra, Head, Note, Code, Codes, Either, parseJson, streamXml, validateXml } =
  module;

const bill = (body, attributes = '') =>
  `<Bill xmlns="urn:test" xmlns:t="urn:test" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ${attributes}>\n${body}</Bill>`;
const line = (amount, attributes = '') => `<line ${attributes}><amount>${amount}</amount></line>`;
const not = (refused) => ({
  code: 'own',
  test: (value) => value !== refused,
  message: (value) => `no ${value}`,
});
const where = (test) => ({ code: 'own', test, message: 'refused' });

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

async function thrownBy(act) {
  try {
    await act();
    return [];
  } catch (error) {
    if (error.name !== 'XmlError') throw error;
    return error.issues;
  }
}

/** The paths of the issues, which every way of validating has to agree on. */
async function pathsOf(xml, ...checks) {
  const options = { checks };
  const issues = validateXml(xml, options);
  expect(await thrownBy(() => Bill.fromXml(xml, options))).toEqual(issues);
  expect(await module.validateXmlStream([...xml], options)).toEqual(issues);
  expect(await thrownBy(() => collect(streamXml([...xml], Line, options)))).toEqual(issues);
  const root = Bill.fromXml(xml, { lenient: true });
  const placeless = issues.map(({ code, message, path }) => ({ code, message, path }));
  expect(root.validate(options)).toMatchObject(placeless);
  expect(await thrownBy(() => root.toXml(options))).toMatchObject(placeless);
  expect(await thrownBy(() => collect(writeXmlStream(root, options)))).toMatchObject(placeless);
  expect(await thrownBy(() => parseJson(JSON.stringify(root), options))).toMatchObject(placeless);
  return issues.map(({ code, path }) => (code === 'own' ? path : code));
}

describe('a check', () => {
  test('gives an issue with its code, message and place, only in the call that has it', () => {
    const xml = bill(line(1, 'code=" x "'));
    expect(validateXml(xml, { checks: [check(Code, not('x'))] })).toEqual([
      { code: 'own', message: 'no x', path: '/Bill/line[1]/@code', line: 2, column: 7 },
    ]);
    expect(validateXml(xml)).toEqual([]);
  });

  test.each([
    ['a derived simple type', '<short>x</short>', check(Code, not('x')), ['/Bill/short']],
    ['a list item', line(1, 'tags="a x b"'), check(Code, not('x')), ['/Bill/line[1]/@tags']],
    ['an item of a union member', '<either>a x</either>', check(Code, not('x')), ['/Bill/either']],
    ['only the member that took the text', '<either>7</either>', check(Code, not('7')), []],
    [
      'a whole list',
      '<either>a b</either>',
      check(
        Codes,
        where((v) => v.length < 2),
      ),
      ['/Bill/either'],
    ],
    ['a whole union', '<either>7</either>', check(Either, not(7)), ['/Bill/either']],
    [
      'a built-in type',
      line(7),
      check(
        xs.decimal,
        where((v) => !v.equals(7)),
      ),
      ['/Bill/line[1]/amount'],
    ],
    ['the default of an element', '<short/>', check(Code, not('abc')), ['/Bill/short']],
    ['the default of an attribute', line(1), check(Line, 'kind', not('sale')), ['/Bill/line[1]/@kind']],
    ['a local element', line(1) + line(2), check(Line, 'amount', not(2)), ['/Bill/line[2]/amount']],
    [
      'a field in a derived class',
      line(2, 'xsi:type="Gift"'),
      check(Line, 'amount', not(2)),
      ['/Bill/line[1]/amount'],
    ],
    ['no field of a base class', line(2), check(Gift, 'amount', not(2)), []],
    [
      'the items of a field of a list type',
      line(1, 'tags="a x"'),
      check(Line, 'tags', not('x')),
      ['/Bill/line[1]/@tags'],
    ],
    [
      'a field of objects',
      `${line(1)}<extra><amount>1</amount></extra>`,
      check(
        Bill,
        'line',
        where((v) => v.amount > 1),
      ),
      ['/Bill/line[1]'],
    ],
    [
      'a field of a round',
      '<key>x</key><text>x</text>',
      check(Bill, 'items.key', not('x')),
      ['/Bill/key[1]'],
    ],
    ['tagged items', '<a>x</a><b>x</b>', check(Bill, 'items2.b', not('x')), ['/Bill/b[1]']],
    [
      'a global attribute',
      line(1, 't:unit="x" code="x"'),
      check({ attribute: '{urn:test}unit', type: xs.string }, not('x')),
      ['/Bill/line[1]/@unit'],
    ],
    [
      'a derived complex type',
      line(1, 'xsi:type="Gift"'),
      check(
        Line,
        where((v) => !(v instanceof Gift)),
      ),
      ['/Bill/line[1]'],
    ],
    [
      'a global element',
      `${line(1)}<extra><amount>1</amount></extra>`,
      check(
        Extra,
        where((v) => !(v instanceof Extra)),
      ),
      ['/Bill/extra'],
    ],
    [
      'a global element of a simple type',
      '<note>x</note>',
      check(
        Note,
        where((v) => !(v instanceof Note && v.value === 'x')),
      ),
      ['/Bill/note'],
    ],
    [
      'no nil',
      '<line xsi:nil="true"/><line><amount xsi:nil="true"/></line>',
      check(
        Line,
        where((v) => v.amount === null),
      ),
      [],
    ],
  ])('holds for %s', async (_, body, given, paths) => {
    expect(await pathsOf(bill(body), given)).toEqual(paths);
  });

  test('sees a whole object', async () => {
    const sum = check(
      Bill,
      where(({ line, total }) => line.reduce((sum, { amount }) => sum + amount, 0) === total),
    );
    expect(await pathsOf(bill(line(1) + line(2), 'total="3"'), sum)).toEqual([]);
    expect(await pathsOf(bill(line(1) + line(2), 'total="4"'), sum)).toEqual(['/Bill']);
  });

  test('runs only on what is otherwise valid, and with the other checks of that value', async () => {
    const never = where(() => false);
    const checks = [check(Line, never), check(Line, never), check(Bill, never), check(Code, never)];
    const paths = await pathsOf(bill(`${line(1, 'code="too long"')}<line/>${line(3)}`), ...checks);
    expect(paths).toEqual(['cvc-maxLength-valid', 'cvc-complex-type.2.4', '/Bill/line[3]', '/Bill/line[3]']);
  });

  test('gets its own type of value where the module has another representation', async () => {
    const mapped = await generate({
      schema: schemaOf('<xs:element name="a" type="xs:decimal"/>'),
      mode: 'eval',
      types: { 'xs:decimal': 'number' },
    });
    const seen = [];
    mapped.parseXml('<a xmlns="urn:test">1.50</a>', {
      checks: [action(xs.decimal, (v) => void seen.push(v))],
    });
    expect(seen).toEqual([Decimal.from('1.50')]);
  });

  test('keeps a record that breaks it out of a stream', async () => {
    const seen = [];
    const records = streamXml(bill(line(1) + line(2) + line(3)), Line, {
      checks: [
        check(
          Line,
          where((v) => v.amount !== 2),
        ),
      ],
    });
    await thrownBy(async () => {
      for await (const { amount } of records) seen.push(amount);
    });
    expect(seen).toEqual([1]);
  });

  test('on an ancestor hides no record from a stream', async () => {
    const records = streamXml(bill('<note>x</note>'), Note, {
      checks: [
        check(
          Bill,
          where(() => true),
        ),
      ],
    });
    expect(await collect(records)).toEqual([new Note({ value: 'x' })]);
  });

  test('has no object built outside its own subtree', async () => {
    const made = [];
    class Counting extends XmlObject {
      constructor(init) {
        super(init);
        made.push(new.target.name);
      }
    }
    const own = await generate({ schema, mode: 'eval', baseClass: Counting });
    await own.validateXmlStream(bill(`${line(1)}<extra><amount>1</amount></extra>`), {
      checks: [
        check(
          own.Extra,
          where(() => true),
        ),
      ],
    });
    expect(made).toEqual(['Extra']);
  });

  test('runs on streamed records, and refuses to judge what holds them', async () => {
    const write = (given) =>
      collect(writeXmlStream(new Bill({ line: streamed([{ amount: 2 }]) }), { checks: [given] }));
    await expect(
      write(
        check(
          Line,
          where(() => false),
        ),
      ),
    ).rejects.toThrow('/Bill/line[1]  refused');
    await expect(
      write(
        check(
          Bill,
          where(() => true),
        ),
      ),
    ).rejects.toThrow('a check needs all of /Bill');
  });

  test('lets an exception through', () => {
    const failing = check(
      Code,
      where(() => JSON.parse('{')),
    );
    expect(() => validateXml(bill('<short>x</short>'), { checks: [failing] })).toThrow(/JSON/);
  });

  test.each([
    [() => check(Line, 'amout', not(1)), 'Did you mean "amount"?'],
    [() => check(Bill, 'items2', not(1)), 'names no element or attribute of Bill'],
    [() => check(Head, not(1)), 'Head is abstract'],
    [() => check(class Mine extends Line {}, not(1)), 'Mine is not a generated class'],
    [() => check(undefined, not(1)), 'expected a generated class or a simple type'],
    [() => check(Code, () => true), 'a check takes { code, test, message }'],
    [() => action(Code, not(1)), 'an action takes a function'],
    [() => validateXml(bill(''), { checks: [not(1)] }), 'checks must be an array of'],
    [
      () =>
        validateXml(bill(''), {
          checks: [
            check(
              Bill,
              where(async () => false),
            ),
          ],
        }),
      'not a boolean',
    ],
  ])('is refused when misused, %#', (act, message) => {
    expect(act).toThrow(message);
  });
});

describe('an action', () => {
  const upper = action(Code, (code) => code.toUpperCase());
  const read = (body, ...checks) => Bill.fromXml(bill(body), { checks });

  test('replaces values, items, members and defaults', () => {
    const kind = action(Line, 'kind', (kind) => `${kind}s`);
    const root = read(`${line(1, 'code="a" tags="b c"')}<short/><either>d</either>`, upper, kind);
    expect({ ...root.line[0] }).toEqual({ code: 'A', tags: ['B', 'C'], kind: 'sales', amount: 1 });
    expect([root.short, root.either]).toEqual(['ABC', ['D']]);
  });

  test('leaves a field its own type of value', () => {
    expect(
      read(
        line(2),
        action(xs.decimal, (value) => value.multiply(3)),
      ).line[0].amount,
    ).toBe(6);
  });

  test('replaces an object, which stays its element', () => {
    const root = read(
      '<extra><amount>1</amount></extra><note>a</note>',
      action(Line, (v) => new Gift({ amount: v.amount + 1 })),
      action(Note, (note) => void (note.value += 'b')),
    );
    expect([root.extra.amount, root.extra instanceof Gift, root.extra instanceof Extra, root.note]).toEqual([
      2,
      true,
      true,
      'ab',
    ]);
    expect(
      read(
        '',
        action(Bill, (root) => Bill.with(root, { total: 9 })),
      ).toXml(),
    ).toContain('total="9"');
  });

  test('runs in order with checks, and before those of the parent', () => {
    const xml = bill('<short>x</short>');
    expect(
      validateXml(xml, {
        checks: [
          upper,
          check(Code, not('x')),
          check(
            Bill,
            where((v) => v.short === 'X'),
          ),
        ],
      }),
    ).toEqual([]);
    expect(validateXml(xml, { checks: [check(Code, not('x')), upper] })).toHaveLength(1);
  });

  test('runs once for JSON, and never on objects that are validated or written', () => {
    const checks = [action(Line, 'amount', (amount) => amount + 1)];
    const root = read(line(1));
    expect(parseJson(JSON.stringify(root), { checks }).line[0].amount).toBe(2);
    expect(root.validate({ checks })).toEqual([]);
    expect(root.toXml({ checks })).toContain('<amount>1<');
  });

  test('skips what is not valid when reading is lenient', () => {
    const seen = [];
    const checks = [action(Line, ({ amount }) => void seen.push(amount))];
    Bill.fromXml(bill(line('x') + line(2) + line(3, 'stray="1"') + line(4)), { checks, lenient: true });
    expect(seen).toEqual([2, 4]);
  });

  test.each([
    ['<short>ab</short>', action(Code, (code) => code + code), 'an action replaced "ab"'],
    ['<short>ab</short>', action(Code, () => 1), 'but found the number 1'],
    ['<either>a</either>', action(Code, () => 'b c'), 'is not one item'],
    ['<name>t:a</name>', action(xs.QName, () => new QName('urn:other', 'b')), 'no prefix for "urn:other"'],
    [line(1), action(Line, () => ({ amount: 1 })), 'must give an instance of Line'],
  ])('cannot put in what does not fit, %#', (body, given, message) => {
    expect(() => read(body, given)).toThrow(message);
  });

  test('replaces a QName', () => {
    const { name } = read(
      '<name>xsi:a</name>',
      action(xs.QName, (old) => new QName(old.namespace, 'b')),
    );
    expect(String(name)).toBe('{http://www.w3.org/2001/XMLSchema-instance}b');
  });
});
