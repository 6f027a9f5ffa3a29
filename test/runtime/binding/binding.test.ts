import { describe, expect, test } from '@jest/globals';
import { AnyType, Decimal, QName, XmlElement } from 'xsd-pastor/runtime';
import { brief, issuesOf, load, loadRoot, roundTrip, write } from '../../support/documents.js';
import { element, MANY, sequence, XMLNS_XS, XMLNS_XSI } from '../../support/xsd.js';

describe('fields', () => {
  test('are own and plain, lists always exist, and the usual document has no $xml', async () => {
    const module = await loadRoot(
      sequence([
        element('a', 'xs:string', 'minOccurs="0"'),
        element('b', 'xs:string', MANY),
        element('c', 'xs:decimal'),
      ]),
    );
    const root = roundTrip(module, '<r><c>12.50</c></r>');
    expect({ ...root }).toStrictEqual({ b: [], c: Decimal.from('12.50') });
  });

  test("an attribute's default is read from the prototype, and written only once assigned", async () => {
    const module = await loadRoot('<xs:attribute name="size" type="xs:int" default="3"/>');
    const root = roundTrip(module, '<r/>');
    expect([root.size, { ...root }]).toEqual([3, {}]);
    root.size = 3;
    expect(write(root)).toBe('<r size="3"/>');
  });

  test("an element's default applies only where it is present and empty", async () => {
    const module = await loadRoot(sequence([element('a', 'xs:token', `${MANY} default="x"`)]));
    expect(module.parseXml('<r/>').a).toEqual([]);
    expect(roundTrip(module, '<r><a/><a>x</a><a> </a></r>').a).toEqual(['x', 'x', '']);
    expect(brief(new module.R({ a: [''] }).validate())).toEqual(['cvc-elt.5.1 /r/a[1]']);
  });

  test('each particle of one name has its own default', async () => {
    const module = await loadRoot(
      sequence([element('a', 'xs:string', 'default="1"'), element('a', 'xs:string', 'default="2"')]),
    );
    const root = roundTrip(module, '<r><a/><a/></r>');
    root.a = ['1', '1'];
    expect(write(root)).toBe('<r><a/><a>1</a></r>');
  });

  test('a repeated sequence is a list of rounds', async () => {
    const module = await loadRoot(
      `<xs:sequence ${MANY}>${element('k', 'xs:string', 'minOccurs="0"')}${element('v', 'xs:string', MANY)}</xs:sequence>`,
    );
    const root = roundTrip(module, '<r><v>0</v><k>a</k><k>b</k><v>1</v><v>2</v></r>');
    expect(root.items).toEqual([{ v: ['0'] }, { k: 'a', v: [] }, { k: 'b', v: ['1', '2'] }]);
  });

  test('mixed content keeps its text, joined across comments and CDATA', async () => {
    const module = await loadRoot(`<xs:choice ${MANY}>${element('b')}</xs:choice>`, '', 'mixed="true"');
    const root = module.parseXml('<r> a<!-- -->b<![CDATA[<]]><b>c</b> </r>');
    expect(root.content).toEqual([' ab<', { name: 'b', value: 'c' }, ' ']);
    expect(write(root, { indent: 2 })).toBe('<r> ab&lt;<b>c</b> </r>\n');
  });
});

describe('order', () => {
  test('of xs:all is recorded only where it differs, and outlives an edit', async () => {
    const module = await loadRoot(
      `<xs:all>${['a', 'b', 'c'].map((name) => element(name, 'xs:string', 'minOccurs="0"')).join('')}</xs:all>`,
    );
    expect(roundTrip(module, '<r><a>1</a><c>3</c></r>').$xml).toBeUndefined();
    const root = roundTrip(module, '<r><c>3</c><a>1</a></r>');
    root.b = '2';
    expect(write(root)).toBe('<r><c>3</c><a>1</a><b>2</b></r>');
  });

  test('of a name that stands twice is found by the writer', async () => {
    const module = await loadRoot(sequence([element('a'), element('b'), element('a')]));
    roundTrip(module, '<r><a>1</a><b>2</b><a>3</a></r>');
    expect(write(new module.R({ a: ['x', 'z'], b: 'y' }))).toBe('<r><a>x</a><b>y</b><a>z</a></r>');
  });

  test('that the fields leave open is kept, and dropped once it no longer fits', async () => {
    const module = await loadRoot(
      sequence([
        element('a', 'xs:string', 'minOccurs="0"'),
        element('b'),
        element('a', 'xs:string', 'minOccurs="0"'),
      ]),
    );
    const root = roundTrip(module, '<r><b>1</b><a>2</a></r>');
    root.a.push('3');
    expect(write(root)).toBe('<r><a>2</a><b>1</b><a>3</a></r>');
  });
});

