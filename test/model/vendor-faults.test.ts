import { describe, expect, test } from '@jest/globals';
import { generate, parseSchema } from 'xsd-pastor';
import { errorOf, folderWith, inNamespace, namesOf } from '../schema/support.js';
import { root, simpleType, XS, xsd } from '../support/xsd.js';

const set = (...texts) => texts.map((text, index) => ({ text, url: `memory:/${index}.xsd` }));
const patterned = (source) =>
  set(
    xsd(`<xs:element name="r" type="T"/>${simpleType('T', 'xs:string', `<xs:pattern value="${source}"/>`)}`),
  );

/** The module of a schema that is refused with `code` unless `lenient` is set. */
async function tolerated(schema, code) {
  const error = await errorOf(schema);
  expect(error.issues[0].code).toBe(code);
  expect(error.hint).toContain('--lenient');
  return generate({ schema, mode: 'eval', lenient: true });
}

describe('copies of a schema', () => {
  const copy = (location, note, size = '"unbounded"') =>
    inNamespace(
      'urn:a',
      `<xs:import namespace="urn:x" schemaLocation="${location}"/>${note}
       ${root(`<xs:sequence><xs:element name="a" maxOccurs=${size}/></xs:sequence>`)}`,
    );

  test('may differ in line ends, comments, annotations and locations', async () => {
    const note = '<!-- ours --><xs:annotation><xs:documentation>Ours</xs:documentation></xs:annotation>';
    const model = await parseSchema(set(copy('x.xsd', ''), copy('../x.xsd', note).replaceAll('\n', '\r\n')));
    expect(namesOf(model.elements)).toEqual(['r']);
  });

  test('may not differ in what they allow', async () => {
    const { issues } = await errorOf(set(copy('x.xsd', ''), copy('x.xsd', '', '"2"')));
    expect(issues).toMatchObject([{ code: 'sch-props-correct.2' }]);
  });

  test('may not differ in what a prefix in a value stands for', async () => {
    const bound = (namespace) =>
      xsd(simpleType('T', 'xs:QName', '<xs:enumeration value="p:a"/>'), `xmlns:p="${namespace}"`);
    const { issues } = await errorOf(set(bound('urn:a'), bound('urn:b')));
    expect(issues).toMatchObject([{ code: 'sch-props-correct.2' }]);
  });
});

describe('patterns in other dialects', () => {
  test('a needless escape outside a class is only a warning', async () => {
    const model = await parseSchema(patterned('\\d\\/\\$\\.'));
    expect(model.type('T').facets.patterns).toEqual([['\\d/$\\.']]);
    expect(model.warnings).toHaveLength(1);
  });

  test.each([
    ['[\\/]', '/', '\\'],
    ['[\\w-\\.]+', 'a-.', ','],
    ['[a-c-_x]+', 'b-_', 'd'],
    ['[+-\\d]+', '-1', ','],
    ['[a-z-_-[aeiou]]]', '-]', 'a]'],
    ['(?:ab)+?c}', 'ababc}', 'c}'],
    ['[\\u0041-\\u0043]\\x2e', 'B.', 'Bx'],
  ])('lenient keeps the meaning of %s', async (source, good, bad) => {
    const { validateXml } = await tolerated(patterned(source), 'st-props-correct.1');
    expect(validateXml(`<r>${good}</r>`)).toEqual([]);
    expect(validateXml(`<r>${bad}</r>`)).toMatchObject([{ code: 'cvc-pattern-valid' }]);
  });

  test.each(['^[\\/]', '\\bword', 'a{,3}'])('lenient does not guess at %s', async (source) => {
    const model = await parseSchema(patterned(source), { lenient: true });
    expect(model.type('T').facets.patterns).toBeUndefined();
  });
});

