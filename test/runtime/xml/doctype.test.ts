import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { XmlDocument } from 'libxml2-wasm';
import { runs } from '../../support/arbitraries.js';
import { codes, load } from '../../support/documents.js';

const { validateXml, parseXml } = await load('<xs:element name="r"/>');
const withSubset = (subset: string) => `<!DOCTYPE r [${subset}]><r/>`;

function libxml2Accepts(xml: string): boolean {
  try {
    XmlDocument.fromString(xml).dispose();
    return true;
  } catch {
    return false;
  }
}

const WELL_FORMED = [
  '<!ELEMENT r EMPTY>',
  '<!ELEMENT r ANY >',
  '<!ELEMENT r (#PCDATA)>',
  '<!ELEMENT r ( #PCDATA )*>',
  '<!ELEMENT r (#PCDATA | a|b )*>',
  '<!ELEMENT r (a)>',
  '<!ELEMENT\tr\n( a? , (b | c+)* , ((d)) )+>',
  '<!ATTLIST r>',
  '<!ATTLIST r a CDATA #REQUIRED b IDREFS #IMPLIED c NMTOKEN #FIXED "x" >',
  "<!ATTLIST r a ( 1 | -b|c ) '1' n NOTATION (x | y) #IMPLIED>",
  '<!ENTITY e "a &#38;#60; &other; ]>">',
  '<!ENTITY e SYSTEM "e.png" NDATA png >',
  '<!ENTITY e PUBLIC "-//A//B (c)" \'e.xml\'>',
  '<!ENTITY % p "<!ELEMENT r ANY>"> %p;',
  '<!ENTITY % p SYSTEM "p.dtd">',
  '<!NOTATION n SYSTEM "">',
  '<!NOTATION n PUBLIC "it\'s" >',
  '<!NOTATION n PUBLIC "a" "b">',
  '<?go?><?xml-like a ]> b?>',
  '<!----><!-- a - b ]> -->',
];

test.each(WELL_FORMED)('%s is well-formed', (subset) => {
  expect(libxml2Accepts(withSubset(subset))).toBe(true);
  expect(validateXml(withSubset(subset))).toEqual([]);
});

test.each([
  ...[
    '',
    'empty',
    'CDATA',
    '()',
    '(a',
    '(a))',
    '(a,b|c)',
    '(a|)',
    '(a b)',
    '(a *)',
    '(a) *',
    '(a)**',
    '(1)',
    'a',
    '(a&b)',
  ]
    .concat([
      '(#PCDATA|a)',
      '(#PCDATA)+',
      '(a|#PCDATA)*',
      '((#PCDATA))',
      '(#PCDATA,a)*',
      '(#PCDATA|a*)*',
      '(a) +(b)',
    ])
    .map((content) => `<!ELEMENT r ${content}>`),
  '<!ELEMENT r(a)>',
  '<!ELEMENT (r|s) ANY>',
  '<!element r ANY>',
  '<!ELEMENT\xA0r ANY>',
  ...[
    'a',
    'a CDATA',
    'a NAME #IMPLIED',
    'a CDATA"x"',
    'a (b,c) #IMPLIED',
    'a () #IMPLIED',
    'a (b)#IMPLIED',
    'a CDATA x',
  ]
    .concat(['a NOTATION(n) #IMPLIED', 'a NOTATION (1) #IMPLIED', 'a CDATA #FIXED', 'a CDATA "x"b CDATA "y"'])
    .concat(['a CDATA "" a CDATA "<"', 'a CDATA "&none;"', 'a CDATA #FIXED #IMPLIED'])
    .map((definitions) => `<!ATTLIST r ${definitions}>`),
  ...[
    'e',
    'e"x"',
    '%p "x"',
    'e "x" "y"',
    'e "&"',
    'e "%"',
    'e SYSTEM',
    'e SYSTEM"x"',
    'e PUBLIC "x"',
    'e PUBLIC "x""y"',
  ]
    .concat([
      'e PUBLIC "{" "y"',
      'e SYSTEM "x"NDATA n',
      'e SYSTEM "x" NDATA',
      '% p SYSTEM "x" NDATA n',
      'e "x" NDATA n',
    ])
    .map((rest) => `<!ENTITY ${rest}>`),
  '<!NOTATION n>',
  '<!NOTATION n "x">',
  '<!NOTATION n PUBLIC "\t">',
  '<?xml version="1.0"?>',
  '<? go?>',
  '<?go"now"?>',
  '<!-- a -- b -->',
  '<![INCLUDE[<!ELEMENT r ANY>]]>',
  '<!ENTITY % p "ANY"><!ELEMENT r %p;>',
  '<!ENTITY % p "<!ELEMENT r "> %p; ANY>',
  '<!ENTITY % p "]"> %p;',
  '<!ENTITY % p ""> %p ;',
  'text',
])('%s is not', (subset) => {
  expect(libxml2Accepts(withSubset(subset))).toBe(false);
  expect(codes(validateXml(withSubset(subset)))).toEqual(['syntax']);
});

test.each([
  '<!ELEMENT a:b:c ANY>',
  '<!ENTITY a:b "">',
  '<!NOTATION a:b SYSTEM "">',
  '<?a:b?>',
  '<!ATTLIST r :a ID #IMPLIED>',
])('%s breaks the rules of namespaces', (subset) =>
  expect(codes(validateXml(withSubset(subset)))).toEqual(['syntax']),
);

test.each(['1', 'r PUBLIC "[" "x"', 'r PUBLIC "x"', 'r SYSTEM "x" "y"', 'r [] []', 'r <!-- -->'])(
  'a DOCTYPE cannot be %s',
  (rest) => expect(codes(validateXml(`<!DOCTYPE ${rest}><r/>`))).toEqual(['syntax']),
);

test('the issue quotes the declaration', () => {
  expect(validateXml(withSubset('<!ELEMENT a ANY> <!ELEMENT b (c|d,e)> <!-- -->'))[0].message).toBe(
    'the DOCTYPE has a malformed declaration: "<!ELEMENT b (c|d,e)>"',
  );
});

test('groups nest deeper than the stack', () => {
  const subset = `<!ELEMENT r ${'('.repeat(100_000)}a${')'.repeat(100_000)}><!ATTLIST r a CDATA "b">`;
  expect(parseXml(withSubset(subset)).attributes).toEqual({ a: 'b' });
});

test('a declaration with one character changed gets the verdict of libxml2', () => {
  // libxml2 also refuses a system literal that is no URI, and reads on after an entity that it does not know.
  const comparable = WELL_FORMED.filter((subset) => !/%p;|ENTITY.*(SYSTEM|PUBLIC)/.test(subset));
  const change = fc.tuple(
    fc.constantFrom(...comparable),
    fc.nat(),
    fc.nat(1),
    fc.constantFrom('', ...' ()|,*?"\'<>-a1#[]'),
  );
  const property = fc.property(change, ([subset, place, removed, added]) => {
    const xml = withSubset([...subset].toSpliced(place % subset.length, removed, added).join(''));
    expect([xml, validateXml(xml).length === 0]).toEqual([xml, libxml2Accepts(xml)]);
  });
  fc.assert(property, runs(1000));
});
