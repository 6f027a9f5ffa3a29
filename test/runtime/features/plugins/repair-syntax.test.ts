import { expect, test } from '@jest/globals';
import { htmlEntities, keepUnknown, repairSyntax } from 'xsd-pastor/runtime';
import { codes, loadRoot, write } from '../../../support/documents.js';
import { attribute, element, sequence, XS } from '../../../support/xsd.js';
import { oneByOne } from './support.js';

const module = await loadRoot(sequence([element('t', 'xs:string', 'nillable="true"')]) + attribute('a'));
const DECLARATION = '<?xml version="1.0"?>';

/** Reads the input whole, and in pieces of one unit, which must give the same. */
async function read(input, options, others = []) {
  const plugins = [repairSyntax(options), ...others];
  const whole = module.R.fromXml(input, { plugins });
  for await (const streamed of module.streamXml(oneByOne(input), module.R, { plugins }))
    expect(write(streamed, { plugins })).toBe(write(whole, { plugins }));
  expect(codes(module.validateXml(input))).toContain('syntax');
  return whole;
}

test('supplied entities are plain text, in content and in attributes, but not in CDATA', async () => {
  const r = await read('<r a="&x;"><t>&x;<![CDATA[&x;]]></t></r>', { entities: { x: '<b>&amp;' } });
  expect([r.a, r.t]).toEqual(['<b>&amp;', '<b>&amp;&x;']);
});

test("a document's own entity goes first, and may use a supplied one", async () => {
  const xml = '<!DOCTYPE r [<!ENTITY euro "EUR&nbsp;">]><r><t>&euro;&amp;</t></r>';
  expect((await read(xml, { entities: { ...htmlEntities, amp: 'and' } })).t).toBe('EUR\u00A0&');
});

test('the table has the entities of XHTML', () => {
  expect(Object.keys(htmlEntities)).toHaveLength(248);
  const { nbsp, yuml, Omega, sigmaf, euro, hellip, diams } = htmlEntities;
  expect([nbsp, yuml, Omega, sigmaf, euro, hellip, diams].join('')).toBe('\u00A0ÿΩς€…♦');
});

test('a long supplied entity counts towards the limit', () => {
  const plugins = [repairSyntax({ entities: { x: 'x'.repeat(60) } })];
  const issues = module.validateXml('<r><t>&x;&x;</t></r>', { plugins, limits: { entityExpansion: 100 } });
  expect(codes(issues)).toEqual(['limit']);
});

test('supplied prefixes serve where a document declares none, and are declared when it is written', async () => {
  const prefixes = { xsi: `${XS}-instance`, e: 'urn:supplied' };
  const xml = '<r><t xsi:nil="true"/><e:x/><e:x xmlns:e="urn:own"/></r>';
  const r = await read(xml, { prefixes }, [keepUnknown()]);
  const again = module.R.fromXml(write(r, { plugins: [keepUnknown()] }), { plugins: [keepUnknown()] });
  expect([again.t, ...again.$xml.extra.map(({ name }) => name.namespace)]).toEqual([
    null,
    'urn:supplied',
    'urn:own',
  ]);
});

test.each([
  ['drop', ''],
  ['replace', '\uFFFD'],
])(
  'invalidCharacters: %s takes characters and references, and leaves whole pairs',
  async (invalidCharacters, x) => {
    const r = await read('<r a="\x01&#2;"><t>a\fb&#x1F;😀\uD83D<![CDATA[&#1;\uFFFF]]></t></r>', {
      invalidCharacters,
    });
    expect([r.a, r.t]).toEqual([x + x, `a${x}b${x}😀${x}&#1;${x}`]);
  },
);

test('whitespace may come before the declaration, whose encoding still counts', async () => {
  const bytes = Buffer.from('\r\n <?xml version="1.0" encoding="ISO-8859-1"?><r><t>é</t></r>', 'latin1');
  expect((await read(bytes, { leadingSpace: true })).t).toBe('é');
  expect((await read(`\uFEFF\n${DECLARATION}\n<r><t>a</t></r>`, { leadingSpace: true })).t).toBe('a');
});

test.each([
  [`\n\n ${DECLARATION}<r><x/></r>`, 3, 26],
  [`  ${DECLARATION}<r><x/></r>`, 1, 27],
  [`\n${DECLARATION}\n<r><x/></r>`, 3, 4],
  ['\n <r><x/></r>', 2, 5],
])('an issue in %j keeps its line and column', (xml, line, column) => {
  const plugins = [repairSyntax({ leadingSpace: true })];
  expect(module.validateXml(xml, { plugins })[0]).toMatchObject({ path: '/r/x', line, column });
});

test.each([
  '<r><t>&other;</t></r>',
  '<r><t>a & b</t></r>',
  '<r><p:t/></r>',
  `<!---->${DECLARATION}<r/>`,
  '<r><t>\f</t></r>',
])('what is not named stays a fault: %j', (xml) => {
  const plugins = [repairSyntax({ entities: htmlEntities, prefixes: { q: 'urn:q' }, leadingSpace: true })];
  expect(codes(module.validateXml(xml, { plugins }))).toEqual(['syntax']);
});

test('wrong arguments are refused', () => {
  expect(() => repairSyntax({ entities: { '&nbsp;': ' ' } })).toThrow('Leave out "&" and ";"');
  expect(() => repairSyntax({ entities: { bell: '\x07' } })).toThrow('cannot hold');
  expect(() => repairSyntax({ prefixes: { '': 'urn:a' } })).toThrow('use mapNamespaces');
  expect(() => repairSyntax({ prefixes: { xml: 'urn:a' } })).toThrow('cannot be bound');
  expect(() => repairSyntax({ invalidCharacters: true })).toThrow('"drop" or "replace"');
});
