import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { generate } from 'xsd-pastor';
import { filesIn, project, run, typeErrors } from '../support/compile.js';
import { escaped, schemaOf } from '../support/xsd.js';

const TEXTS = [
  "*/ throw new Error('ran'); /*",
  "'); throw new Error('ran'); ('",
  '`${unknown}` \\ \\u0041 "',
  'line\nbreak\r\u2028\u2029\u202e',
  '@internal\n@deprecated\n@ts-expect-error',
  '__proto__',
  '',
];

test("a schema's text stays text", async () => {
  const documentation = `<xs:annotation>${TEXTS.map((text) => `<xs:documentation>${escaped(text)}</xs:documentation>`).join('')}</xs:annotation>`;
  const namespace = "../../'*/${x}";
  const schema = schemaOf(
    `<xs:simpleType name="Word">${documentation}<xs:restriction base="xs:string">
      ${TEXTS.map((text) => `<xs:enumeration value="${escaped(text)}">${documentation}</xs:enumeration>`).join('')}
    </xs:restriction></xs:simpleType>
    <xs:simpleType name="Path"><xs:restriction base="xs:string"><xs:pattern value="a*/'\`\\\\"/></xs:restriction></xs:simpleType>
    <xs:element name="a">${documentation}<xs:complexType>
      <xs:attribute name="b" type="Word" default="${escaped(TEXTS[0])}">${documentation}</xs:attribute>
    </xs:complexType></xs:element>`,
    namespace,
  );
  const expected = JSON.stringify([TEXTS, TEXTS[0], namespace, true]);
  const { Word, Path, A } = await generate({ schema, mode: 'eval' });
  expect(JSON.stringify([Word.values, new A().b, A.meta.namespace, Path.is("aa/'`\\")])).toBe(expected);

  const main = `import { A, Path, Word } from './generated/index.js';
    console.log(JSON.stringify([Word.values, new A().b, A.meta.namespace, Path.is("aa/'\`\\\\")]));`;
  for (const options of [{ format: true }, { language: 'js' }] as const) {
    const folder = await project({ schema, ...options }, { 'main.ts': main });
    expect(filesIn(folder).filter((path) => !/^generated\/(\w+\/)?[\w.]+$/.test(path))).toEqual(['main.ts']);
    expect(typeErrors(folder)).toEqual([]);
    expect(run(folder)).toBe(expected);
  }
  expect(await generate({ schema, mode: 'return' })).not.toMatch(/^\s*\/?\*.*(@internal|@ts-| @deprecated)/m);
});

const PIECES =
  `a A item Item ITEM items Init value content any type Type Attr Element 2 _ - . · class default constructor __proto__
  toXml toJSON validate then meta Object Date Promise Record Infinity NaN undefined schema settings parseXml index CON
  Substitute xs string Namespace ß İ ǆ ſ é e\u0301 棚 склад ⁰ \u200c ͺ \u{10400}`.split(/\s+/);
const name = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 2 })
  .map((pieces) => pieces.join('').replace(/^(?=[-.·\d])/, '_'));
const names = fc.uniqueArray(name, { minLength: 6, maxLength: 12 });

/** Every name as a type, a global element, a local one, an attribute, a group and a tag. */
function schemaNamed(all: string[], namespace: string) {
  const half = all.length >> 1;
  const elements = (some: string[]) =>
    some.map((each) => `<xs:element name="${each}" type="${each}" minOccurs="0"/>`).join('');
  const attributes = (some: string[]) =>
    some.map((each) => `<xs:attribute name="${each}" type="xs:dateTime"/>`).join('');
  const [first, second, third, fourth, ...rest] = all;
  return schemaOf(
    `<xs:complexType name="${first}"><xs:sequence>${elements(all.slice(0, half))}</xs:sequence>${attributes(all.slice(half))}</xs:complexType>
    <xs:complexType name="${second}"><xs:complexContent><xs:extension base="${first}">
      <xs:sequence>${elements(all.slice(half))}</xs:sequence>${attributes(all.slice(0, half))}<xs:anyAttribute/>
    </xs:extension></xs:complexContent></xs:complexType>
    <xs:group name="${third}"><xs:choice>${elements(all)}</xs:choice></xs:group>
    <xs:complexType name="${third}"><xs:group ref="${third}" maxOccurs="unbounded"/>${attributes(all)}</xs:complexType>
    <xs:complexType name="${fourth}"><xs:sequence maxOccurs="2">
      ${all.map((each) => `<xs:element name="${each}"><xs:complexType/></xs:element>`).join('')}
    </xs:sequence></xs:complexType>
    ${rest.map((each) => `<xs:simpleType name="${each}"><xs:restriction base="xs:string"/></xs:simpleType>`).join('')}
    <xs:element name="${first}" type="${first}"/><xs:element name="${second}" type="${second}" substitutionGroup="${first}"/>
    ${all
      .slice(2)
      .map((each) => `<xs:element name="${each}" type="${each}"/>`)
      .join('')}`,
    namespace,
  );
}

test('awkward names give code that compiles, loads and keeps every value apart', async () => {
  const property = fc.asyncProperty(
    names,
    names,
    name,
    fc.constantFrom('single', 'multiple'),
    async (own, other, label, style) => {
      const schema = [schemaNamed(own, 'urn:test'), schemaNamed(other, `urn:other:${label}`)];
      const attributes = own.map((each, index) => `${each}="${2000 + index}-01-01T00:00:00"`);
      const xml = `<${own[1]} xmlns="urn:test" ${attributes.join(' ')}>${own.map((each) => (each === own[3] ? '' : `<${each}/>`)).join('')}</${own[1]}>`;
      const written = (await generate({ schema, mode: 'eval' })).parseXml(xml).toXml();
      for (const attribute of attributes) expect(written).toContain(` ${attribute}`);

      const main = `import { parseXml } from './generated/index.js'; console.log(parseXml(${JSON.stringify(xml)}).toXml());`;
      const folder = await project({ schema, style }, { 'main.ts': main });
      const paths = filesIn(folder).map((path) => path.normalize('NFD').toUpperCase());
      expect(new Set(paths).size).toBe(paths.length);
      expect(typeErrors(folder)).toEqual([]);
      expect(run(folder)).toBe(written.trimEnd());
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 12),
    endOnFailure: true,
  });
});
