import { describe, expect, test } from '@jest/globals';
import { DOMImplementation, DOMParser, XMLSerializer } from '@xmldom/xmldom';
import { generate } from 'xsd-pastor';
import { action, readDom, readFragment, validateDom, writeDom, writeFragment, xs } from 'xsd-pastor/runtime';
import { schemaOf } from '../../../support/xsd.js';

const { schema, validateXml, Doc, Part, Big, Note } = await generate({
  mode: 'eval',
  schema: schemaOf(`
    <xs:complexType name="Part">
      <xs:sequence>
        <xs:element name="kind" type="xs:QName" minOccurs="0"/>
        <xs:element name="part" type="Part" minOccurs="0"/>
      </xs:sequence>
      <xs:attribute name="size" type="xs:int"/><xs:attribute name="to" type="xs:IDREF"/>
    </xs:complexType>
    <xs:complexType name="Big"><xs:complexContent><xs:extension base="Part"/></xs:complexContent></xs:complexType>
    <xs:element name="Doc" type="Part"/>
    <xs:element name="Note" type="xs:string"/>`),
});
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const parse = (xml) => new DOMParser().parseFromString(xml, 'text/xml');
const blank = () => new DOMImplementation().createDocument(null, '');
const print = (node) => new XMLSerializer().serializeToString(node);

describe('a DOM', () => {
  const xml = `<Doc xmlns="urn:test" xmlns:p="urn:p" xmlns:xsi="${XSI}" size="1"><kind>p:<![CDATA[a]]><!-- c --></kind><part xsi:type="Big"/></Doc>`;

  test('is read as its text is, and is written back', () => {
    const document = parse(`<?xml version="1.0"?><!-- c -->${xml}`);
    const root = readDom(Doc, document);
    expect(root).toStrictEqual(Doc.fromXml(xml));
    expect(readDom(schema, document.documentElement)).toStrictEqual(root);
    const element = writeDom(root, document);
    expect([element.ownerDocument === document, element.parentNode]).toEqual([true, null]);
    expect(print(element)).toBe(root.toXml({ declaration: false }));
    expect(element.lastChild.getAttributeNS(XSI, 'type')).toBe('Big');
  });

  test('has the namespaces in scope above the node', () => {
    const outer = '<q:a xmlns:q="urn:q" xmlns:p="urn:far" xmlns="urn:test"><b xmlns:p="urn:near">';
    const document = parse(
      `${outer}<Doc><kind>p:x</kind></Doc><Doc xmlns:p="urn:own"><kind>p:x</kind></Doc></b></q:a>`,
    );
    const roots = [...document.getElementsByTagName('Doc')].map((node) => readDom(Doc, node));
    expect(roots.map(({ kind }) => kind.namespace)).toEqual(['urn:near', 'urn:own']);
  });

  test('may be built in code, without declarations', () => {
    const document = blank();
    const root = document.createElementNS('urn:test', 't:Doc');
    const part = root.appendChild(document.createElementNS('urn:test', 'part'));
    part.setAttributeNS(XSI, 'i:type', 't:Big');
    part.setAttribute('size', '2');
    const read = readDom(Doc, root).part;
    expect([read instanceof Big, read.size]).toEqual([true, 2]);
    part.setAttribute('size', '\0');
    expect(validateDom(Doc, root).at(-1).message).toContain('U+0000');
  });

  test('has the issues of its text, and may be read leniently', () => {
    const bad = '<Doc xmlns="urn:test">\n <kind>p:x</kind>\n  <stray/></Doc>';
    expect(validateDom(schema, parse(bad))).toEqual(validateXml(bad));
    expect(() => readDom(Doc, parse(bad))).toThrow('2:2  /Doc/kind');
    expect(readDom(Doc, parse(bad), { lenient: true }).toXml({ lenient: true })).toContain('<stray/>');
    expect(() => readDom(Note, parse(bad), { lenient: true })).toThrow('not the right root');
  });

  test('takes classes and checks', () => {
    class Mine extends Doc {}
    const root = readDom(Mine, parse(xml), { checks: [action(xs.int, (size) => size + 1)] });
    expect([root instanceof Mine, root.size]).toEqual([true, 2]);
  });

  test('may be deeper than the stack', () => {
    const document = blank();
    let node = document.createElementNS('urn:test', 'part');
    for (let depth = 1; depth < 20_000; depth++)
      node = document.createElementNS('urn:test', 'part').appendChild(node).parentNode;
    expect(validateDom(Part, node, { limits: { depth: 20_000 } })).toEqual([]);
    expect(validateDom(Part, node)).toMatchObject([{ code: 'limit' }]);
  });

  test('holds a type under any name', () => {
    const element = writeDom(new Part({ size: 3 }), blank(), { name: '{urn:other}p' });
    expect([element.namespaceURI, element.localName, readDom(Part, element).size]).toEqual([
      'urn:other',
      'p',
      3,
    ]);
  });

  test('is not made for an invalid object, nor read from what is none', () => {
    expect(() => writeDom(new Doc({ to: 'none' }), blank())).toThrow('no element has the ID');
    expect(() => writeDom(new Part({}), blank())).toThrow('Part is a type, not an element');
    expect(() => readDom(Doc, xml)).toThrow('expected a DOM element');
    expect(() => readDom(Doc, blank())).toThrow('expected a DOM element');
    expect(() => readDom(Doc, parse(xml), { preserve: true })).toThrow('preserve needs the text');
  });
});

