import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { XmlDocument } from 'libxml2-wasm';
import { asserting, fires, pattern, schematron } from '../support/schematron.js';
import { element, root, sequence, xsd } from '../support/xsd.js';
import { pastorize, project } from './support.js';

const BAD = '<r>\n  <n>0</n>\n  <n>1.5</n>\n</r>';
const cwd = project({
  'list.xsd': xsd(root(sequence([element('n', 'xs:int', 'maxOccurs="9"')]))),
  'a.sch': schematron(
    '<phase id="none"/>' +
      pattern('n', '<assert id="A" test=". &gt; 0" diagnostics="d">Too &lt; small.</assert>', 'id="p"') +
      '<diagnostics><diagnostic id="d">Add one.</diagnostic></diagnostics>',
  ),
  'b.sch': schematron(pattern('/*', fires('B', 'Look.', 'flag="warning"'))),
  'faulty.sch': schematron(pattern('r', `\n${asserting('$v')}`)),
  'good.xml': '<r><n>1</n></r>',
  'bad.xml': BAD,
  'pastorize.config.json': JSON.stringify({
    classPrefix: 'My',
    destination: 'out',
    targets: [{ schema: 'list.xsd' }, { schematron: 'a.sch', module: 'rules' }],
  }),
  'stray.json': JSON.stringify({ schematron: 'a.sch', roots: ['r'] }),
});

test('rules run after the XSD, and show their source lines', async () => {
  const { status, stdout, stderr } = await pastorize(
    cwd,
    'validate -s list.xsd --rules a.sch --rules b.sch bad.xml',
  );
  expect(stdout).toMatch(/^bad.xml:3:3 .*cvc-/);
  expect(stdout).toContain('bad.xml:2:3  /r/n[1]  Too < small. Add one.  [A]\n  2 |   <n>0</n>\n    |   ^\n');
  expect(stdout).toContain('bad.xml:1:1  /r  warning: Look.  [B]');
  expect([status, stderr]).toEqual([1, 'bad.xml has 2 issues and 1 warning\n']);
});

test('warnings alone exit with 0, and a phase applies to the rules that have it', async () => {
  const { status, stdout } = await pastorize(cwd, 'validate -r a.sch -r b.sch --phase none --json bad.xml');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject([
    { valid: true, issues: [{ code: 'B', severity: 'warning', line: 1 }] },
  ]);
});

test('--svrl prints a report whose locations lead to the nodes', async () => {
  const { status, stdout } = await pastorize(cwd, 'validate -r a.sch -r b.sch --svrl bad.xml');
  const [report, document] = [XmlDocument.fromString(stdout), XmlDocument.fromString(BAD)];
  const found = (path: string) => report.find(path, { s: 'http://purl.oclc.org/dsdl/svrl' });
  expect(status).toBe(1);
  expect(found('/s:schematron-output/*[not(@prefix)]').map((node) => node['name'])).toEqual(
    'active-pattern fired-rule failed-assert fired-rule active-pattern fired-rule successful-report'.split(
      ' ',
    ),
  );
  expect(found('//s:failed-assert//s:text').map(({ content }) => content)).toEqual([
    'Add one.',
    'Too < small.',
  ]);
  expect(document.get(found('//s:failed-assert/@location')[0].content)?.content).toBe('0');
  [report, document].forEach((each) => each.dispose());
});

test.each([
  ['validate good.xml', "'-r, --rules <rules>' not specified"],
  ['validate -s list.xsd --svrl good.xml', '--svrl needs --rules'],
  ['validate -r a.sch --phase x good.xml', 'no phase "x"'],
  ['validate -r a.sch --svrl good.xml bad.xml', 'one document'],
  ['schematron faulty.sch', 'faulty.sch:2:1'],
  ['--config stray.json', 'roots is about classes'],
])('%s cannot run', async (command, message) => {
  expect(await pastorize(cwd, command)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('rules are a target beside classes, and have a command', async () => {
  expect((await pastorize(cwd, '--no-format')).status).toBe(0);
  expect(['index.ts', 'rules.ts'].map((name) => existsSync(join(cwd, 'out', name)))).toEqual([true, true]);
  expect((await pastorize(cwd, 'schematron a.sch -d out --module rules --no-format --check')).status).toBe(0);
  expect((await pastorize(cwd, 'schematron b.sch -d out --module rules --no-format --check')).status).toBe(1);
});
