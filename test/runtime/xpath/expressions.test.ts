import { describe, expect, test } from '@jest/globals';
import { assert, attribute, element, root, sequence, XMLNS_XSI } from '../../support/xsd.js';
import { loadXsd11 } from '../../support/documents.js';

const types = `
  <xs:simpleType name="Ints"><xs:list itemType="xs:int"/></xs:simpleType>
  <xs:simpleType name="Either"><xs:union memberTypes="xs:date xs:int xs:token"/></xs:simpleType>`;
const content =
  sequence([
    element('n', 'xs:decimal', 'maxOccurs="9"'),
    element('list', 'Ints'),
    element('either', 'Either', 'maxOccurs="9"'),
    element('name', 'xs:QName'),
    element('none', 'xs:int', 'nillable="true"'),
    element('usual', 'xs:int', 'default="7"'),
    `<xs:element name="box"><xs:complexType>${sequence([element('n', 'xs:int', 'maxOccurs="9"')])}</xs:complexType></xs:element>`,
    '<xs:any processContents="skip"/>',
  ]) +
  attribute('big', 'type="xs:long"') +
  attribute('day', 'type="xs:date"') +
  attribute('off', 'type="xs:boolean"') +
  attribute('unit', 'type="xs:token" default="kg"');
const document = `<r ${XMLNS_XSI} xmlns:o="urn:outer" big="9007199254740993" day="2024-01-31" off="0">
  <n>0.1</n><n> 0.20 </n><list>3 1 2</list><either>2024-02-29</either><either>12</either><either> a  b </either>
  <name xmlns:i="urn:p">i:x</name><none xsi:nil="true"/><usual/><box> <n>10</n> <n>9</n> </box>
  <o:free xml:lang="en-GB" xml:base="http://example.org/a/b" k="5">a<!-- c -->b<i xml:base="../c">c</i></o:free></r>`;

async function messagesOf(expression: string): Promise<string[]> {
  const module = await loadXsd11(
    types + root(content + assert(expression)),
    'xmlns:p="urn:p" xmlns:q="urn:outer"',
  );
  return module.validateXml(document).map(({ message }) => message);
}

