import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { format, getFileInfo, type Options } from 'prettier';
import { generate } from 'xsd-pastor';
import { scratchFolder, writeFiles } from '../support/compile.js';
import { schemaOf } from '../support/xsd.js';

/** Names of every length, so that some line ends at each column. */
const LONG_NAMES = Array.from({ length: 70 }, (_, index) => `aB${'c'.repeat(index)}`);
const WIDE_NAMES = Array.from({ length: 20 }, (_, index) => '名'.repeat(index + 5));
/** Strings that hold what looks like a key, a name, a blank or the end of a string. */
const TEXTS = ['a:b', 'in:X', 'XX', "it's", "'a':", '&quot;b&quot;', 'a\\Xb', '\\', '// NEXT', './a-b#c', ''];
const DOCUMENTATION = `<xs:annotation><xs:documentation>One;

  two, {</xs:documentation></xs:annotation>`;

function typeWith(name: string, group: string, children: readonly string[]): string {
  const elements = children.map(
    (child) => `<xs:element name="${child}" type="xs:int" minOccurs="0">${DOCUMENTATION}</xs:element>`,
  );
  return `<xs:complexType name="${name}">${DOCUMENTATION}<xs:${group}>${elements.join('')}</xs:${group}></xs:complexType>`;
}

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  ${typeWith('Long', 'sequence', LONG_NAMES)}
  ${typeWith('Wide', 'sequence', WIDE_NAMES)}
  ${typeWith('Keywords', 'sequence', ['first', 'in', 'static', 'instanceof', 'get'])}
  <xs:simpleType name="Texts"><xs:restriction base="xs:string">
    ${TEXTS.map((text) => `<xs:enumeration value="${text}"/>`).join('')}
  </xs:restriction></xs:simpleType>
  ${typeWith('Either', 'choice', LONG_NAMES.slice(20, 24))}
  ${LONG_NAMES.slice(0, 40)
    .map((name) => `<xs:element name="${name}" type="Either"/>`)
    .join('')}
</xs:schema>`;

const LARGE_SCHEMA = schemaOf(
  Array.from(
    { length: 300 },
    (_, index) => `<xs:element name="${LONG_NAMES[index % 50]}${index}" type="xs:int"/>`,
  ).join(''),
  'urn:large',
);

describe('code that is formatted in pieces', () => {
  test.each<Options>([
    {},
    { useTabs: true, tabWidth: 4, semi: false, printWidth: 120 },
    { quoteProps: 'consistent', trailingComma: 'none', singleQuote: true },
    { objectWrap: 'collapse', bracketSpacing: false, printWidth: 50 },
  ])('is what prettier makes of the whole file with %j', async (options) => {
    const destination = scratchFolder();
    writeFiles(destination, { '.prettierrc': JSON.stringify(options) });
    const common = { schema: { text: SCHEMA }, mode: 'return', destination } as const;
    const plain = await generate({ ...common, format: false });
    expect(await generate(common)).toBe(await format(plain, { ...options, parser: 'typescript' }));
  });

  test.each<Options>([{}, { trailingComma: 'none', useTabs: true, printWidth: 60 }])(
    'is that too for long imports, exports and arrays in many files with %j',
    async (options) => {
      const folder = scratchFolder();
      writeFiles(folder, { '.prettierrc': JSON.stringify(options) });
      // Equal names in two namespaces make an index export each under another name.
      const elements = LONG_NAMES.slice(0, 14).map(
        (name) => `<xs:element name="${name}" substitutionGroup="head"/>`,
      );
      const body = `<xs:element name="head" type="Tree"/>${elements.join('')}
        <xs:complexType name="Tree"><xs:sequence><xs:element ref="head" minOccurs="0"/></xs:sequence></xs:complexType>`;
      const common = {
        schema: [schemaOf(body, 'urn:one'), schemaOf(body, 'urn:two')],
        language: 'js',
      } as const;
      await generate({ ...common, destination: join(folder, 'plain'), format: false });
      const { written } = await generate({ ...common, destination: join(folder, 'formatted') });
      expect(readFileSync(join(folder, 'formatted/one/index.js'), 'utf8')).toMatch(/^\s+OneHead as Head,$/m);
      for (const path of written) {
        const whole = await format(readFileSync(join(folder, 'plain', path), 'utf8'), {
          ...options,
          filepath: path,
        });
        expect(readFileSync(join(folder, 'formatted', path), 'utf8')).toBe(whole);
      }
    },
  );

  test('is that too for a module that is large enough for a worker', async () => {
    const options: Options = { semi: false, printWidth: 70 };
    const destination = scratchFolder();
    writeFiles(destination, { '.prettierrc': JSON.stringify(options) });
    const common = { schema: LARGE_SCHEMA, mode: 'return', destination } as const;
    const plain = await generate({ ...common, format: false });
    expect(await generate(common)).toBe(await format(plain, { ...options, parser: 'typescript' }));
  });

  test("reports prettier's own error when a worker meets it", async () => {
    const destination = scratchFolder();
    writeFiles(destination, { '.prettierrc': JSON.stringify({ trailingComma: 'some' }) });
    await expect(generate({ schema: LARGE_SCHEMA, destination })).rejects.toThrow(
      /prettier failed.*trailingComma/s,
    );
  });

  test('follows an .editorconfig above the destination', async () => {
    const folder = scratchFolder();
    writeFiles(folder, { '.editorconfig': '[index.d.ts]\nindent_style = tab\n' });
    const destination = join(folder, 'out');
    await generate({ schema: { text: SCHEMA }, destination, style: 'single', language: 'js' });
    expect(readFileSync(join(destination, 'index.d.ts'), 'utf8')).toContain('\n\tconstructor(');
    expect(readFileSync(join(destination, 'index.js'), 'utf8')).toContain('\n  static get meta(');
  });
});

test.each([
  'out/one',
  'out/one/*\n!out/one/Beta.ts',
  '*\n!*/\n!a*.ts',
  'ALPHA.ts\r\n',
  '\uFEFFindex.*',
  '**/two/**',
  'B?ta.ts  ',
  '[A-B]*.ts',
  '\\Gamma.ts',
  '????.ts',
  '# Alpha.ts\nBeta.ts/',
])('a .prettierignore of %j leaves alone the files that prettier would', async (patterns) => {
  const folder = scratchFolder();
  writeFiles(folder, { '.prettierignore': patterns, '.prettierrc': '{}' });
  const body = ['Alpha', 'Beta', 'Gamma'].map((name) => `<xs:element name="${name}"/>`).join('');
  const destination = join(folder, 'out');
  const schema = [schemaOf(body, 'urn:one'), schemaOf('<xs:element name="Delta"/>', 'urn:two')];
  const { written } = await generate({ schema, destination });
  expect(written).toContain('one/Beta.ts');
  for (const path of written) {
    const file = join(destination, path);
    const { ignored } = await getFileInfo(file, {
      ignorePath: join(folder, '.prettierignore'),
      withNodeModules: true,
    });
    // Prettier's default is double quotes.
    const isUnformatted = !readFileSync(file, 'utf8').includes('"');
    expect([path, isUnformatted]).toEqual([path, ignored]);
  }
});
