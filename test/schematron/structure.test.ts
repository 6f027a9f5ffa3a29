import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { generateRules } from 'xsd-pastor';
import { scratchFolder, writeFiles } from '../support/compile.js';
import { brief, codes } from '../support/documents.js';
import {
  asserting,
  fires,
  issuesIn,
  loadRules,
  pattern,
  rule,
  SCH,
  schematron,
  valueOf,
} from '../support/schematron.js';
import { xsd } from '../support/xsd.js';

const messages = (issues) => issues.map(({ message }) => message);

async function loadFiles(files: Record<string, string>, entry = 'main.sch') {
  const folder = scratchFolder();
  writeFiles(folder, files);
  return (await generateRules({ schematron: join(folder, entry), mode: 'eval' })).rules;
}

test('an issue has the id, the message, the place and the severity', async () => {
  const body = pattern(
    'b',
    '<assert id="B1" test="@n > 1">A <name/>\n has <emph>n</emph> = <value-of select="@n"/>.</assert>',
  );
  expect(await issuesIn('<r>\n<b n="2"/>\n <b n="1"/></r>', body)).toEqual([
    { code: 'B1', message: 'A b has n = 1.', path: '/r/b[2]', line: 3, column: 2, severity: 'error' },
  ]);
});

test.each([
  ['', 'error'],
  ['flag="fatal" role="warning"', 'error'],
  ['flag="warning"', 'warning'],
  ['role="WARN"', 'warning'],
  ['flag="mine" role="information"', 'info'],
  ['flag="mine"', 'error'],
])('%s gives the severity %s', async (attributes, severity) => {
  expect(await issuesIn('<r/>', pattern('r', fires('a', '', attributes)))).toMatchObject([{ severity }]);
});

test('an assertion without an id or a text is still told apart', async () => {
  expect(await issuesIn('<r/>', pattern('r', '<assert test="a"/><report test="not(b)"/>'))).toMatchObject([
    { code: 'assert', message: 'the test a is false' },
    { code: 'report', message: 'the test not(b) is true' },
  ]);
});

test('diagnostics see the variables of the rule, and subject moves the issue', async () => {
  const body =
    pattern(
      'r',
      `<let name="n" value="count(*)"/>${fires('a', 'Wrong.', 'diagnostics="d e" subject="b/@x"')}`,
    ) +
    `<diagnostics><diagnostic id="d">Has ${valueOf('$n')}.</diagnostic><diagnostic id="e"><name path="*[1]"/>!</diagnostic></diagnostics>`;
  expect(await issuesIn('<r><a/><b x=""/></r>', body)).toMatchObject([
    { message: 'Wrong. Has 2. a!', path: '/r/b/@x', column: 11 },
  ]);
});

test('in each pattern only the first rule that matches a node fires', async () => {
  const body = `<pattern>${rule('a[@x]', fires('x'))}${rule('*', fires('any'))}${rule('a', fires('never'))}</pattern>`;
  expect(brief(await issuesIn('<r><a x=""/><a/></r>', body + pattern('a', fires('other'))))).toEqual([
    'any /r',
    'x /r/a[1]',
    'other /r/a[1]',
    'any /r/a[2]',
    'other /r/a[2]',
  ]);
});

describe('phases', () => {
  const phase = (id: string, value: number, ...patterns: string[]) =>
    `<phase id="${id}"><let name="v" value="${value}"/>${patterns.map((each) => `<active pattern="${each}"/>`).join('')}</phase>`;
  const body =
    phase('one', 1, 'p') +
    phase('both', 2, 'p', 'q') +
    pattern('r', fires('p', valueOf('$v')), 'id="p"') +
    pattern('r', fires('q', 'q'), 'id="q"');

  test('choose patterns and variables', async () => {
    const rules = await loadRules(body, 'defaultPhase="one"');
    expect(rules.phases).toEqual(['one', 'both']);
    expect(messages(rules.validate('<r/>'))).toEqual(['1']);
    expect(messages(rules.validate('<r/>', { phase: 'both' }))).toEqual(['2', 'q']);
    expect(messages(rules.inPhase('both').validate('<r/>'))).toEqual(['2', 'q']);
    expect(messages(rules.validate('<r/>', { phase: '#ALL' }))).toEqual([
      expect.stringContaining('"v" is not defined'),
      'q',
    ]);
  });

  test('an unknown phase or option is refused', async () => {
    const rules = await loadRules(body);
    expect(() => rules.validate('<r/>', { phase: 'two' })).toThrow(
      'no phase "two". Give "one", "both" or "#ALL"',
    );
    expect(() => rules.inPhase('two')).toThrow(TypeError);
    expect(() => rules.validate('<r/>', { phaze: 'one' } as object)).toThrow('Did you mean "phase"?');
  });
});