const truths = {
  'typed values': `
    n[1] + n[2] = 0.3 and sum(n) eq 0.3 and avg(n) eq 0.15
    @big ne 9007199254740992 and @big + 1 = 9007199254740994 and string(@big * 10) = '90071992547409930'
    box/n[1] gt box/n[2] and max(box/n) = 10
    count(data(list)) = 3 and list = 2 and data(list) instance of xs:int+
    data(either[1]) instance of xs:date and data(either[2]) instance of xs:int and either[3] eq 'a b'
    name eq xs:QName('p:x') and prefix-from-QName(name) = 'i'
    nilled(none) and empty(data(none)) and not(nilled(usual)) and empty(nilled(@day))
    usual eq 7 and @unit eq 'kg'
    @off and not(data(@off)) and @off = false()
    string(n[2]) = '0.20' and xs:string(n[2]) = '0.2'
    @day instance of attribute(day, xs:date) and not(@day instance of attribute(*, xs:string))
    usual instance of element(*, xs:decimal) and count(element(*, xs:decimal)) = 3
    data(.) instance of xs:untypedAtomic and . instance of element(r, xs:anyType) and empty($value)
    q:free/@k = 5.0 and (q:free/@k + 1) instance of xs:double and q:free/@k eq '5'`,
  paths: `
    empty(..) and root(box/n[1]) is . and empty(ancestor::*) and empty(following::*)
    count(.//n) = 4 and count(.//n[1]) = 2 and (.//n)[last()] = 9 and count(.//n/..) = 2
    empty(text()) and count(q:free/text()) = 1 and q:free = 'abc' and empty(.//comment())
    string-join((box | n | list)/name(), ' ') = 'n n list box'
    count(* except n) = 9 and count(* intersect .//n) = 2 and n[1] << box and @big << n[1]
    name(box/preceding-sibling::*[1]) = 'usual' and name((box/preceding-sibling::*)[1]) = 'n'
    count(box/n[2]/preceding::n) = 3 and count(n[1]/following::n) = 3 and count(box/n/ancestor-or-self::*) = 4
    count(q:*) = 1 and count(*:n) = 2 and count(@*) = 4 and count(attribute()) = 4 and @day/.. is .
    n[1 + 1] = 0.2 and n[2.0] = 0.2 and empty(n[1.5]) and n[position() lt last()] = 0.1
    count(box/n/(. * 0)) = 2 and count(n/(../box)) = 1 and deep-equal((1, 2, 3)[. gt 1][1], 2)
    count(@day/following::n) = 4 and @day/following::*[1] is n[1] and empty(@day/self::*) and count(@day/ancestor-or-self::*) = 1
    child :: box and @ day (: it's (: nested :) :) and empty(text ( )) and 1 eq+1 and string-length('@ ( )') = 5
    none instance of element(*, xs:int ?) and not(none instance of element(*, xs:int))
    every $a in box/n, $b in n satisfies $a > $b
    some $value in data(list) satisfies $value = 1
    deep-equal(for $a in 1 to 2, $b in ($a, 5) return $a * $b, (1, 5, 4, 10))
    if (0.0) then false() else if (xs:double('NaN')) then false() else not(xs:untypedAtomic(''))
    every $i in (1, 2) satisfies (n[$i] and n[$i] = $i div 10)
    not(none eq 1) and empty(none eq 1) and not(() = ()) and (1, 2) != (1, 2)`,
  numbers: `
    7 idiv -2 = -3 and -7 mod 2 = -1 and 5.5 mod 2 = 1.5 and 1 div 8 = 0.125 and 10 - 3 - 2 = 5
    starts-with(string(2 div 3), '0.666666666666666666666666')
    (4 div 2) instance of xs:decimal and not((4 div 2) instance of xs:integer) and count(n) instance of xs:integer
    1e0 div 0 = xs:double('INF') and not(xs:double('NaN') = xs:double('NaN')) and 0.1e0 + 0.2e0 != 0.3e0
    xs:float('0.1') = 0.1 and xs:float('0.1') != 0.1e0 and string(xs:float('0.1')) = '0.1'
    round(2.5) = 3 and round(-2.5) = -2 and floor(-0.5) = -1 and ceiling(0.1) = 1 and abs(-1.5) = 1.5
    round-half-to-even(2.5) = 2 and round-half-to-even(35612.25, -2) = 35600 and round-half-to-even(3.567812e3, 2) = 3567.81e0
    string(1e6) = '1.0E6' and string(1.5e-7) = '1.5E-7' and string(100e0) = '100' and string(-0e0) = '-0' and .5 = 0.5
    string(number('x')) = 'NaN' and number(true()) = 1 and n[1]/number() = 0.1e0
    sum(()) = 0 and empty(sum((), ())) and empty(avg(())) and min((3, 2e0, 1)) instance of xs:double
    string(max((1, xs:double('NaN'), 2))) = 'NaN' and max(('a', 'b')) = 'b' and empty(3 to 1)`,
  casts: `
    xs:int(' 12 ') = 12 and xs:integer(-1.9) = -1 and xs:decimal(1e2) = 100 and xs:boolean('1') and xs:int(true()) = 1
    not(300 castable as xs:byte) and not('1.0' castable as xs:integer) and not(() castable as xs:int) and () castable as xs:int?
    not(@day castable as xs:time) and not(@day castable as xs:int) and not(xs:anyURI('1') castable as xs:int)
    string(xs:gYearMonth(@day)) = '2024-01' and string(xs:dateTime(@day)) = '2024-01-31T00:00:00'
    string(xs:base64Binary(xs:hexBinary('ff00'))) = '/wA=' and string(xs:hexBinary('ff')) = 'FF' and xs:hexBinary('ff') = xs:hexBinary('FF')
    xs:token(' a  b ') = 'a b' and xs:NCName('a') instance of xs:string and 1 instance of xs:anyAtomicType
    string(xs:yearMonthDuration(xs:duration('P14M3D'))) = 'P1Y2M' and (1 treat as xs:decimal) = 1
    not('2024-01-01T00:00:00' castable as xs:dateTimeStamp) and () instance of empty-sequence() and not(1 castable as xs:error)`,
  dates: `
    @day + xs:yearMonthDuration('P1M') eq either[1] and either[1] - @day eq xs:dayTimeDuration('P29D')
    string(xs:dateTime('0001-01-01T00:00:00.5Z') - xs:dayTimeDuration('PT1S')) = '0000-12-31T23:59:59.5Z'
    string(xs:date('-12345-03-01') - xs:dayTimeDuration('P1D')) = '-12345-02-28'
    string(xs:time('23:30:00+01:00') + xs:dayTimeDuration('PT1H')) = '00:30:00+01:00'
    string(xs:dateTime('1999-12-31T24:00:00')) = '2000-01-01T00:00:00' and xs:time('24:00:00') eq xs:time('00:00:00')
    xs:dateTime('2024-01-01T01:00:00+01:00') eq xs:dateTime('2024-01-01T00:00:00') and xs:gDay('---31') eq xs:gDay('---31Z')
    year-from-date(@day) = 2024 and day-from-date(@day) = 31 and seconds-from-time(xs:time('01:02:03.5')) = 3.5
    string(timezone-from-date(xs:date('2024-01-01-05:30'))) = '-PT5H30M' and empty(timezone-from-date(@day))
    days-from-duration(xs:duration('-PT49H')) = -2 and months-from-duration(xs:duration('P14M')) = 2
    string(xs:yearMonthDuration('P2Y11M') * 2.3) = 'P6Y9M' and xs:dayTimeDuration('P1D') div xs:dayTimeDuration('PT8H') = 3
    string(sum((xs:dayTimeDuration('PT36H'), xs:dayTimeDuration('PT0.5S')))) = 'P1DT12H0.5S' and xs:duration('P1Y') eq xs:yearMonthDuration('P12M')
    string(adjust-date-to-timezone(xs:date('2002-03-07-07:00'), xs:dayTimeDuration('-PT10H'))) = '2002-03-06-10:00'
    string(adjust-time-to-timezone(xs:time('10:00:00-07:00'), ())) = '10:00:00' and string(dateTime(@day, xs:time('01:00:00Z'))) = '2024-01-31T01:00:00Z'
    current-date() gt @day and current-dateTime() eq current-dateTime() and implicit-timezone() eq xs:dayTimeDuration('PT0S')`,
  strings: `
    concat(n[2], '-', @day, (), 1e0) = '0.2-2024-01-311' and "a""b" = 'a"b' and string-length('&lt;') = 4
    string-length('a😀') = 2 and substring('a😀b', 2, 1) = '😀' and substring('12345', 1.5, 2.6) = '234' and substring('abc', 2) = 'bc'
    substring('12345', 0, 3) = '12' and substring('12345', -3, 5) = '1' and substring((), 1) = '' and substring('12345', 0 div 0e0, 3) = ''
    substring('12345', 5, -3) = '' and substring('12345', -42, 1 div 0e0) = '12345' and substring('12345', -1 div 0e0, 1 div 0e0) = ''
    substring('12345', 1, 0 div 0e0) = '' and substring('12345', -5, 2) = '' and substring('12345', 2, 0) = ''
    normalize-space(' a \u00a0 b ') = 'a \u00a0 b' and q:free/string-length() = 3 and string-length(()) = 0
    upper-case('aß') = 'ASS' and lower-case(()) = '' and translate('--a😀', '-😀a', '+x') = '++x' and translate((), 'a', 'b') = ''
    contains('', '') and contains((), ()) and starts-with('ab', ()) and ends-with('ab', 'b', default-collation()) and not(contains((), 'a'))
    substring-before('a-b', '-') = 'a' and substring-after('a-b', '') = 'a-b' and substring-after('a', 'x') = '' and substring-before((), ()) = ''
    compare('\uff00', '😀') = -1 and 'a' lt 'ab' and empty(compare((), 'a')) and codepoint-equal('a', 'a')
    codepoints-to-string(string-to-codepoints('a😀')) = 'a😀' and string-length(normalize-unicode('e\u0301')) = 1
    encode-for-uri("a b/é!'~") = 'a%20b%2F%C3%A9%21%27~' and iri-to-uri('a b%/é😀') = 'a%20b%/%C3%A9%F0%9F%98%80' and escape-html-uri('a é😀') = 'a %C3%A9%F0%9F%98%80'
    resolve-uri('../x?y', 'http://h/a/b/c') = 'http://h/a/x?y' and base-uri(q:free/i) = 'http://example.org/c'`,
  'regular expressions': `
    matches('abc', 'b') and not(matches('abc', '^b')) and matches('abc', '^a.c$') and matches('', '') and matches('$', '\\$')
    matches('ABC', '^[a-c]+$', 'i') and not(matches('Q', '[^q]', 'i')) and not(matches('a', '\\p{Lu}', 'i')) and matches('ab', 'a b', 'x')
    matches(codepoints-to-string((97, 10, 98)), '^b', 'm') and matches(codepoints-to-string(10), '.', 's') and not(matches(codepoints-to-string(10), '.'))
    matches('abab', '^(ab)\\1$') and not(matches('abac', '^(a.)\\1$')) and not(matches('e', '[a-z-[aeiou]]')) and matches('é', '^\\i$')
    matches('aaa', '^a{2,3}$') and not(matches('aaaa', '^a{2,3}$')) and matches('aab', '^(a*)*b$') and matches('-', '[+-]')
    replace('abracadabra', 'a(.)', 'a$1$1') = 'abbraccaddabbra' and replace('abracadabra', 'a.*?a', '*') = '*c*bra'
    replace('abcd', '(ab)|(a)', '[$1|$2|$0\\$]') = '[ab||ab$]cd' and replace('AAAA', 'A+?', 'b') = 'bbbb' and replace('aXaa', 'a+', '-') = '-X-'
    deep-equal(tokenize(' a  b', '\\s+'), ('', 'a', 'b')) and empty(tokenize('', 'a')) and count(tokenize('a,b,', '(,)')) = 3`,
  'sequences and names': `
    count(distinct-values((1, 1.0, 1e0, '1', xs:untypedAtomic('1'), @day, @day))) = 3 and count(distinct-values((@big, 9007199254740992))) = 2
    deep-equal(index-of((1, 'a', 1.0), 1), (1, 3)) and deep-equal(reverse(data(list)), (2, 1, 3)) and deep-equal(remove((1.5, 2), 2), 1.5)
    deep-equal(insert-before((1, 2), 2, 0.5), (1, 0.5, 2)) and deep-equal(subsequence(1 to 5, 2, 2), (2, 3)) and exactly-one(@big) = @big
    deep-equal(subsequence(1 to 3, 0), 1 to 3) and deep-equal(subsequence(1 to 3, -1, 3), 1) and empty(subsequence(1 to 3, 2, -1)) and deep-equal(insert-before((), 5, 1), 1)
    deep-equal(box, box) and not(deep-equal(n[1], n[2])) and not(deep-equal(1, '1')) and zero-or-one(usual) and one-or-more(n) and count(unordered(n)) = 2
    node-name(q:free) eq QName('urn:outer', 'free') and name(q:free) = 'o:free' and namespace-uri(q:free) = 'urn:outer' and local-name(@day) = 'day'
    name(q:free/@xml:lang) = 'xml:lang' and name(()) = '' and local-name(q:free/text()) = '' and empty(root(())) and root(@day) is .
    resolve-QName('i:x', name) eq name and namespace-uri-for-prefix('o', box) = 'urn:outer' and count(in-scope-prefixes(.)) = 3
    q:free/i[lang('EN')] and not(lang('en')) and not(doc-available('a.xml')) and empty(collection())`,
};

