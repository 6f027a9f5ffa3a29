import { describe, expect, test } from '@jest/globals';
import { evaluated, fires, issuesIn, pattern } from '../support/schematron.js';

const DOCUMENT = `<?top x?><r xmlns:p="urn:f" xml:id="root">one<a n="1" k="x"><b n="2">2</b><!--note--><b n="3">x</b></a>two<a n="4" k="y"><?pi y?><p:c n="5"><b n="6">1.5</b></p:c></a></r><!--end-->`;

test.each([
  ['/', '/'],
  ['document-node()', '/'],
  ['/r | /a', '/r'],
  ['a/b', '/r/a[1]/b[1] /r/a[1]/b[2]'],
  ['r//f:*//b', '/r/a[2]/c/b'],
  ['//b[2]', '/r/a[1]/b[2]'],
  ['b[last()]', '/r/a[1]/b[2] /r/a[2]/c/b'],
  ['*[@n > 2][1]', '/r/a[1]/b[2] /r/a[2] /r/a[2]/c /r/a[2]/c/b'],
  ['b[number(@n) - 1]', '/r/a[1]/b[1] /r/a[1]/b[2]'],
  ['a[b/@n = current()/@n + 1]', '/r/a[1]'],
  ['(a | f:c)/b[1]', '/r/a[1]/b[1] /r/a[2]/c/b'],
  ['(//b)[3]', '/r/a[2]/c/b'],
  ['a/descendant::b[1]', '/r/a[1]/b[1] /r/a[2]/c/b'],
  ['b except a/b', '/r/a[2]/c/b'],
  ['@k', '/r/a[1]/@k /r/a[2]/@k'],
  ['f:c//@*', '/r/a[2]/c/@n /r/a[2]/c/b/@n'],
  ['r/text()', '/r/text()[1] /r/text()[2]'],
  ['comment()', '/r/a[1]/comment() /comment()'],
  ["processing-instruction('pi')", '/r/a[2]/processing-instruction(pi)'],
  ['/node()', '/processing-instruction(top) /r /comment()'],
  ["id('root')/a[2]", '/r/a[2]'],
  ["key('k', 'y')//b", '/r/a[2]/c/b'],
])('the context %s', async (context, paths) => {
  const issues = await issuesIn(
    DOCUMENT,
    `<xsl:key name="k" match="a" use="@k"/>${pattern(context, fires())}`,
  );
  expect(issues.map(({ path }) => path).join(' ')).toBe(paths);
});

test('under xpath2 any path is a context', async () => {
  expect(await issuesIn(DOCUMENT, pattern('f:c/..', fires()), 'queryBinding="xpath2"')).toMatchObject([
    { path: '/r/a[2]' },
  ]);
});

test.each([
  ['.', 'one2xtwo1.5'],
  ['//b/@n, //@k', '2 3 6 x y'],
  ['//b[1]/@n, (//b)[1]/@n', '2 6 2'],
  ['//(b | f:c)/@n', '2 3 5 6'],
  ['//b[@n = 6]/(preceding::*, ancestor::a)/@n', '1 2 3 4'],
  ['//f:c/preceding::b[1]/@n, //f:c/preceding::a/@n, a[1]/@k/following::b[1]/@n', '3 1 2'],
  ['a[2]/preceding::node()[position() < 5]/string()', 'note x x two'],
  ['text()[1]/following-sibling::*[2]/@n, text()[2]/preceding-sibling::a/@n', '4 1'],
  ['a[1]/b[2]/preceding-sibling::node()[1], count(/node())', 'note 3'],
  ['//b[@n = current()/a[2]/@n + 2]', '1.5'],
  ['for $a in a return count(//*[@n > $a/@n])', '5 2'],
  ['namespace::*/name(), namespace::p/string(), namespace-uri-for-prefix("p", a[1])', 'xml p urn:f urn:f'],
  ['generate-id(a[1]) = generate-id(//b[@n = 2]/..), generate-id(a[1]) = generate-id(a[2])', 'true false'],
  [
    `//@k/contains('${'a b '.repeat(50)}y', .), //@k/contains('${'a b '.repeat(50)}x', .)`,
    'false true true false',
  ],
  ["replace('abab', '(?:a)(b)', '$1'), string-join((1, 2.50), '-')", 'bb 1-2.5'],
  [
    '//b/(. = (for $i in 1 to 20 return string($i))), //b/(number(@n) = (3 to 30))',
    'true false false false true true',
  ],
  ['0.1 + 0.2, 1 div 4, 1e7', '0.3 0.25 1.0E7'],
  [
    "format-number(1234567.125, '#,##0.00'), format-number(-0.5, '0.#;(0.#)'), format-number(0.256, '#%')",
    '1,234,567.12 (0.5) 26%',
  ],
  [
    "format-number(7, '000'), format-number(0.5, '#.##'), format-number((), '0'), format-number(-2, '0.0')",
    '007 .5 NaN -2.0',
  ],
])('%s is %s', async (select, value) => {
  expect(await evaluated(select, DOCUMENT)).toBe(value);
});

