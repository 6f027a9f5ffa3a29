import { expect, test } from '@jest/globals';
import { project, run, typeErrors } from '../../support/compile.js';
import { attribute, element, root, schemaOf, sequence, XMLNS_XSI } from '../../support/xsd.js';
import { codes, loadXsd11, roundTrips, withoutDeclaration } from '../../support/documents.js';

const extension = (name: string, content: string) =>
  `<xs:complexType ${name && `name="${name}"`}><xs:complexContent><xs:extension base="Shape">${content}</xs:extension></xs:complexContent></xs:complexType>`;
const types = `<xs:complexType name="Shape">${attribute('kind', 'type="xs:string"')}</xs:complexType>
  ${extension('Circle', sequence([element('radius', 'xs:int')]))}${extension('Square', sequence([element('side', 'xs:int')]))}`;
const alternatives = `
  <xs:alternative test="@kind = 'circle'" type="Circle"/>
  <xs:alternative test="xs:int(@kind) = 4" type="Square"/>
  <xs:alternative test="@kind = 'label'">${extension('', attribute('text', 'type="xs:string"'))}</xs:alternative>
  <xs:alternative test="@kind = 'banned'" type="xs:error"/>`;
const local =
  types +
  root(sequence([`<xs:element name="shape" type="Shape" maxOccurs="9">${alternatives}</xs:element>`]));
const global = `${types}<xs:element name="figure" type="Shape">${alternatives}</xs:element>${root(sequence(['<xs:element ref="figure"/>']))}`;
const shapes =
  '<r><shape kind="circle"><radius>1</radius></shape><shape kind="4"><side>2</side></shape><shape kind="label" text="a"/><shape kind="x"/></r>';

test('an element is an instance of the first type whose test holds, and an error counts as false', async () => {
  const module = await loadXsd11(local);
  const [circle, square, label, other] = module.parseXml(shapes).shape;
  expect([circle.constructor, square.constructor, other.constructor]).toEqual([
    module.Circle,
    module.Square,
    module.Shape,
  ]);
  expect([circle.radius, square.side, label.text]).toEqual([1, 2, 'a']);
  expect(roundTrips(module, shapes)).toEqual([shapes, shapes]);
  expect(module.parseJson(JSON.stringify(module.parseXml(shapes))).shape[1]).toBeInstanceOf(module.Square);
});

test('the chosen type governs the content, and xsi:type must derive from it', async () => {
  const { validateXml } = await loadXsd11(local);
  const check = (shape: string) => codes(validateXml(`<r ${XMLNS_XSI}>${shape}</r>`))[0];
  expect(check('<shape kind="circle"><side>1</side></shape>')).toBe('cvc-complex-type.2.4');
  expect(check('<shape kind="circle" xsi:type="Square"><side>1</side></shape>')).toBe('cvc-elt.4.3');
  expect(check('<shape xsi:type="Square"><side>1</side></shape>')).toBeUndefined();
});

test('xs:error refuses an element with one issue, and lenient reading keeps it', async () => {
  const { validateXml, parseXml, R } = await loadXsd11(local);
  const xml = '<r><shape kind="banned"><a>1</a></shape></r>';
  expect(validateXml(xml)).toMatchObject([
    { message: 'the attributes of "shape" give it the type xs:error' },
  ]);
  expect(withoutDeclaration(parseXml(xml, { lenient: true }).toXml({ lenient: true }))).toBe(xml);
  expect(() => new R({ shape: [{ kind: 'banned' }] }).toXml()).toThrow('xs:error');
});

test('an object built in code must be of the type that its attributes choose', async () => {
  const { R, Circle, Square } = await loadXsd11(local);
  const write = (shape) => withoutDeclaration(new R({ shape: [shape] }).toXml());
  expect(write(new Circle({ kind: 'circle', radius: 1 }))).toBe(
    '<r><shape kind="circle"><radius>1</radius></shape></r>',
  );
  expect(() => write(new Square({ kind: 'circle', side: 1 }))).toThrow('Circle');
  expect(() => write({ kind: 'circle' })).toThrow('Circle');
});