describe.each(Object.entries(truths))('%s', (_, lines) => {
  test.each(lines.trim().split(/\n\s*/))('%s', async (expression) => {
    expect(await messagesOf(expression)).toEqual([]);
    expect(await messagesOf(`not(${expression})`)).toEqual([expect.not.stringMatching(/ \([A-Z]{4}\d{4}: /)]);
  });
});

test.each([
  ['1 div 0', 'FOAR0001: division by zero'],
  ["@day = 'x'", 'XPTY0004: the xs:date "2024-01-31" cannot be compared with the xs:string "x"'],
  ['n eq 1', 'XPTY0004: expected one value, but found 2'],
  ['box = 1', 'FOTY0012: "box" holds only elements'],
  ["starts-with(usual, '7')", 'XPTY0004: expected a string, but found the xs:int "7"'],
  ["xs:date('x')", 'FORG0001'],
  ["xs:duration('P1M') lt xs:duration('P2M')", 'XPTY0004'],
  ['data(@day)', 'FORG0006'],
  ['(1.5)/a', 'XPTY0004: expected a node'],
  ['(1.5)[a]', 'XPTY0004: expected a node'],
  ['exactly-one(n)', 'FORG0005'],
  ['//n', 'XPDY0050: an expression sees only its element'],
  ["doc('a.xml')", 'FODC0002: an expression cannot read other documents'],
  ["collection('a')", 'FODC0002'],
  ["matches('a', '(')", 'FORX0002'],
  ["matches('a', '(?:a)')", 'FORX0002'],
  ["string-join(n, '')", 'XPTY0004'],
  ["matches('a', 'a', 'q')", 'FORX0001'],
  ["tokenize('a', 'b*')", 'FORX0003'],
  ["contains('a', 'a', 'urn:other')", 'FOCH0002'],
  ["error(xs:QName('p:late'), 'too late')", 'p:late: too late'],
  ['count(1 to @big)', 'limit: a range has more than'],
  ["matches('a', '(a{9999}){9999}')", 'limit'],
  ["matches('a', '(){99999999999}')", 'limit'],
])('%s counts as false and says why', async (expression, reason) => {
  expect(await messagesOf(expression)).toEqual([expect.stringContaining(`(${reason}`)]);
});

test.each([
  "'a' || 'b'",
  'n ! 1',
  'let $a := 1 return $a',
  'head(n)',
  'map {}',
  'Q{urn:p}a',
  'n?a',
  'count#1',
  '1 cast as xs:NOTATION',
])('%s is an error in the schema', async (expression) => {
  await expect(messagesOf(expression)).rejects.toMatchObject({ issues: [{ code: 'xpath-valid' }] });
});

test('a regular expression that would make RegExp hang ends', async () => {
  const check = async (pattern: string) => {
    const module = await loadXsd11(
      root(attribute('a', 'type="xs:string"') + assert(`not(matches(@a, '${pattern}'))`)),
    );
    return module.validateXml(`<r a="${'a'.repeat(20_000)}!"/>`).map(({ message }) => message);
  };
  expect(await check('^([a-z]+ ?)*$')).toEqual([]);
  expect(await check('(a|aa)+b')).toEqual([]);
  expect(await check('^(a*)(a*)*\\1\\2$')).toEqual([expect.stringContaining('takes too many steps')]);
});