describe('a fragment', () => {
  test('is a type under the given name, and may refer to IDs outside itself', () => {
    const text = writeFragment(Part, '{urn:test}p', new Part({ size: 1, to: 'far', part: {} }));
    expect(text).toBe('<p xmlns="urn:test" size="1" to="far"><part/></p>');
    expect(readFragment(Part, '{urn:test}p', text)).toStrictEqual(new Part({ size: 1, to: 'far', part: {} }));
    expect(readFragment(Part, '*', text).size).toBe(1);
    expect(() => readFragment(Part, '{urn:test}q', text)).toThrow('expected "q"');
  });

  test('in no namespace keeps the namespace of its children', () => {
    expect(readFragment(Part, 'p', writeFragment(Part, 'p', new Part({ part: { size: 2 } }))).part.size).toBe(
      2,
    );
  });

  test('names a derived type with xsi:type', () => {
    expect(readFragment(Part, 'p', writeFragment(Part, 'p', new Big({})))).toBeInstanceOf(Big);
    expect(() => writeFragment(Big, 'p', new Part({}))).toThrow('expected an instance of Big');
  });

  test('may be an element under another name, or a subclass', () => {
    class Mine extends Part {}
    expect(readFragment(Mine, '*', '<p/>')).toBeInstanceOf(Mine);
    expect(readFragment(Doc, 'p', writeFragment(Doc, 'p', new Doc({ size: 1 }))).toXml()).toMatch(
      /Doc .*size="1"/,
    );
    expect(readFragment(Note, 'p', writeFragment(Note, 'p', new Note('a'))).value).toBe('a');
  });

  test('is validated, and needs a valid name', () => {
    expect(() => readFragment(Part, 'p', '<p size="x"/>')).toThrow('/p/@size');
    expect(() => writeFragment(Part, 'a b', new Part({}))).toThrow("an element's name is");
    expect(() => writeFragment(Part, 'p', {})).toThrow('expected an instance of Part');
  });
});

describe("the element in which a browser's DOMParser reports a fault", () => {
  const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
  const chromium = `<parsererror ${XHTML}><h3>This page has errors:</h3><div>error on line 1 at column 9: no end\n</div></parsererror>`;
  const firefox = `<parsererror xmlns="http://www.mozilla.org/newlayout/xml/parsererror.xml">error on line 1<sourcetext/></parsererror>`;
  const expected = [{ code: 'syntax', message: expect.stringContaining('not well-formed: error on line 1') }];

  test.each([
    ['first in the root', `<Doc xmlns="urn:test">${chromium}</Doc>`],
    ['in a page of its own', `<html ${XHTML}><head/><body>${chromium}</body></html>`],
    ['as the root', firefox],
  ])('is a syntax issue %s', (_, xml) => {
    expect(validateDom(schema, parse(xml))).toMatchObject(expected);
    expect(() => readDom(Part, parse(xml), { lenient: true })).toThrow('not well-formed');
  });

  test('spoils the other elements of its document, which may be cut short', () => {
    const { lastChild } = parse(
      `<envelope>${chromium}<Note xmlns="urn:test">cut</Note></envelope>`,
    ).documentElement;
    expect(validateDom(schema, lastChild)).toMatchObject(expected);
  });

  test('is not mistaken for an element of that name in another namespace', () => {
    const { lastChild } = parse(
      '<envelope><parsererror/><Note xmlns="urn:test"/></envelope>',
    ).documentElement;
    expect(validateDom(schema, lastChild)).toEqual([]);
  });
});