describe('xsi:type', () => {
  const shapes = `<xs:complexType name="Shape" abstract="true"/>
    <xs:complexType name="Circle"><xs:complexContent><xs:extension base="Shape">
      <xs:attribute name="radius" type="xs:int"/></xs:extension></xs:complexContent></xs:complexType>
    ${element('figure', 'Shape')}${element('closed', 'Shape', 'block="extension"')}`;

  test("makes an instance of the type's class that passes for the element's too", async () => {
    const module = await load(shapes);
    const figure = roundTrip(module, `<figure ${XMLNS_XSI} xsi:type="Circle" radius="2"/>`);
    expect([module.Circle, module.Figure, module.Closed].map((owner) => figure instanceof owner)).toEqual([
      true,
      true,
      false,
    ]);
    expect(write(module.Figure.of(new module.Circle({ radius: 2 })))).toBe(write(figure));
  });

  test.each([
    ['<figure/>', 'cvc-type.2 /figure'],
    [`<figure ${XMLNS_XSI} xsi:type="Circel" radius="1"/>`, 'cvc-elt.4.3 /figure/@type'],
    [`<figure ${XMLNS_XSI} xsi:type="p:Circle"/>`, 'cvc-elt.4.1 /figure/@type'],
    [`<closed ${XMLNS_XSI} xsi:type="Circle"/>`, 'cvc-elt.4.3 /closed/@type'],
    [`<other ${XMLNS_XSI} ${XMLNS_XS} xsi:type="xs:string"/>`, 'cvc-elt.1 /other'],
  ])('%s has one issue', async (xml, issue) => {
    expect(brief((await load(shapes)).validateXml(xml))).toEqual([issue]);
  });

  test("stands in for the root's declaration", async () => {
    const module = await load(shapes);
    expect(roundTrip(module, `<other ${XMLNS_XSI} xsi:type="Circle" radius="2"/>`)).toBeInstanceOf(
      module.Circle,
    );
  });

  test('on a simple value keeps the kind of the field, and is dropped when the value leaves that type', async () => {
    const module = await loadRoot(sequence([element('n', 'xs:decimal')]));
    const root = roundTrip(module, `<r ${XMLNS_XSI} ${XMLNS_XS}><n xsi:type="xs:byte">7</n></r>`);
    expect(root.n).toEqual(Decimal.from(7));
    root.n = Decimal.from(8);
    expect(write(root)).toContain('<n xsi:type="xs:byte">8</n>');
    root.n = Decimal.from('0.5');
    expect(write(root)).toContain('<n>0.5</n>');
  });

  test('of a list item does not pass to the item that takes its place', async () => {
    const module = await loadRoot(sequence([element('n', 'xs:decimal', MANY)]));
    const root = roundTrip(module, `<r ${XMLNS_XSI} ${XMLNS_XS}><n xsi:type="xs:byte">7</n><n>8</n></r>`);
    root.n.shift();
    expect(write(root)).toContain('><n>8</n></r>');
  });
});

describe('xsi:nil', () => {
  const priced =
    '<xs:complexType name="Price"><xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="why"/></xs:extension></xs:simpleContent></xs:complexType>';

  test('is null, or $nil where there can be attributes', async () => {
    const module = await loadRoot(
      sequence([element('a', 'xs:string', 'nillable="true"'), element('p', 'Price', 'nillable="true"')]),
      priced,
    );
    const root = roundTrip(module, `<r ${XMLNS_XSI}><a xsi:nil="true"/><p why="free" xsi:nil="true"/></r>`);
    expect([root.a, { ...root.p }]).toEqual([null, { $nil: true, why: 'free' }]);
  });

  test('with content is an issue, and lenient reading keeps the content', async () => {
    const text = '<xs:complexType name="Text" mixed="true"/>';
    const module = await loadRoot(
      sequence([element('a', 'xs:string', 'nillable="true"'), element('t', 'Text', 'nillable="true"')]),
      text,
    );
    const xml = `<r ${XMLNS_XSI}><a xsi:nil="true">1</a><t xsi:nil="true">2</t></r>`;
    expect(brief(module.validateXml(xml))).toEqual(['cvc-elt.3.2.1 /r/a', 'cvc-elt.3.2.1 /r/t']);
    roundTrip(module, xml, { lenient: true });
  });
});

