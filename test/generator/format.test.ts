import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { format, type Options } from 'prettier';
import { generate } from 'xsd-pastor';
import { scratchFolder, writeFiles } from '../support/compile.js';
import { schemaOf } from '../support/xsd.js';

/** Names of every length, so that some line ends at each column. */
const LONG_NAMES = Array.from({ length: 70 }, (_, index) => `aB${'c'.repeat(index)}`);
const WIDE_NAMES = Array.from({ length: 20 }, (_, index) => '名'.repeat(index + 5));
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
  ${typeWith('Either', 'choice', LONG_NAMES.slice(20, 24))}
  ${LONG_NAMES.slice(0, 40)
    .map((name) => `<xs:element name="${name}" type="Either"/>`)
    .join('')}
</xs:schema>`;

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

  test('follows an .editorconfig above the destination', async () => {
    const folder = scratchFolder();
    writeFiles(folder, { '.editorconfig': '[index.d.ts]\nindent_style = tab\n' });
    const destination = join(folder, 'out');
    await generate({ schema: { text: SCHEMA }, destination, style: 'single', language: 'js' });
    expect(readFileSync(join(destination, 'index.d.ts'), 'utf8')).toContain('\n\tconstructor(');
    expect(readFileSync(join(destination, 'index.js'), 'utf8')).toContain('\n  static get meta(');
  });
});
