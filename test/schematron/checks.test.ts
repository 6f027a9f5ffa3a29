import { beforeAll, expect, test } from '@jest/globals';
import { DOMParser } from '@xmldom/xmldom';
import { action, check, mapNamespaces, onWarning, validateDom, xs } from 'xsd-pastor/runtime';
import { brief, codes, issuesOf, loadRoot, write } from '../support/documents.js';
import { asserting, fires, loadRules, pattern } from '../support/schematron.js';
import { attribute, element, sequence } from '../support/xsd.js';

const GOOD = '<r note="n"><n>1</n><n>2</n></r>';
const WARNED = '<r><n>1</n><n>2</n></r>';
const BAD = '<r>\n<n>1</n>\n<n>0</n></r>';

let module, rules;
beforeAll(async () => {
  module = await loadRoot(
    sequence([element('n', 'xs:int', 'maxOccurs="9"')]) + attribute('note', 'default="none"'),
  );
  rules = await loadRules(
    '<phase id="hints"><active pattern="hint"/></phase>' +
      pattern('r', asserting('@note', 'note', 'flag="warning"'), 'id="hint"') +
      pattern('n', asserting('. > 0', 'positive')),
  );
});

function collecting() {
  const warnings: object[] = [];
  return { warnings, checks: [rules, onWarning((warning) => warnings.push(warning))] };
}

test('an error makes reading throw, and comes before the warnings', () => {
  expect(issuesOf(() => module.parseXml(BAD, { checks: [rules] }))).toMatchObject([
    { code: 'positive', path: '/r/n[2]', line: 3, column: 1, severity: 'error' },
    { code: 'note', path: '/r', line: 1, severity: 'warning' },
  ]);
  expect(module.validateXml(GOOD, { checks: [rules] })).toEqual([]);
  expect(codes(module.validateXml(BAD, { checks: [rules.inPhase('hints')] }))).toEqual(['note']);
});

test.each([
  ['reading', (options) => module.parseXml(WARNED, options)],
  ['lenient reading', (options) => module.parseXml(BAD, { ...options, lenient: true })],
  ['writing', (options) => module.parseXml(WARNED).toXml(options)],
  ['writing what was preserved', (options) => module.parseXml(WARNED, { preserve: true }).toXml(options)],
  ['reading JSON', (options) => module.parseJson(JSON.stringify(module.parseXml(WARNED)), options)],
])('%s succeeds with a warning, and tells of it once', (_, run) => {
  const { warnings, checks } = collecting();
  expect(run({ checks })).toBeTruthy();
  expect(brief(warnings)).toEqual(['note /r']);
});

test('objects are checked by validate, by writing and by the rules themselves', () => {
  const root = module.parseXml(BAD);
  expect(brief(root.validate({ checks: [rules] }))).toEqual(['positive /r/n[2]', 'note /r']);
  expect(codes(issuesOf(() => write(root, { checks: [rules] })))).toEqual(['positive', 'note']);
  root.n = Array(10).fill(-1);
  // The XSD allows nine, which is not the rules' concern.
  expect(codes(rules.validate(root))).toEqual(['note', ...Array(10).fill('positive')]);
  root.n = [{}];
  expect(rules.validate(root)).toMatchObject([
    { path: '/r/n[1]', message: expect.stringContaining('a plain object') },
  ]);
});

test('issues on objects have their fields, and no line', async () => {
  const everywhere = await loadRules(
    pattern('/ | @note | n[2]/text()', fires('a', '', 'role="info"')) + pattern('n[2]', fires('b')),
  );
  const fieldsIn = (issues) => issues.map(({ fields, line }) => line ?? fields);
  for (const preserve of [false, true]) {
    const root = module.parseXml(GOOD, { preserve });
    expect(fieldsIn(everywhere.validate(root))).toEqual([[], ['note'], ['n', 1], ['n', 1]]);
    expect(fieldsIn(root.validate({ checks: [everywhere] }))).toEqual([['n', 1], [], ['note'], ['n', 1]]);
    expect(fieldsIn(issuesOf(() => root.toXml({ checks: [everywhere] })))).toEqual([
      ['n', 1],
      [],
      ['note'],
      ['n', 1],
    ]);
  }
  const warning = check(xs.int, { code: 'mine', message: '', severity: 'warning', test: (n) => n < 2 });
  expect(module.parseXml(GOOD).validate({ checks: [warning] })).toMatchObject([
    { fields: ['n', 1], found: '2' },
  ]);
});

test('rules run after the XSD, in streams too, and see what plugins made of the document', async () => {
  const xml = '<r xmlns="urn:old" note="" other=""><n>0</n></r>';
  const options = { checks: [rules], plugins: [mapNamespaces({ 'urn:old': '' })] };
  const issues = await module.validateXmlStream([...xml], options);
  expect(issues.map(({ path, column }) => `${path} ${column}`)).toEqual(['/r/@other 28', '/r/n 37']);
});

test('rules apply to a DOM, and end a stream of records', async () => {
  const dom = new DOMParser().parseFromString(BAD, 'text/xml');
  expect(brief(validateDom(module.schema, dom, { checks: [rules] }))).toEqual([
    'positive /r/n[2]',
    'note /r',
  ]);
  const { warnings, checks } = collecting();
  const count = async (xml: string) => {
    let records = 0;
    for await (const record of module.streamXml([xml], module.R, { checks })) records += record.n.length;
    return records;
  };
  expect([await count(WARNED), codes(warnings)]).toEqual([2, ['note']]);
  await expect(count(BAD)).rejects.toMatchObject({ name: 'XmlError' });
});

test('the limit on issues holds for rules and the XSD together', () => {
  const issues = module.validateXml('<r note="" other=""><n>0</n><n>0</n></r>', {
    checks: [rules],
    limits: { issues: 2 },
  });
  expect(codes(issues).slice(1)).toEqual(['positive', 'limit']);
});

test("a user's check may be a warning, which holds back no other hook", () => {
  const facet = { code: 'mine', message: 'odd', severity: 'warning', test: () => false } as const;
  const { warnings, checks } = collecting();
  const own = [
    check(xs.int, facet),
    action(xs.int, (n) => n * 10),
    check(module.R, { ...facet, severity: 'info' }),
  ];
  expect(module.parseXml(GOOD, { checks: [...own, ...checks] }).n).toEqual([10, 20]);
  expect(warnings).toMatchObject([
    { path: '/r/n[1]', severity: 'warning', column: 13 },
    { path: '/r/n[2]', severity: 'warning' },
    { path: '/r', severity: 'info' },
  ]);
  expect(codes(module.validateXml(GOOD, { checks: own, limits: { issues: 1 } }))).toEqual(['mine', 'limit']);
  expect(() => check(xs.int, { ...facet, severity: 'warn' as never })).toThrow(
    'the severity of a check must be',
  );
});
