import { describe, expect, test } from '@jest/globals';
import { idsOf } from 'xsd-pastor/runtime';
import { brief, load, loadRoot } from '../../../support/documents.js';
import { element, identityConstraint, MANY, sequence, XMLNS_XSI } from '../../../support/xsd.js';

const constraint = (kind: string, name: string, selector: string, fields: string[], refer = '') =>
  identityConstraint(kind, name, selector, fields, refer && `refer="${refer}"`);

const item = `<xs:complexType name="Item">${sequence([element('part', 'xs:string', MANY)])}
  <xs:attribute name="n" type="xs:decimal"/><xs:attribute name="kind" default="plain"/></xs:complexType>`;

/** A root of groups and items, with constraints on the root and on each group. */
const catalogue = (onRoot: string, onGroup = '') =>
  load(`${item}<xs:element name="r"><xs:complexType><xs:choice ${MANY}>
    <xs:element name="g"><xs:complexType>${sequence([element('i', 'Item', MANY)])}</xs:complexType>${onGroup}</xs:element>
    ${element('i', 'Item')}${element('ref', 'xs:int')}</xs:choice></xs:complexType>${onRoot}</xs:element>`);

/** The issues of a document, which must be those of its objects too. */
function judge(module, inside: string) {
  const issues = brief(module.validateXml(`<r>${inside}</r>`));
  expect(brief(module.parseXml(`<r>${inside}</r>`, { lenient: true }).validate())).toEqual(issues);
  return issues.map((issue) => issue.replace('cvc-identity-constraint.', ''));
}

describe('key, unique and keyref', () => {
  test('compare values, not spellings, and count defaults', async () => {
    const module = await catalogue(constraint('unique', 'u', './/i', ['@n', '@kind']));
    expect(judge(module, '<i n="1"/><i n="1" kind="gift"/><i/><i/>')).toEqual([]);
    expect(judge(module, '<i n="1"/><g><i n="1.0" kind="plain"/></g>')).toEqual(['4.1 /r/g[1]/i[1]']);
  });

  test('do not select inside what a wildcard skips', async () => {
    const module = await load(`${item}<xs:element name="r"><xs:complexType><xs:choice ${MANY}>
      ${element('i', 'Item')}<xs:any namespace="##other" processContents="skip"/>
      </xs:choice></xs:complexType>${constraint('key', 'k', './/i', ['@n'])}</xs:element>`);
    expect(judge(module, '<i n="1"/><p xmlns="urn:p"><i xmlns="" n="1"/><i xmlns=""/></p>')).toEqual([]);
    expect(judge(module, '<i n="1"/><i n="1"/>')).toEqual(['4.2.2 /r/i[2]']);
  });

  test("a key's field must be there, once", async () => {
    const module = await catalogue(constraint('key', 'k', 'i', ['part']));
    expect(judge(module, '<i/><i><part>a</part><part>b</part></i>')).toEqual([
      '4.2.1 /r/i[1]',
      '3 /r/i[2]/part[2]',
    ]);
  });

  test('a reference may come before its key, and is reported where it stands', async () => {
    const module = await catalogue(
      constraint('key', 'k', 'i', ['@n']) + constraint('keyref', 'f', 'ref', ['.'], 'k'),
    );
    expect(judge(module, '<ref>1</ref><ref>2</ref><i n="1.00"/>')).toEqual(['4.3 /r/ref[2]']);
  });

  test("a descendant's keys can be referred to, unless two descendants have the same", async () => {
    const module = await catalogue(
      constraint('keyref', 'f', 'ref', ['.'], 'k'),
      constraint('key', 'k', 'i', ['@n']),
    );
    const groups = '<g><i n="1"/><i n="2"/></g><g><i n="2"/></g>';
    expect(judge(module, `${groups}<ref>1</ref><ref>2</ref>`)).toEqual(['4.3 /r/ref[2]']);
  });

  test('a field can be an xsi attribute', async () => {
    const module = await catalogue(constraint('key', 'k', 'i', ['@*']));
    expect(judge(module, `<i ${XMLNS_XSI} xsi:type="Item"/>`)).toEqual(['3 /r/i[1]']);
  });

  test('an invalid value is reported once', async () => {
    const module = await catalogue(constraint('key', 'k', 'i', ['@n']));
    expect(judge(module, '<i n="x"/>')).toEqual(['cvc-datatype-valid.1.2.1 /r/i[1]/@n']);
  });
});

describe('ID and IDREF', () => {
  const node =
    '<xs:complexType name="Node"><xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREFS"/></xs:complexType>';
  const graph = () => loadRoot(sequence([element('n', 'Node', MANY)]), node);

  test('an ID is unique, and a reference has its ID', async () => {
    expect(judge(await graph(), '<n id="a" to="b c"/><n id="b"/><n id="a"/>')).toEqual([
      'cvc-id.2 /r/n[3]/@id',
      'cvc-id.1 /r/n[1]/@to',
    ]);
  });

  test('a part of a document may refer to IDs outside itself', async () => {
    const { Node } = await graph();
    expect(new Node({ to: ['elsewhere'] }).validate()).toEqual([]);
  });

  test('idsOf finds the objects as they are now', async () => {
    const root = (await graph()).parseXml('<r><n id="a" to="b"/><n id="b"/></r>');
    root.n[1].id = 'c';
    const ids = idsOf(root);
    expect([...ids.keys()]).toEqual(['a', 'c']);
    expect(ids.get('c')).toBe(root.n[1]);
  });
});