test('a parent of many children finds them by name', async () => {
  const xml = `<r>${'<a/><b/>'.repeat(100)}<c/></r>`;
  expect(
    await evaluated('count(b), count(c/preceding-sibling::a), count(a[100]/following-sibling::b)', xml),
  ).toBe('100 100 1');
});

test('a path from many nodes gives the same when it is followed from its end', async () => {
  const lines = `${'<a><b/></a>'.repeat(20)}<a><b><c n="1"/></b><x><c n="2"/></x><a><b><c n="3"/></b></a><b><c n="4"/></b></a>`;
  const xml = `<r><b><c n="0"/></b><g>${lines}<z><b><c n="5"/></b></z></g><g>${lines}</g></r>`;
  const paths = [
    'g[1]/a/b/c/@n',
    '(//g)[1]//a/b/c/@n',
    '(g/a | g/z)/b/c/@n',
    'reverse(g[2]/a)/b/c/@n',
    'g/a/b/@c',
    'boolean(g/a/x/c)',
  ];
  expect(await evaluated(paths.join(", '|', "), xml)).toBe('1 4 | 1 3 4 | 1 4 5 1 4 | 1 4 | | true');
});

describe('under the binding xslt', () => {
  test.each([
    ['//b', '2'],
    ["concat(//b, '-', name(*), '-', string-length(//@k))", '2-a-1'],
    ['//b + 1', '3'],
    ['missing + 1', 'NaN'],
    ['sum(//b)', 'NaN'],
    ["'10' > '9'", 'true'],
    ['//b > 1.9', 'true'],
    ['//b[2] > 1', 'false'],
    ["1 = '1.0'", 'true'],
    ["missing = false() and 'x' = true()", 'true'],
    ['0.1 + 0.2 = 0.3', 'false'],
    ['1 div 0', 'Infinity'],
    ['1000 * 10000', '10000000'],
    ["substring(12345, '2', //b)", '23'],
    ['true() + 1', '2'],
    ["count(key('n', 2) | key('n', //b/@n))", '3'],
  ])('%s is %s', async (select, value) => {
    expect(await evaluated(select, DOCUMENT, '<xsl:key name="n" match="*" use="@n"/>', '')).toBe(value);
  });
});

describe('XSLT', () => {
  const declarations = `
    <xsl:function name="f:factorial" as="xs:integer">
      <xsl:param name="n" as="xs:integer"/>
      <xsl:choose>
        <xsl:when test="$n le 1">1</xsl:when>
        <xsl:otherwise><xsl:variable name="n" select="$n - 1"/><xsl:value-of select="($n + 1) * f:factorial($n)"/></xsl:otherwise>
      </xsl:choose>
    </xsl:function>
    <xsl:function name="f:list"><xsl:param name="a"/><xsl:if test="$a">!</xsl:if><xsl:value-of select="$a" separator="+"/></xsl:function>
    <xsl:function name="own:list" xmlns:own="urn:f" xmlns:t="http://www.w3.org/2001/XMLSchema" as="t:double">
      <xsl:variable name="unused" select="1 div 0"/>
      <xsl:variable name="tree"><xsl:sequence select="1, 2"/><xsl:text>3</xsl:text></xsl:variable>
      <xsl:sequence select="t:integer(string-length($tree)) + $global"/>
    </xsl:function>
    <xsl:function name="f:endless"><xsl:sequence select="f:endless()"/></xsl:function>
    <xsl:function name="f:contextless"><xsl:sequence select="/r"/></xsl:function>
    <let name="global" value="count(//b)"/>
    <xsl:key name="f:byNumber" match="b" use="xs:integer(@n)"/>
    <xsl:key name="f:byNumber" match="a"><xsl:sequence select="xs:integer(@n), 2"/></xsl:key>`;

  test.each([
    ['f:factorial(20), f:factorial(a[2]/@n)', '2432902008176640000 24'],
    ['f:list((//b, 7))', '!2+x+1.5+7'],
    ['f:list(), f:list() instance of xs:double', '7 true'],
    [
      "key('f:byNumber', (6, 2.0))/@n, '|', key('f:byNumber', '2'), key('f:byNumber', 2, a[2])/@n",
      '1 2 4 6 | 4',
    ],
    ["count(document('')/*/*:let), doc-available('absent.xml')", '1 false'],
    ["f:factorial('1')", '(XPTY0004: expected xs:integer, but found the xs:string "1")'],
    ['f:endless()', '(limit: it is nested too deeply, or its result is too large)'],
    ['f:contextless()', expect.stringContaining('XPDY0002')],
  ])('%s', async (select, value) => {
    expect(await evaluated(select, DOCUMENT, declarations)).toEqual(value);
  });
});
