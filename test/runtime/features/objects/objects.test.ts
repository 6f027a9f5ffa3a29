import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { clone, Decimal, equals, findAll, keepUnknown, textOf, walk, XmlElement } from 'xsd-pastor/runtime';
import { issuesOf, loadRoot, write } from '../../../support/documents.js';
import { drawingSchema, drawingXml } from '../../../support/drawing.js';
import { all, element, MANY, sequence, XMLNS_XS, XMLNS_XSI } from '../../../support/xsd.js';

const g = await generate({ schema: drawingSchema, mode: 'eval' });
const read = (xml = drawingXml, options = {}) => g.Drawing.fromXml(xml, options);
const places = (root) => [...walk(root)].map(({ fields }) => fields.join('.'));

describe('walk', () => {
  test('gives each object in document order, with the fields that lead to it', () => {
    const root = read();
    expect(places(root)).toEqual([
      '',
      'frame',
      'shape.0.value',
      'shape.1.value',
      'shape.1.value.shape.0.value',
      'note',
      'note.content.1.value',
      'any.0',
    ]);
    for (const { object, fields } of walk(root))
      expect(fields.reduce((at, key) => at[key], root)).toBe(object);
    expect([...walk(root)].map(({ parent }) => parent?.id ?? parent?.constructor.name)).toEqual([
      undefined,
      'Drawing',
      'Drawing',
      'Drawing',
      'b',
      'Drawing',
      'Text',
      'Drawing',
    ]);
  });

  test('follows the order of the document, and finds what was kept', async () => {
    const { R } = await loadRoot(all([element('a', 'xs:anyType'), element('b', 'xs:anyType')]));
    const root = R.fromXml('<r><b/><x><y/></x><a/></r>', { plugins: [keepUnknown()] });
    expect(places(root)).toEqual(['', 'b', '$xml.extra.0', '$xml.extra.0.children.0', 'a']);
  });

  test('sees what the caller has done to an object', () => {
    const ids = [];
    for (const { object } of walk(read())) {
      if (object instanceof g.Layer) object.shape = [];
      if (object instanceof g.ShapeType) ids.push(object.id);
    }
    expect(ids).toEqual(['f', 'a', 'b']);
  });

  test('refuses an object that contains itself, and what is no object', () => {
    const layer = new g.Layer();
    layer.shape.push({ name: 'layer', value: layer });
    expect(issuesOf(() => places(layer))[0].fields).toEqual(['shape', 0, 'value']);
    expect(() => walk({})).toThrow('walk takes an instance of a generated class, not a plain object');
  });
});

test('findAll finds by type, by base and by element', () => {
  const ids = (wanted) =>
    findAll(read(), wanted)
      .map(({ id }) => id)
      .join('');
  expect([g.ShapeType, g.CircleType, g.Disc].map(ids)).toEqual(['fabc', 'fac', 'c']);
  expect([g.Drawing, XmlElement].map((wanted) => findAll(read(), wanted).length)).toEqual([1, 1]);
  expect(() => findAll(read(), g.Tags)).toThrow('findAll takes a class');
});

describe('clone', () => {
  test('shares nothing that can change', () => {
    const root = read();
    const before = write(root);
    const copy = clone(root);
    expect(copy).toStrictEqual(root);
    copy.data[0] = 1;
    copy.tags.push('c');
    copy.shape[1].value.shape[0].value.r = 5;
    copy.any[0].attributes['{urn:p}on'] = '0';
    copy.$xml.namespaces.q = 'urn:q';
    expect(write(root)).toBe(before);
  });

  test('keeps preserved text, for each copy on its own', () => {
    const root = read(drawingXml, { preserve: true });
    const copy = clone(root);
    copy.shape[1].value.shape[0].value.r = 5;
    expect(copy.toXml()).toBe(drawingXml.replace("r='2'", "r='5'"));
    expect(root.toXml()).toBe(drawingXml);
  });

  test('keeps details with their items, also when the original was edited', async () => {
    const { R } = await loadRoot(sequence([element('n', 'xs:decimal', MANY)]));
    const root = R.fromXml(`<r ${XMLNS_XSI} ${XMLNS_XS}><n>1</n><n xsi:type="xs:int">2</n><n>3</n></r>`);
    root.n.shift();
    expect(write(clone(root))).toContain('><n xsi:type="xs:int">2</n><n>3</n></r>');
  });

  test('keeps a subclass and its own fields', () => {
    class Marked extends g.Circle {
      marks = [];
    }
    const circle = new Marked({ r: 1 });
    circle.marks.push('x');
    const copy = clone(circle);
    expect(copy).toStrictEqual(circle);
    expect(copy.marks).not.toBe(circle.marks);
  });
});

