import { describe, expect, test } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import {
  componentsOf,
  createNode,
  parseSyntax,
  printSyntax,
  transform,
  visit,
  visitForeign,
} from 'xsd-pastor/syntax';
import { errorOf, folderWith, imported, importing, namesOf } from './support.js';
import { XS, xsd } from '../support/xsd.js';

const text = `<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="${XS}" xmlns:t="urn:t" xmlns:db="urn:db" targetNamespace="urn:t" blockDefault="#all">
  <include schemaLocation="never-read.xsd"/>
  <redefine schemaLocation="never-read.xsd">
    <attributeGroup name="Old"/>
  </redefine>
  <complexType name="Line" final="extension restriction" db:table="lines">
    <annotation>
      <documentation xml:lang="en">A <b xmlns="">line</b> &lt;&amp;&gt;&#13;</documentation>
      <appinfo><db:index on="sku"/></appinfo>
    </annotation>
    <sequence maxOccurs="unbounded">
      <element name="sku" type="t:Sku" default="&quot;a&#9;b&#10;"/>
      <any notQName="##defined t:sku"/>
    </sequence>
    <assert xmlns:x="urn:x" test="x:a &lt; 1"/>
  </complexType>
  <simpleType name="Sku">
    <union memberTypes="int token"/>
  </simpleType>
</schema>
`;
const schema = parseSyntax(text);

test('a tree prints as it was written', () => {
  expect(printSyntax(schema)).toBe(text);
});

test('attributes are typed fields', () => {
  const [line] = componentsOf(schema).complexTypes;
  expect(line).toMatchObject({ final: ['extension', 'restriction'], position: { line: 7, column: 3 } });
  expect(line.children[0]).toMatchObject({
    kind: 'sequence',
    maxOccurs: Infinity,
    children: [{ type: { namespace: 'urn:t', local: 'Sku' } }, { notQName: ['##defined', { local: 'sku' }] }],
  });
  expect(namesOf(componentsOf(schema).attributeGroups)).toEqual(['Old']);
});

test('a visitor sees nodes in document order, and can skip what is inside one', () => {
  const seen = [];
  visit(componentsOf(schema).complexTypes[0], (node, ancestors) => {
    seen.push(`${ancestors.length} ${node.kind}`);
    return node.kind !== 'annotation';
  });
  expect(seen).toEqual(['0 complexType', '1 annotation', '1 sequence', '2 element', '2 any', '1 assert']);
});

test('a handler gets only its namespace, with the annotated node', () => {
  const seen = [];
  const note = ({ local }, owner) => seen.push(`${owner.name} ${local}`);
  visitForeign(schema, { 'urn:db': { attribute: note, element: note }, 'urn:other': { attribute: note } });
  expect(seen).toEqual(['Line table', 'Line index']);
});

test('conditional elements are all kept, unless a version is given', () => {
  const both = xsd(
    '<xs:element name="e"><xs:complexType vc:minVersion="1.1"/><xs:complexType vc:maxVersion="1.1"/></xs:element>',
    'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"',
  );
  expect(parseSyntax(both).children[0].children).toHaveLength(2);
  expect(parseSyntax(both, { xsdVersion: '1.0' }).children[0].children).toHaveLength(1);
});

test('lenient reports what it leaves out', () => {
  const warnings = [];
  const tree = parseSyntax(xsd('', 'colour="red"'), {
    lenient: true,
    onWarning: (issue) => warnings.push(issue),
  });
  expect(tree).not.toHaveProperty('colour');
  expect(warnings).toMatchObject([{ code: 's4s-att-not-allowed' }]);
});

describe('changing a tree', () => {
  test('nodes are removed and multiplied in a copy that shares the rest', () => {
    const changed = transform(schema, { annotation: () => null, any: (node) => [node, node] });
    const [line] = componentsOf(changed).complexTypes;
    expect(line).not.toHaveProperty('annotation');
    expect(line.children[0].children).toHaveLength(3);
    expect(changed.children.at(-1)).toBe(schema.children.at(-1));
    expect(printSyntax(schema)).toBe(text);
    expect(() => transform(schema, { schema: () => null })).toThrow('the root');
  });

  test('made nodes get the declarations that their names need', () => {
    const elements = [
      { namespace: '', local: 'A' },
      { namespace: 'urn:new', local: 'B', prefix: 't' },
    ].map((type) =>
      createNode('element', {
        name: 'e',
        type,
        foreignAttributes: [{ namespace: 'urn:f', local: 'f', value: '\x01' }],
      }),
    );
    const printed = printSyntax({ ...schema, children: elements });
    expect(parseSyntax(printed).children).toMatchObject([
      { type: { namespace: '', local: 'A' }, foreignAttributes: [{ namespace: 'urn:f', value: '\x01' }] },
      { type: { namespace: 'urn:new', local: 'B' } },
    ]);
  });

  test('what XML cannot hold is refused', () => {
    const foreignAttributes = [{ namespace: 'urn:f', local: 'a="" b', value: '' }];
    expect(() => printSyntax(createNode('any', { foreignAttributes }))).toThrow('is not an XML name');
    expect(() => printSyntax(createNode('pattern', { value: '\0' }))).toThrow('XML cannot hold');
  });

  test('a tree loads as a file does, with its imports and by the same rules', async () => {
    const file = folderWith({ 'b.xsd': imported })('a.xsd');
    const tree = parseSyntax(importing('b.xsd'), { file });
    expect((await parseSchema(tree)).element('a').type.name).toBe('T');
    const wrong = transform(tree, { element: (node) => ({ ...node, minOccurs: 0 }) });
    expect((await errorOf(wrong)).issues).toMatchObject([{ code: 's4s-att-not-allowed', file, line: 3 }]);
  });
});