describe('lenient', () => {
  test('keeps the first of two definitions', async () => {
    const schema = set(xsd('<xs:element name="r" type="xs:int"/><xs:element name="r" type="xs:date"/>'));
    const { parseXml } = await tolerated(schema, 'sch-props-correct.2');
    expect(parseXml('<r>1</r>').value).toBe(1);
  });

  test('applies both of two keys with one name', async () => {
    const unique = (field) =>
      `<xs:unique name="k"><xs:selector xpath="a"/><xs:field xpath="@${field}"/></xs:unique>`;
    const text = xsd(`<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="a" maxOccurs="2"><xs:complexType><xs:attribute name="x"/><xs:attribute name="y"/></xs:complexType></xs:element>
      </xs:sequence></xs:complexType>${unique('x')}${unique('y')}</xs:element>`);
    const { validateXml } = await tolerated(set(text), 'sch-props-correct.2');
    expect(validateXml('<r><a x="1" y="2"/><a x="2" y="1"/></r>')).toEqual([]);
    expect(validateXml('<r><a x="1"/><a x="1"/></r>')).toHaveLength(1);
    expect(validateXml('<r><a y="1"/><a y="1"/></r>')).toHaveLength(1);
  });

  test.each([
    ['<xs:import schemaLocation="1.xsd"/>', 'src-import.3.2'],
    ['<xs:include schemaLocation="1.xsd"/>', 'src-include.2'],
  ])('loads the target of %s in its own namespace', async (composition, code) => {
    const text = xsd(
      `${composition}<xs:element name="r" type="b:T"/>`,
      'targetNamespace="urn:a" xmlns:b="urn:b"',
    );
    const { parseXml } = await tolerated(set(text, inNamespace('urn:b', simpleType('T', 'xs:int'))), code);
    expect(parseXml('<r xmlns="urn:a">1</r>').value).toBe(1);
  });

  test('reads keywords in any case, and passes over stray documentation', async () => {
    const content = `<xs:sequence><xs:documentation/>
      <xs:element name="a" type="xs:int" maxOccurs="Unbounded" nillable="False"/></xs:sequence>`;
    const schema = set(xsd(root(content)));
    const { parseXml } = await tolerated(schema, 's4s-elt-invalid-content');
    expect(parseXml('<r><a>1</a><a>2</a></r>').a).toEqual([1, 2]);
  });

  test('takes a schema for the xsi: attributes', async () => {
    const xsi = `${XS}-instance`;
    const schema = set(
      xsd('<xs:element name="r" type="xs:int" nillable="true"/>'),
      inNamespace(xsi, '<xs:attribute name="nil"/>'),
    );
    const { validateXml } = await tolerated(schema, 'no-xsi');
    expect(validateXml(`<r xmlns:i="${xsi}" i:nil="true"/>`)).toEqual([]);
    expect(validateXml(`<r xmlns:i="${xsi}" i:nil="maybe">1</r>`)).not.toEqual([]);
  });

  test('replaces an ill-formed schema for the xml: namespace', async () => {
    const xml = 'http://www.w3.org/XML/1998/namespace';
    const path = folderWith({
      'a.xsd': xsd(
        `<xs:import namespace="${xml}" schemaLocation="xml.xsd"/>${root('<xs:attribute ref="xml:lang"/>')}`,
      ),
      'xml.xsd': inNamespace(xml, '<xs:attribute name="lang"/>'),
    });
    const { parseXml } = await tolerated(path('a.xsd'), 'syntax');
    expect(parseXml('<r xml:lang="de"/>').lang).toBe('de');
  });

  test('keeps an inline xs:schema that has no declaration', async () => {
    const schema = set(xsd(root('<xs:sequence><xs:element ref="xs:schema"/></xs:sequence>')));
    const { parseXml } = await tolerated(schema, 'src-resolve');
    const written = parseXml(
      `<r xmlns:xs="${XS}"><xs:schema id="s"><xs:element name="a"/></xs:schema></r>`,
    ).toXml();
    expect(written).toContain('<xs:schema id="s"><xs:element name="a"/></xs:schema>');
  });
});