describe('wildcards', () => {
  const lax =
    sequence([`<xs:any processContents="lax" ${MANY}/>`]) + '<xs:anyAttribute processContents="lax"/>';

  test('bind what is declared, and keep the rest as a tree', async () => {
    const module = await loadRoot(lax, element('n', 'xs:int'));
    const root = roundTrip(module, '<r xmlns:x="urn:x" x:a="1"><n>1</n><x:t k="v"> <n>2</n></x:t></r>');
    const [bound, tree] = root.any;
    expect(root.anyAttributes).toEqual({ '{urn:x}a': '1' });
    expect(bound).toStrictEqual(new module.N({ value: 1 }));
    expect(tree).toBeInstanceOf(XmlElement);
    expect([tree.name, tree.attributes, tree.children]).toEqual([
      QName.from('{urn:x}t'),
      { k: 'v' },
      [' ', new module.N(2)],
    ]);
  });

  test('a tree takes the prefixes that its text mentions to another document', async () => {
    const module = await loadRoot(lax);
    const { any } = module.parseXml('<r xmlns:q="urn:q" xmlns:unused="urn:u"><t>q:name</t></r>');
    expect(write(new module.R({ any }))).toBe('<r><t xmlns:q="urn:q">q:name</t></r>');
  });

  test('anyType holds a tree', async () => {
    const module = await loadRoot(sequence(['<xs:element name="free"/>']));
    const { free } = roundTrip(module, '<r><free a="1">x<b/>y</free></r>');
    expect(free).toBeInstanceOf(AnyType);
    expect([free.attributes, free.text]).toEqual([{ a: '1' }, 'xy']);
  });
});

describe('spelling', () => {
  const restricted = (base: string, facet: string) =>
    `<xs:element name="v"><xs:simpleType><xs:restriction base="${base}">${facet}</xs:restriction></xs:simpleType></xs:element>`;

  test('is kept where a pattern needs it, until the value changes', async () => {
    const module = await load(restricted('xs:int', '<xs:pattern value="\\+0{9}1|2"/>'));
    const root = roundTrip(module, '<v>+0000000001</v>');
    expect(root.value).toBe(1);
    root.value = 2;
    expect(write(root)).toBe('<v>2</v>');
  });

  test('of an enumerated date is kept, while the field holds the literal', async () => {
    const module = await load(restricted('xs:date', '<xs:enumeration value="2026-01-01Z"/>'));
    expect(roundTrip(module, '<v>2026-01-01+00:00</v>').value).toBe('2026-01-01Z');
  });

  test('of a float halfway between two is not rounded', async () => {
    roundTrip(await load(element('v', 'xs:float')), '<v>26682315</v>');
  });
});

describe('constructors', () => {
  const schema = sequence([element('name'), element('part', 'Part', MANY)]);
  const part = `<xs:complexType name="Part">${sequence([element('size', 'xs:decimal')])}<xs:attribute name="v" use="required" fixed="1"/></xs:complexType>`;

  test('take plain values at any depth, keep instances, and fill in what is required and fixed', async () => {
    const { R, Part } = await loadRoot(schema, part);
    const given = new Part({ size: 2 });
    const root = new R({ name: 'n', part: [{ size: '1.0' }, given] });
    expect(root.part[1]).toBe(given);
    expect(write(root)).toBe(
      '<r><name>n</name><part v="1"><size>1.0</size></part><part v="1"><size>2</size></part></r>',
    );
  });

  test('name every unknown key and wrong kind', async () => {
    const { R } = await loadRoot(schema, part);
    const issues = issuesOf(() => new R({ nmae: 'n', part: [{ size: true }] }));
    expect(issues.map(({ path }) => path)).toEqual(['/R/nmae', '/R/part[1]/size']);
    expect(issues[0].message).toContain('Did you mean "name"?');
  });

  test('`with` copies, and leaves the original alone', async () => {
    const { R } = await loadRoot(schema, part);
    const root = new R({ name: 'a', part: [{ size: 1 }] });
    const copy = R.with(root, { name: 'b' });
    copy.part.pop();
    expect([root.name, root.part.length, copy.name]).toEqual(['a', 1, 'b']);
  });
});
