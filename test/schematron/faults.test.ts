import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { generateRules, SchemaError } from 'xsd-pastor';
import { scratchFolder, writeFiles } from '../support/compile.js';
import {
  asserting,
  fires,
  loadRules,
  pattern,
  rule,
  SCH,
  schematron,
  valueOf,
} from '../support/schematron.js';
import { xsd } from '../support/xsd.js';

const FINE = pattern('r', fires(), 'id="p"');
const V = '<let name="v" value="1"/>';
const inFunction = (body: string) => `${FINE}<xsl:function name="f:f">${body}</xsl:function>`;

// In each, the fault is on the second line.
test.each(
  [
    [
      pattern('r', `\n${asserting('a[')}`),
      'XPST0003: it is not XPath from character 3 on: expected an expression',
    ],
    [pattern('r', `\n${asserting("'a' || 'b'")}`), 'XPath 3'],
    [
      pattern('r', `\n${asserting('p:a')}`, 'xmlns:p="urn:p"'),
      'the prefix "p" is not declared. Declare it with <ns>',
    ],
    [pattern('r', `\n${asserting('cuont(a)')}`), 'Did you mean "count"?'],
    [pattern('r', `\n${asserting('f:f(1)')}`), 'nothing declares the function "f:f"'],
    [pattern('r', `\n${asserting('$v')}`) + pattern('r', V + fires()), 'the variable "v" is not defined'],
    [pattern('r', `\n<let name="w" value="$v"/>${V}${fires()}`), '"v" is not defined'],
    [pattern('r', fires('a', `\n${valueOf('$v')}`)), '"v" is not defined'],
    [`<pattern>\n${rule('r[$v]', V + fires())}</pattern>`, '"v" is not defined'],
    [
      `<phase id="a">${V}</phase><phase id="b"><active pattern="p"/></phase>${pattern('r', `\n${asserting('$v')}`, 'id="p"')}`,
      '"v" is not defined',
    ],
    [pattern('r', `${V}\n${V}${fires()}`), '"v" is defined twice'],
    [`${V}\n${V}${FINE}`, '"v" is defined twice'],
    [`${V}<pattern>\n${V}</pattern>`, '"v" is defined twice'],
    [`${V}<phase id="a">\n${V}</phase>${FINE}`, '"v" is defined twice'],
    [`\n<let name="v" value="$v"/>${FINE}`, 'depends on itself'],
    [`\n<let name="v"/>${FINE}`, 'needs the attribute "value"'],
    [`<pattern>\n${rule('ancestor::a', fires())}</pattern>`, 'it is no pattern'],
    ['<pattern>\n<rule><assert test="1"/></rule></pattern>', '<rule> needs the attribute "context"'],
    [pattern('r', '\n<assert/>'), '<assert> needs the attribute "test"'],
    [pattern('r', '\n<asert test="1"/>'), '<asert> is not allowed in <rule>. Did you mean "assert"?'],
    [`<pattern>\n${fires()}</pattern>`, '<report> is not allowed in <pattern>'],
    [pattern('r', '\n<assert xmlns="" test="1"/>'), 'would never run'],
    [`${FINE}<x:group xmlns:x="urn:x">\n${FINE}</x:group>`, 'inside a foreign element'],
    [`\n${pattern('r', fires(), 'documents="@href"')}`, '"documents" of <pattern> is not supported'],
    [pattern('r', '\n<extends rule="x"/>'), 'there is no abstract rule "x"'],
    [
      `<pattern><rule abstract="true" id="x">\n<extends rule="x"/></rule>${rule('r', '<extends rule="x"/>')}</pattern>`,
      'extend itself',
    ],
    ['\n<pattern is-a="x"/>', 'there is no abstract pattern "x"'],
    [`<phase id="a">\n<active pattern="q"/></phase>${FINE}`, 'there is no pattern "q"'],
    [`${FINE}\n${FINE}`, 'another <pattern> has the id "p"'],
    [pattern('r', `\n${fires('a', '', 'diagnostics="d"')}`), 'there is no diagnostic "d"'],
    [`\n<ns prefix="f" uri="urn:g"/>${FINE}`, 'already stands for "urn:f"'],
    [`\n<include href="absent.sch"/>${FINE}`, 'absent.sch was not found'],
    [`\n<include href="https://rules.invalid/a.sch"/>${FINE}`, 'nothing is downloaded'],
    [pattern('r', `\n${asserting("document('absent.xml')")}`), 'absent.xml was not found'],
    [pattern('r', `\n${asserting('document(@href)')}`), 'nothing is opened when rules run'],
    [pattern('r', `\n${asserting("key('k', 1)")}`), 'there is no xsl:key named "k"'],
    [`${FINE}\n<xsl:template match="a"/>`, '<xsl:template> is not supported'],
    [inFunction('\n<xsl:for-each select="1"/>'), '<xsl:for-each> is not supported in <xsl:function>'],
    [inFunction('<xsl:if test="1">\n<xsl:sequence select="$x"/></xsl:if>'), '"x" is not defined'],
    [inFunction('<xsl:param name="a"/>\n<xsl:param name="a"/>'), 'repeats the parameter'],
    [inFunction('\n<xsl:param name="a" as="xs:strin"/>'), 'is not a built-in atomic type'],
    [inFunction('\n<xsl:sequence select="f:f(1)"/>'), 'does not take 1 argument'],
    [inFunction('\n<xsl:choose><xsl:otherwise/></xsl:choose>'), 'must have one or more "when"'],
    [`${inFunction('')}\n<xsl:function name="f:f"/>`, 'the number of parameters of another'],
    [pattern('r', `\n${asserting(`${'('.repeat(50_000)}1${')'.repeat(50_000)}`)}`), 'nested too deeply'],
  ].map(([body, message]) => [message, body]),
)('%s', async (message, body) => {
  const error = await loadRules(body).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SchemaError);
  expect(error.issues).toMatchObject([
    { file: '<text>', line: 2, message: expect.stringContaining(message) },
  ]);
});

test.each([
  [schematron(FINE, 'queryBinding="stx"'), 'the query binding "stx" is not supported'],
  [schematron(FINE, 'defaultPhase="x"'), 'there is no phase "x"'],
  [schematron(''), 'no pattern that could run'],
  ['<schema xmlns="http://www.ascc.net/xml/schematron"/>', 'Schematron 1.5'],
  [`<pattern ${SCH}/>`, 'the root is <pattern>'],
  [xsd(''), 'no Schematron in any appinfo'],
  ['<schema>', 'ends early'],
])('%s is refused', async (text, message) => {
  await expect(generateRules({ schematron: { text }, mode: 'eval' })).rejects.toThrow(message);
});

test('a fault names the included file, and a file cannot include itself', async () => {
  const folder = scratchFolder();
  writeFiles(folder, {
    'a.sch': schematron('<include href="b.sch"/>'),
    'b.sch': `<pattern ${SCH}>\n\n<include href="b.sch"/></pattern>`,
  });
  await expect(generateRules({ schematron: join(folder, 'a.sch'), mode: 'eval' })).rejects.toMatchObject({
    issues: [{ file: join(folder, 'b.sch'), line: 3, message: '"b.sch" includes itself' }],
  });
});

test('an attribute without a meaning is a warning', async () => {
  const warnings: string[] = [];
  const text = schematron(pattern('r', fires('a', '', 'flg="warning"')));
  await generateRules({
    schematron: { text },
    mode: 'eval',
    onWarning: ({ message }) => warnings.push(message),
  });
  expect(warnings).toEqual(['the attribute "flg" of <report> has no meaning. Did you mean "flag"?']);
});
