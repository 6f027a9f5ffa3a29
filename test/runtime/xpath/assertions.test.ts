import { execFileSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { bundle, filesIn, project, run, typeErrors } from '../../support/compile.js';
import { assert, attribute, element, root, schemaOf, sequence } from '../../support/xsd.js';
import { codes, loadXsd11, roundTrips, withoutDeclaration } from '../../support/documents.js';

const range = `<xs:complexType name="Range">${attribute('min', 'type="xs:int"')}${attribute('max', 'type="xs:int"')}
  <xs:assert test="@min le @max"><xs:annotation><xs:documentation>A range cannot
    run backwards.</xs:documentation></xs:annotation></xs:assert></xs:complexType>`;
const ranges = range + root(sequence([element('range', 'Range', 'maxOccurs="unbounded"')]));
const even = `<xs:simpleType name="Even"><xs:restriction base="xs:int"><xs:assertion test="$value mod 2 = 0"/></xs:restriction></xs:simpleType>`;

test('a failed assertion shows its place, its expression and its documentation', async () => {
  const { validateXml } = await loadXsd11(ranges);
  expect(validateXml('<r><range min="9" max="10"/>\n<range min="2" max="1"/></r>')).toEqual([
    {
      code: 'cvc-assertion',
      message: '"range" fails the assertion @min le @max. A range cannot run backwards.',
      path: '/r/range[2]',
      line: 2,
      column: 1,
    },
  ]);
});

test('an invalid value is reported once', async () => {
  const { validateXml } = await loadXsd11(range.replace('@min le', '@min + 1 le') + element('r', 'Range'));
  expect(codes(validateXml('<r min="x" max="1"/>'))).toEqual([expect.stringMatching(/^cvc-datatype/)]);
});

test('validate() and toXml() check objects built in code', async () => {
  const { R, Range } = await loadXsd11(ranges);
  expect(codes(new Range({ min: 2, max: 1 }).validate())).toEqual(['cvc-assertion']);
  const document = new R({ range: [{ min: 1, max: 2 }] });
  expect(withoutDeclaration(document.toXml())).toBe('<r><range min="1" max="2"/></r>');
  document.range[0].max = 0;
  expect(document.validate()).toMatchObject([{ code: 'cvc-assertion', path: '/r/range[1]' }]);
  expect(() => document.toXml()).toThrow('@min le @max');
});

test('lenient reading keeps what fails an assertion', async () => {
  const { parseXml } = await loadXsd11(ranges);
  const xml = '<r><range min="2" max="1"/></r>';
  const document = parseXml(xml, { lenient: true });
  expect(codes(document.validate())).toEqual(['cvc-assertion']);
  expect(withoutDeclaration(document.toXml({ lenient: true }))).toBe(xml);
});

test("a derived type has its base's assertions and its own, and outer ones see inner types", async () => {
  const { validateXml } = await loadXsd11(`${range}
    <xs:complexType name="Short"><xs:complexContent><xs:extension base="Range">${assert('@max - @min lt 5 and empty(..)')}</xs:extension></xs:complexContent></xs:complexType>
    ${root(sequence([element('range', 'Short')]) + assert('range/@min gt 0'))}`);
  const paths = (attributes: string) => validateXml(`<r><range ${attributes}/></r>`).map(({ path }) => path);
  expect(paths('min="1" max="2"')).toEqual([]);
  expect(paths('min="3" max="2"')).toEqual(['/r/range']);
  expect(paths('min="0" max="9"')).toEqual(['/r/range', '/r']);
});

test('the facet holds for values, items of lists and members of unions', async () => {
  const module = await loadXsd11(`${even}
    <xs:simpleType name="Pair"><xs:restriction><xs:simpleType><xs:list itemType="Even"/></xs:simpleType><xs:assertion test="$value[1] lt $value[2]"/></xs:restriction></xs:simpleType>
    <xs:simpleType name="Any"><xs:union memberTypes="Even xs:string"/></xs:simpleType>${element('r', 'Pair')}`);
  expect(module.Even.validate(3)).toMatchObject([
    { code: 'cvc-assertions-valid', message: '"3" fails the assertion $value mod 2 = 0' },
  ]);
  expect([module.Any.parse('2'), module.Any.parse('3')]).toEqual([2, '3']);
  expect(['2 10', '10 2', '2 3'].map((text) => module.validateXml(`<r>${text}</r>`).length)).toEqual([
    0, 1, 1,
  ]);
  expect(roundTrips(module, '<r>2 10</r>')).toEqual(['<r>2 10</r>', '<r>2 10</r>']);
});

test('a default must pass the assertions of its type', async () => {
  await expect(loadXsd11(even + root(attribute('a', 'type="Even" default="3"')))).rejects.toThrow(
    '$value mod 2 = 0',
  );
});

test('a restriction of simple content keeps its facet apart from its assert', async () => {
  const { validateXml } = await loadXsd11(`
    <xs:complexType name="Base"><xs:simpleContent><xs:extension base="xs:int">${attribute('max', 'type="xs:int"')}</xs:extension></xs:simpleContent></xs:complexType>
    ${root(`<xs:simpleContent><xs:restriction base="Base"><xs:assertion test="$value gt 0"/>${assert('$value le @max')}</xs:restriction></xs:simpleContent>`)}`);
  const found = ['1', '0', '3'].map((text) => codes(validateXml(`<r max="2">${text}</r>`))[0]);
  expect(found).toEqual([undefined, 'cvc-assertions-valid', 'cvc-assertion']);
});

test('xpathDefaultNamespace applies to elements, not to attributes', async () => {
  const schema = schemaOf(
    root(sequence([element('a')]) + attribute('b', 'type="xs:string"') + assert('a = @b')),
    'urn:test',
    'xpathDefaultNamespace="##targetNamespace"',
  );
  const main = `import { validateXml } from './generated/index.js';
    for (const b of 'xy') console.log(validateXml(\`<r xmlns="urn:test" b="\${b}"><a>x</a></r>\`).length);`;
  const folder = await project({ schema, xsdVersion: '1.1', standalone: true }, { 'main.ts': main });
  expect(filesIn(folder)).toContainEqual(expect.stringMatching(/runtime\/xpath\/index\.ts$/));
  expect(typeErrors(folder)).toEqual([]);
  expect(run(folder)).toBe('0\n1');
});

test('wide and deep subtrees do not overflow the stack', async () => {
  const { validateXml } = await loadXsd11(
    root(
      sequence(['<xs:any processContents="skip" maxOccurs="unbounded"/>']) +
        assert(
          'count(.//a | a) = 10000 and count(distinct-values(.//a/@i)) = 10000 and deep-equal(., .) and string() = ""',
        ),
    ),
  );
  const tags = Array.from({ length: 10_000 }, (_, i) => `<a i="${i}">`);
  expect(validateXml(`<r>${tags.join('</a>')}</a></r>`)).toEqual([]);
  expect(
    validateXml(`<r>${tags.join('')}${'</a>'.repeat(10_000)}</r>`, { limits: { depth: 20_000 } }),
  ).toEqual([]);
});

test('a stream checks each record, and holds none after its end', async () => {
  const main = `import { validateXmlStream } from './generated/index.js';
    async function* chunks() {
      yield '<r>';
      for (let i = 0; i < 20_000; i++) yield '<range min="1" max="2"><note>' + String(i).padEnd(5000) + '</note></range>';
      yield '<range min="2" max="1"><note/></range></r>';
    }
    console.log((await validateXmlStream(chunks())).map(({ path }) => path).join());`;
  const schema = schemaOf(ranges.replace('<xs:attribute', `${sequence([element('note')])}<xs:attribute`), '');
  const input = bundle(await project({ schema, xsdVersion: '1.1' }, { 'main.ts': main }));
  const flags = ['--max-old-space-size=48', '--input-type=module'];
  expect(execFileSync(process.execPath, flags, { input, encoding: 'utf8' }).trim()).toBe('/r/range[20001]');
});

test('streamXml yields the records before one that fails', async () => {
  const { streamXml, Range } = await loadXsd11(ranges);
  async function* chunks() {
    yield* '<r><range min="1" max="2"/><range min="2" max="1"/></r>';
  }
  const seen: number[] = [];
  const read = async () => {
    for await (const { max } of streamXml(chunks(), Range)) seen.push(max);
  };
  await expect(read()).rejects.toThrow('@min le @max');
  expect(seen).toEqual([2]);
});

test('streamXml yields no record that breaks its own keyref', async () => {
  const path = (field: string) => `<xs:selector xpath="."/><xs:field xpath="${field}"/>`;
  const keys = `<xs:key name="k">${path('@min')}</xs:key><xs:keyref name="f" refer="k">${path('@max')}</xs:keyref>`;
  const { streamXml, Range } = await loadXsd11(
    `${range}<xs:element name="r" type="Range">${keys}</xs:element>`,
  );
  await expect(streamXml(['<r min="1" max="2"/>'], Range).next()).rejects.toThrow('"2"');
});

test('only a schema with XPath brings the evaluator into a bundle', async () => {
  const bundled = async (schema: string) => {
    const files = { 'main.ts': "export * from './generated/index.js';" };
    return bundle(await project({ schema: schemaOf(schema, ''), xsdVersion: '1.1' }, files));
  };
  expect((await bundled(ranges)).includes('runtime/xpath')).toBe(true);
  expect(await bundled(root(attribute('a', 'type="xs:dateTimeStamp"')))).not.toMatch(/runtime\/xpath/);
});