describe('equals', () => {
  test.each([
    ['prefixes', /\bp(?=[:=])(?!')/g, 'q'],
    ['the scale of a decimal', '1.50', '1.5'],
    ['the case of bytes', '0aff', '0AFF'],
    ['a default that is given', "count='7'", "count='07' unit='mm'"],
    ['a schema location', "count='7'", "count='7' xsi:noNamespaceSchemaLocation='a.xsd'"],
    ['how text is split', 'One ', 'O<![CDATA[ne]]><!-- c --> '],
  ])('looks past %s', (_, from, to) => {
    const other = drawingXml.replace(from, to);
    expect(other).not.toBe(drawingXml);
    expect(equals(read(), read(other))).toBe(true);
  });

  test.each([
    ['an attribute', "r='2'", "r='3'"],
    ['an absent attribute', " id='c'", ''],
    ['an element of the same type', '<disc', '<circle'],
    ['a type', " xsi:type='CircleType' id='f' r='9'", " id='f'"],
    ['the namespace of a name', "'p:plan'", "'plan'"],
    ['a list', "'a b'", "'b a'"],
    ['the length of an array', '<price>+2</price>', ''],
    ['a group occurrence', 'INF', '-INF'],
    ['text', 'two', 'too'],
    ['bytes', '0aff', '0afe'],
    ['a name in a wildcard', /p:extra/g, 'p:other'],
    ['an attribute in a wildcard', "on='1'", "on='2'"],
  ])('sees %s', (_, from, to) => {
    const other = read(drawingXml.replace(from, to));
    expect([equals(read(), other), equals(other, read())]).toEqual([false, false]);
  });

  test('sees what lenient reading has kept', () => {
    const [a, b, c] = ['<price>x</price>', '<price>y</price>', '<price>x</price><other/>'].map((inside) =>
      read(`<drawing>${inside}</drawing>`, { lenient: true }),
    );
    expect([clone(a), b, c].map((other) => equals(a, other))).toEqual([true, false, false]);
  });

  test('holds between objects that were read, built and restored', () => {
    const built = new g.Drawing({ price: [1.5], note: { content: ['a', '', 'b'] }, kind: '{urn:p}x' });
    expect(equals(built, read(built.toXml()))).toBe(true);
    expect(equals(g.Drawing.fromJson(read().toJSON()), read())).toBe(true);
  });

  test('tells elements apart, but takes one for its bare type', () => {
    const others = [g.Disc, g.CircleType].map((other) => new other({ r: 1 }));
    expect(others.map((other) => equals(new g.Circle({ r: 1 }), other))).toEqual([false, true]);
  });

  test('comes to an end for objects that contain themselves', () => {
    const layer = new g.Layer();
    layer.shape.push({ name: 'layer', value: layer });
    expect(equals(layer, clone(layer))).toBe(true);
  });
});

test('textOf gives the text of mixed content, with that of its children', () => {
  expect([read().note, read().any[0], new g.Text()].map(textOf)).toEqual(['One two 3!', 'x', '']);
});

test('nothing recurses on depth', () => {
  const depth = 20_000;
  const xml = `<drawing><note>${'<em>a'.repeat(depth)}${'</em>'.repeat(depth)}</note></drawing>`;
  const root = read(xml, { limits: { depth: Infinity } });
  expect(findAll(root, g.Text)).toHaveLength(depth + 1);
  expect([...walk(root)].at(-1).fields).toHaveLength(3 * depth + 1);
  expect(equals(root, clone(root))).toBe(true);
  expect(textOf(root)).toHaveLength(depth);
});

describe("a substitution group's field", () => {
  test("takes an element's object in a constructor", () => {
    const circle = new g.Circle({ r: 1 });
    const made = new g.Drawing({ shape: [circle, { name: 'disc', value: { r: 2 } }], mark: new g.Grade(3) });
    expect(made.shape[0].value).toBe(circle);
    expect(made.mark).toEqual({ name: 'grade', value: 3 });
    expect(write(made)).toBe('<drawing><circle r="1"/><disc r="2"/><grade>3</grade></drawing>');
    expect(g.Drawing.with(made, { mark: new g.Mark('1.5') }).mark.value).toEqual(Decimal.from('1.5'));
  });

  test('names the elements that it takes', () => {
    const [{ message }] = issuesOf(() => new g.Drawing({ shape: [new g.Grade(1)] }));
    expect(message).toMatch(/"circle".*but found the string "grade"/);
    expect(() => new g.Drawing({ shape: [new g.CircleType({ r: 1 })] })).toThrow('/Drawing/shape[1]');
  });
});

test('console.log leaves out empty arrays', () => {
  const shown = inspect(new g.Drawing({ price: ['1.50'], shape: [new g.Layer({ id: 'a' })] }), {
    depth: 3,
    breakLength: Infinity,
    compact: true,
  });
  expect(shown).toBe(
    "Drawing { shape: [ { name: 'layer', value: Layer { id: 'a' } } ], price: [ Decimal(1.50) ] }",
  );
});