test('variables have their scopes, and those outside rules see the document', async () => {
  const body = `<let name="late" value="$early + 1"/><let name="early" value="count(r/a)"/>
    <pattern><let name="own" value="'first'"/><let name="shared" value="name(*)"/>${rule('r', fires('a', valueOf('$own, $late')))}</pattern>
    <pattern><let name="own" value="'second'"/>${rule('a[$early = 2][1]', `<let name="early" value="$early * 10"/>${fires('b', valueOf('$own, $early, $shared'))}`)}</pattern>`;
  expect(messages(await issuesIn('<r><a/><a/></r>', body))).toEqual(['first 3', 'second 20 r']);
});

test('paths that are spelt alike keep their own variables, and nothing is kept between documents', async () => {
  const counting = (n: number) =>
    pattern(
      'r',
      `<let name="n" value="${n}"/>${fires('a', valueOf('count(//a[. > $n]), count(//a[. > 0])'))}`,
    );
  const rules = await loadRules(counting(1) + counting(2));
  expect(messages(rules.validate('<r><a>2</a><a>3</a></r>'))).toEqual(['2 2', '1 2']);
  expect(messages(rules.validate('<r><a>2</a></r>'))).toEqual(['1 1', '0 1']);
});

test('a variable may hold elements', async () => {
  const body = `<let name="units"><f:u xmlns:f="urn:f" id="kg">kilo &amp; gram</f:u><u xmlns="" id="m"/></let>`;
  const report = fires('a', valueOf('$units/f:u, $units/u/@id, count($units/*)'));
  expect(messages(await issuesIn('<r/>', body + pattern('r', report)))).toEqual(['kilo & gram m 2']);
});

test('abstract patterns take parameters, and abstract rules extend each other', async () => {
  const body = `<pattern abstract="true" id="list">
      <rule abstract="true" id="named"><let name="n" value="count($item)"/><extends rule="base"/></rule>
      <rule abstract="true" id="base">${asserting('$n >= $item_min', 'few')}</rule>
      ${rule('$list', '<extends rule="named"/>')}</pattern>
    ${['a', 'b'].map((name, i) => `<pattern is-a="list"><param name="list" value="${name}"/><param name="item" value="i"/><param name="item_min" value="${i + 1}"/></pattern>`).join('')}`;
  expect(brief(await issuesIn('<r><a><i/></a><b><i/></b></r>', body))).toEqual(['few /r/b']);
});

test('include and extends follow paths from the file that they stand in', async () => {
  const rules = await loadFiles({
    'main.sch': schematron('<include href="parts/pattern.sch"/><include href="parts/library.sch#second"/>'),
    'parts/pattern.sch': `<pattern ${SCH}><include href="deeper/rule.sch"/></pattern>`,
    'parts/deeper/rule.sch': `<rule ${SCH} context="r"><extends href="../base.sch"/></rule>`,
    'parts/base.sch': `<rule ${SCH} abstract="true" id="b">${asserting("@c = document('codes.xml')/*/*", 'code')}</rule>`,
    'parts/codes.xml': '<codes><c>A</c></codes>',
    'parts/library.sch': schematron(
      pattern('r', fires('first')) + pattern('r', fires('second'), 'id="second"'),
    ),
  });
  expect(codes(rules.validate('<r c="A"/>'))).toEqual(['second']);
  expect(codes(rules.validate('<r c="B"/>'))).toEqual(['code', 'second']);
});

