import { createRequire } from 'node:module';
import { afterAll, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { parseSyntax, textOf } from 'xsd-pastor/syntax';

const { XMLParser } = createRequire(import.meta.url)('fast-xml-parser');
const parse = jest.spyOn(XMLParser.prototype, 'parse');
beforeEach(() => void parse.mockClear());
afterAll(() => parse.mockRestore());

const START = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">';
const withAppinfo = (content) =>
  `${START}<xs:annotation><xs:appinfo>${content}</xs:appinfo></xs:annotation></xs:schema>`;
const appinfoOf = (text, options?) => parseSyntax(text, options).children[0].children[0];
const element = (local, attributes = {}, content = []) => ({
  local,
  attributes: Object.entries(attributes).map(([local, value]) => ({ local, value })),
  content,
});

describe('fast-xml-parser builds the tree from the text of the document', () => {
  const cases = [
    ['references', 'a&lt;&amp;lt;&#65;&#x1F600;&#13;', ['a<&lt;A😀\r']],
    ['line ends', 'a\r\nb\rc\n', ['a\nb\nc\n']],
    [
      'text that looks like a number',
      '<a>007</a><a>true</a>',
      [element('a', {}, ['007']), element('a', {}, ['true'])],
    ],
    ['whitespace', ' <a> </a>\t', [' ', element('a', {}, [' ']), '\t']],
    ['a section', 'a<![CDATA[&lt;<b>\r\n]]]>c', ['a&lt;<b>\n]c']],
    ['an empty section', '<![CDATA[]]>', []],
    ['a comment', `a<!-- <b c=" ' -->d`, ['ad']],
    ['an instruction', `a<?p b="'>" c?>d<?q?>`, ['ad']],
    ['a DOCTYPE that is only mentioned', '<![CDATA[<!DOCTYPE a>]]>', ['<!DOCTYPE a>']],
    [
      'whitespace and references in attributes',
      '<a b=" 1\t2\r\n3&#9;&#10;&amp;#9; " c = \'">/\' d=""/>',
      [element('a', { b: ' 1 2 3\t\n&#9; ', c: '">/', d: '' })],
    ],
    ['names of methods of Object', '<toString valueOf="1"/>', [element('toString', { valueOf: '1' })]],
    [
      'a refused name that has a prefix',
      '<p:constructor p:prototype="1" xmlns:p="urn:p"/>',
      [
        {
          namespace: 'urn:p',
          local: 'constructor',
          attributes: [{ namespace: 'urn:p', local: 'prototype' }],
        },
      ],
    ],
    [
      'a default namespace, which attributes do not take',
      '<a xmlns="urn:&#97;" b="1"><c xmlns=""/></a>',
      [{ namespace: 'urn:a', attributes: [{ namespace: '' }], content: [{ namespace: '' }] }],
    ],
    ['more levels than its own default limit', `${'<a>'.repeat(200)}${'</a>'.repeat(200)}`, [{ local: 'a' }]],
  ];

  test.each(cases)('%s', (_, content, expected) => {
    const text = withAppinfo(content);
    expect(appinfoOf(text).content).toMatchObject(expected);
    expect(parse.mock.calls).toEqual([[text]]);
  });

  test.each(cases)('the scanner agrees on %s', (_, content) => {
    const text = withAppinfo(content);
    expect(parseSyntax(`<!DOCTYPE s>\n${text}`)).toEqual(parseSyntax(`<!-- none -->\n${text}`));
    expect(parse).toHaveBeenCalledTimes(1);
  });

  test.each(['\n', '\r\n', '\r'])('positions hold with the line end %j and a byte order mark', (end) => {
    const lines = [
      '\uFEFF<?xml version="1.0"?>',
      '<!--',
      '-->',
      START,
      '',
      '<!--😀--><xs:element',
      'name="a"/> <xs:element name="b"/></xs:schema>',
    ];
    const schema = parseSyntax(Buffer.from(lines.join(end)));
    expect([schema, ...schema.children].map(({ position }) => `${position.line}:${position.column}`)).toEqual(
      ['4:1', '6:10', '7:12'],
    );
    expect(parse).toHaveBeenCalledTimes(1);
  });
});

describe('the scanner reads what fast-xml-parser cannot', () => {
  test.each([
    ['an entity', '<!DOCTYPE s [<!ENTITY e "<a/>">]>', '&e;', [element('a')]],
    ['a parameter entity', `<!DOCTYPE s [<!ENTITY % p '<!ENTITY e "x">'>%p;]>`, '&e;', ['x']],
    ['an attribute default', '<!DOCTYPE s [<!ATTLIST a b CDATA "1">]>', '<a/>', [element('a', { b: '1' })]],
    ['XML 1.1', '<?xml version="1.1"?>', 'a\u0085b&#1;', ['a\nb\u0001']],
    ['an element named constructor', '', '<constructor/>', [element('constructor')]],
    ['an element named __proto__', '', '<__proto__>a</__proto__>', [element('__proto__', {}, ['a'])]],
    ['an attribute named prototype', '', '<a prototype="1"/>', [element('a', { prototype: '1' })]],
    ['an instruction with a lone quotation mark', '', `<?p it's?><a/><?p it's?>`, [element('a')]],
    ['an instruction with a refused name', '<?p constructor?>', 'a', ['a']],
    ['a name with the Ogham space mark', '', '<a\u1680b/>', [element('a\u1680b')]],
    ['a name with U+FEFF', '', '<a b\uFEFFc="1"/>', [element('a', { 'b\uFEFFc': '1' })]],
  ])('%s', (_, prolog, content, expected) => {
    expect(appinfoOf(prolog + withAppinfo(content)).content).toMatchObject(expected);
    expect(parse).not.toHaveBeenCalled();
  });

  test('an annotation that nests deeper than the call stack', () => {
    const text = withAppinfo(`${'<a>'.repeat(30_000)}deep${'</a>'.repeat(30_000)}`);
    expect(textOf(appinfoOf(text, { limits: { depth: Infinity } }))).toBe('deep');
  });
});

test.each([
  ['<a></b>', 'expected </a>'],
  ['<a b="1" b="2"/>', 'appears twice'],
  ['<p:a/>', 'is not declared'],
  ['&nbsp;', 'is not declared'],
  ['a & b', 'starts no reference'],
])('%s is refused before fast-xml-parser sees it', (content, message) => {
  expect(() => parseSyntax(withAppinfo(content))).toThrow(message);
  expect(parse).not.toHaveBeenCalled();
});