test('a global element has alternatives as a root and by reference', async () => {
  const module = await loadXsd11(global);
  const circle = '<figure kind="circle"><radius>1</radius></figure>';
  expect(module.Figure.fromXml(circle)).toBeInstanceOf(module.Circle);
  expect(module.parseXml(circle)).toBeInstanceOf(module.Figure);
  for (const xml of [
    circle,
    `<r>${circle}</r>`,
    '<figure kind="label" text="a"/>',
    '<r><figure kind="x"/></r>',
  ])
    expect(roundTrips(module, xml)).toEqual([xml, xml]);
  expect(withoutDeclaration(module.Figure.of(new module.Circle({ kind: 'circle', radius: 1 })).toXml())).toBe(
    circle,
  );
});

test('a test sees the nearest inheritable attribute, also a default', async () => {
  const module = await loadXsd11(
    root(
      sequence([
        `<xs:element name="v" maxOccurs="9"><xs:alternative test="@unit = 'count'" type="xs:int"/><xs:alternative test="@unit = 'day'" type="xs:date"/></xs:element>`,
      ]) + attribute('unit', 'type="xs:string" inheritable="true" default="count"'),
    ),
  );
  expect(module.validateXml('<r><v>x</v></r>')).toHaveLength(1);
  expect(module.validateXml('<r unit="day"><v>1</v></r>')).toHaveLength(1);
  for (const xml of ['<r><v>1</v><v unit="other">x</v></r>', '<r unit="day"><v>2024-01-31</v></r>'])
    expect(roundTrips(module, xml)).toEqual([xml, xml]);
});

test('alternatives may narrow a simple type, or simple content', async () => {
  const content = (name: string, method: string, base: string, inner: string) =>
    `<xs:complexType name="${name}"><xs:simpleContent><xs:${method} base="${base}">${inner}</xs:${method}></xs:simpleContent></xs:complexType>`;
  const module = await loadXsd11(
    content('Text', 'extension', 'xs:anySimpleType', attribute('kind', 'type="xs:string"')) +
      content(
        'Count',
        'restriction',
        'Text',
        '<xs:simpleType><xs:restriction base="xs:int"/></xs:simpleType>',
      ) +
      root(
        sequence([
          `<xs:element name="a" type="xs:decimal"><xs:alternative test="@whole" type="xs:int"/></xs:element>`,
          `<xs:element name="b" type="Text"><xs:alternative test="resolve-QName(@kind, .) = xs:QName('xs:int')" type="Count"/></xs:element>`,
        ]) + attribute('whole', 'type="xs:boolean" inheritable="true"'),
      ),
  );
  const xml = '<r whole="true"><a>1</a><b xmlns:s="http://www.w3.org/2001/XMLSchema" kind="s:int">2</b></r>';
  expect(module.parseXml(xml).b).toBeInstanceOf(module.Count);
  expect(roundTrips(module, xml)).toEqual([xml, xml]);
  expect(module.validateXml(xml.replace('>1<', '>1.5<').replace('>2<', '>x<'))).toHaveLength(2);
});

test('a stream yields the instances of a chosen type', async () => {
  const { streamXml, Square } = await loadXsd11(local);
  async function* chunks() {
    yield* shapes;
  }
  const sides: number[] = [];
  for await (const square of streamXml(chunks(), Square)) sides.push(square.side);
  expect(sides).toEqual([2]);
});

test('generated TypeScript narrows to the chosen type', async () => {
  const main = `import { Circle, R } from './generated/index.js';
    const document = R.fromXml('${shapes}');
    document.shape.push(new Circle({ kind: 'circle', radius: 3 }));
    const radii: number[] = document.shape.flatMap((shape) => (shape instanceof Circle ? shape.radius : []));
    console.log(radii.join(), document.validate().length);`;
  const folder = await project({ schema: schemaOf(local, ''), xsdVersion: '1.1' }, { 'main.ts': main });
  expect(typeErrors(folder)).toEqual([]);
  expect(run(folder)).toBe('1,3 0');
});