test('an XSD gives the rules in its appinfo, and in that of what it includes', async () => {
  const appinfo = (content: string) => `<xs:annotation><xs:appinfo>${content}</xs:appinfo></xs:annotation>`;
  const rules = await loadFiles(
    {
      'main.xsd':
        xsd(`${appinfo(`<ns ${SCH} prefix="p" uri="urn:p"/>`)}<xs:include schemaLocation="part.xsd"/>
        <xs:element name="r">${appinfo(pattern('r', asserting('p:a', 'main'), SCH))}</xs:element>`),
      'part.xsd': xsd(
        `<xs:element name="b">${appinfo(`<rule ${SCH} context="b">${fires('part')}</rule>`)}</xs:element>`,
      ),
    },
    'main.xsd',
  );
  expect(codes(rules.validate('<r><b/></r>'))).toEqual(['main', 'part']);
  expect(rules.validate('<r><a xmlns="urn:p"/></r>')).toEqual([]);
});

describe('a dynamic error', () => {
  test('is an error of its assertion, and the others still run', async () => {
    const body = `<let name="bad" value="xs:date(@d)"/>${asserting('(1, 2)[. div 0]', 'zero', 'flag="warning"')}
      ${asserting('position() = 1', 'fine')}${asserting('exists($bad)', 'date')}${fires('last', `is ${valueOf('$bad')}`)}`;
    expect(await issuesIn('<r d="x"/>', pattern('r', body))).toMatchObject([
      { code: 'zero', severity: 'error', message: expect.stringContaining('FOAR0001: division by zero') },
      { code: 'date', message: expect.stringContaining('FORG0001') },
      { code: 'last', message: expect.stringMatching(/^is \(FORG0001/) },
    ]);
  });

  test('in a context is an issue, and the next rule is tried', async () => {
    const body = `<pattern>${rule('a[@n > 1]', fires('big'))}${rule('a', fires('any'))}</pattern>`;
    expect(brief(await issuesIn('<r><a n="x"/><a n="2"/></r>', body))).toEqual([
      'rule /r/a[1]',
      'any /r/a[1]',
      'big /r/a[2]',
    ]);
  });
});

describe('limits', () => {
  const many = `<r>${'<a/>'.repeat(5)}<b/></r>`;

  test('stop a run at too many errors, and warnings hide none', async () => {
    const warning = await loadRules(
      pattern('a', fires('w', '', 'flag="warning"')) + pattern('b', fires('e')),
    );
    const issues = warning.validate(many, { limits: { issues: 2 } });
    expect(issues.map(({ code, severity }) => `${code} ${severity}`)).toEqual([
      'w warning',
      'w warning',
      'limit warning',
      'e error',
    ]);
    const failing = await loadRules(pattern('*', fires('e')));
    expect(codes(failing.validate(many, { limits: { issues: 2 } }))).toEqual(['e', 'e', 'limit']);
  });

  test('hold for the document, whose faults are issues', async () => {
    const rules = await loadRules(pattern('r', asserting('xs:decimal(@n) > 0')));
    expect(rules.validate(many, { limits: { depth: 1 } })).toMatchObject([
      { code: 'limit', severity: 'error' },
    ]);
    expect(rules.validate('<r>\n</a>')).toMatchObject([{ code: 'syntax', line: 2 }]);
    expect(rules.validate(Buffer.from('<r n="12345"/>'))).toEqual([]);
    expect(messages(rules.validate('<r n="12345"/>', { limits: { digits: 4 } }))).toEqual([
      expect.stringContaining('digits'),
    ]);
  });

  test('no depth overflows the stack', async () => {
    const rules = await loadRules(
      pattern('/a', asserting("count(.//node()) = 20000 and . = 'x' and not(.//text()/following::*)")),
    );
    expect(
      rules.validate(`${'<a>'.repeat(20_000)}x${'</a>'.repeat(20_000)}`, { limits: { depth: Infinity } }),
    ).toEqual([]);
  });
});
