// Each row breaks one rule, and must get that rule's code and no other.
import { describe, expect, test } from '@jest/globals';
import { codesOf, v11 } from './support.js';
import {
  all,
  any,
  attribute,
  choice,
  complexType,
  derived,
  facet,
  identityConstraint,
  particle,
  ref,
  sequence,
  simpleType,
  XS,
  xsd,
} from '../support/xsd.js';

const twoSteps = (base, first, second) => simpleType('A', base, first) + simpleType('B', 'A', second);
const list = (item) => `<xs:simpleType name="L"><xs:list itemType="${item}"/></xs:simpleType>`;
const union = (members) => `<xs:simpleType name="U"><xs:union memberTypes="${members}"/></xs:simpleType>`;
const named = (name, content) => `<xs:group name="${name}">${content}</xs:group>`;
const attributes = (name, body) => `<xs:attributeGroup name="${name}">${body}</xs:attributeGroup>`;
const global = (name, more = '', body = '') => `<xs:element name="${name}" ${more}>${body}</xs:element>`;
const constraint = (kind, name, more = '', selector = '.', fields = ['@a']) =>
  identityConstraint(kind, name, selector, fields, more);
const value = (method, name, base, body = '') => derived(method, name, base, body, '', 'simpleContent');
const assert = (test) => complexType('T', `<xs:assert test="${test}"/>`);
const substitutes = global('head') + global('member', 'substitutionGroup="head"');

const BOTH = [
  ['cos-applicable-facets', simpleType('A', 'xs:int', facet('length', 1))],
  ['cos-applicable-facets', union('xs:int') + simpleType('A', 'U', facet('maxInclusive', 1))],
  ['enumeration-valid-restriction', simpleType('A', 'xs:int', facet('enumeration', 'x'))],
  ['enumeration-valid-restriction', simpleType('A', 'xs:NOTATION', facet('enumeration', 'gif'))],
  ['maxInclusive-valid-restriction', simpleType('A', 'xs:byte', facet('maxInclusive', 128))],
  ['maxLength-valid-restriction', twoSteps('xs:string', facet('maxLength', 2), facet('maxLength', 3))],
  [
    'maxLength-valid-restriction',
    twoSteps('xs:string', facet('maxLength', 2, 'fixed="true"'), facet('maxLength', 1)),
  ],
  ['length-valid-restriction', twoSteps('xs:string', facet('length', 2), facet('length', 1))],
  ['fractionDigits-valid-restriction', simpleType('A', 'xs:int', facet('fractionDigits', 1))],
  ['whiteSpace-valid-restriction', simpleType('A', 'xs:token', facet('whiteSpace', 'replace'))],
  ['length-minLength-maxLength', simpleType('A', 'xs:string', facet('length', 2) + facet('minLength', 1))],
  [
    'minLength-less-than-equal-to-maxLength',
    twoSteps('xs:string', facet('maxLength', 2), facet('minLength', 3)),
  ],
  [
    'fractionDigits-totalDigits',
    simpleType('A', 'xs:decimal', facet('totalDigits', 1) + facet('fractionDigits', 2)),
  ],
  [
    'maxInclusive-maxExclusive',
    simpleType('A', 'xs:int', facet('maxInclusive', 1) + facet('maxExclusive', 2)),
  ],
  [
    'minInclusive-less-than-maxExclusive',
    simpleType('A', 'xs:float', facet('minInclusive', 1) + facet('maxExclusive', '1.0')),
  ],
  ['st-props-correct.2', simpleType('A', 'B') + simpleType('B', 'A', facet('length', 1))],
  ['st-props-correct.2', union('xs:int U')],
  ['st-props-correct.3', simpleType('A', 'xs:int', '', 'final="#all"') + simpleType('B', 'A')],
  ['cos-st-restricts.1.1', simpleType('A', 'xs:anySimpleType')],
  ['cos-st-restricts.2.1', union('xs:NMTOKENS') + list('U')],
  ['cos-st-restricts.2.3.1.1', simpleType('A', 'xs:int', '', 'final="list"') + list('A')],
  ['cos-st-restricts.3.3.1.1', simpleType('A', 'xs:int', '', 'final="union"') + union('A')],
  ['src-resolve', complexType('T') + attribute('a', 'type="T"')],
  ['sch-props-correct.2', complexType('T') + simpleType('T', 'xs:int')],
  [
    'ct-props-correct.3',
    derived('extension', 'A', 'B') + derived('restriction', 'B', 'A', sequence([particle('a')])),
  ],
  ['ct-props-correct.4', complexType('A', attribute('a')) + derived('extension', 'B', 'A', attribute('a'))],
  [
    'ag-props-correct.2',
    attributes('G', attribute('a') + attribute('a')) + complexType('T', '<xs:attributeGroup ref="G"/>'),
  ],
  ['src-ct.1', derived('extension', 'A', 'xs:int')],
  ['src-ct.2.1', value('restriction', 'A', 'xs:int')],
  ['src-ct.2.2', complexType('A', '', 'mixed="true"') + value('restriction', 'B', 'A')],
  ['cos-ct-extends.1.1', complexType('A', '', 'final="extension"') + derived('extension', 'B', 'A')],
  [
    'cos-ct-extends.1.4',
    value('extension', 'A', 'xs:int') + derived('extension', 'B', 'A', sequence([particle('a')])),
  ],
  [
    'cos-ct-extends.1.4.3.2.2.1',
    complexType('A', sequence([particle('a')]), 'mixed="true"') +
      derived('extension', 'B', 'A', sequence([particle('b')])),
  ],
  [
    'cos-ct-extends.1.5',
    complexType('A', attribute('a', 'type="xs:int"')) +
      derived('restriction', 'B', 'A', attribute('a', 'use="prohibited"')) +
      derived('extension', 'C', 'B', attribute('a')),
  ],
  ['mg-props-correct.2', named('G', sequence([choice(['<xs:group ref="G"/>'])]))],
  [
    'cos-all-limited.1.2',
    named('G', `<xs:all>${particle('a')}</xs:all>`) + complexType('T', sequence(['<xs:group ref="G"/>'])),
  ],
  [
    'cos-all-limited.1.2',
    complexType('A', all([particle('a')])) + derived('extension', 'B', 'A', sequence([particle('b')])),
  ],
  [
    'cos-element-consistent',
    complexType('T', sequence([particle('a', 1, 1, 'type="xs:int"'), particle('a')])),
  ],
  [
    'cos-element-consistent',
    substitutes +
      complexType('T', sequence([ref('head'), particle('member', 1, 1, 'form="qualified" type="xs:int"')])),
  ],
  ['cos-nonambig', substitutes + complexType('T', choice([ref('head'), ref('member')]))],
  ['cos-nonambig', complexType('T', sequence([particle('a', 999999, 1000000), particle('a')]))],
  [
    'cos-nonambig',
    complexType(
      'T',
      sequence([sequence([choice([particle('a', 2, 3), particle('b')], 2, 2)], 2, 2), particle('b')]),
    ),
  ],
  [
    'cos-nonambig',
    complexType(
      'T',
      sequence([sequence([choice([particle('a', 3, 4), particle('b')], 2, 2)], 2, 2), particle('b')]),
    ),
  ],
  ['cos-nonambig', complexType('T', sequence([any('namespace="##other"', 0), any('namespace="urn:a"')]))],
  [
    'cos-nonambig',
    named('G', sequence([particle('a', 0)])) +
      complexType('T', sequence(['<xs:group ref="G"/>', '<xs:group ref="G"/>'])),
  ],
  [
    'cos-nonambig',
    complexType('A', sequence([particle('a', 0), particle('a')])) +
      derived('extension', 'B', 'A', sequence([particle('b')])),
  ],
  ['e-props-correct.2', global('a', 'type="xs:int" default="x"')],
  ['cos-valid-default.2.1', complexType('T') + global('a', 'type="T" default="x"')],
  [
    'cos-valid-default.2.2.2',
    complexType('T', sequence([particle('b')]), 'mixed="true"') + global('a', 'type="T" fixed="x"'),
  ],
  ['e-props-correct.4', global('a', 'type="xs:int"') + global('b', 'type="xs:date" substitutionGroup="a"')],
  [
    'e-props-correct.4',
    global('a', 'type="xs:int" final="restriction"') + global('b', 'type="xs:byte" substitutionGroup="a"'),
  ],
  ['e-props-correct.6', global('a', 'substitutionGroup="b"') + global('b', 'substitutionGroup="a"')],
  ['a-props-correct.2', attribute('a', 'type="xs:QName" fixed="p:x"')],
  [
    'au-props-correct.2',
    attribute('a', 'type="xs:int" fixed="1"') + complexType('T', '<xs:attribute ref="a" fixed="2"/>'),
  ],
  ['no-xsi', { text: xsd(attribute('a'), `targetNamespace="${XS}-instance"`) }],
  [
    'c-selector-xpath',
    global('a', '', constraint('key', 'k', '', '../b') + constraint('keyref', 'r', 'refer="k"')),
  ],
  ['c-fields-xpaths', global('a', '', constraint('key', 'k', '', '.', ['p:b']))],
  ['c-props-correct.1', global('a', '', constraint('keyref', 'r', 'refer="r"'))],
  [
    'c-props-correct.2',
    global('a', '', constraint('key', 'k', '', '.', ['a', 'b']) + constraint('keyref', 'r', 'refer="k"')),
  ],
  ['sch-props-correct.2', global('a', '', constraint('key', 'k') + constraint('unique', 'k'))],
];

const ONLY_10 = [
  ['cos-nonambig', complexType('T', sequence([any('', 0), particle('a')]))],
  [
    'cos-all-limited.1.2',
    complexType('A', all([particle('a')])) + derived('extension', 'B', 'A', all([particle('b')])),
  ],
  [
    'src-attribute_group.3',
    attributes('G', '<xs:attributeGroup ref="H"/>') + attributes('H', '<xs:attributeGroup ref="G"/>'),
  ],
  [
    'src-ct.5',
    complexType('A', '<xs:anyAttribute namespace="##other"/>') +
      derived('extension', 'B', 'A', '<xs:anyAttribute namespace="##local"/>'),
  ],
  ['ct-props-correct.5', complexType('T', attribute('a', 'type="xs:ID"') + attribute('b', 'type="xs:ID"'))],
  ['a-props-correct.3', attribute('a', 'type="xs:ID" default="x"')],
  ['e-props-correct.5', global('a', 'type="xs:ID" default="x"')],
  ['enumeration-required-notation', attribute('a', 'type="xs:NOTATION"')],
  ['src-resolve', global('a', 'type="xs:dateTimeStamp"')],
];

const ONLY_11 = [
  ['cos-ct-extends.1.4', value('extension', 'A', 'xs:int') + derived('extension', 'B', 'A')],
  ['cos-st-restricts.1.1', value('extension', 'A', 'xs:anySimpleType') + value('restriction', 'B', 'A')],
  ['cos-st-restricts.3.1', union('xs:anyAtomicType')],
  ['timezone-valid-restriction', simpleType('A', 'xs:dateTimeStamp', facet('explicitTimezone', 'optional'))],
  ['w-props-correct.4', complexType('T', sequence([any('namespace="urn:a" notQName="t:a"')]))],
  [
    'cos-particle-extend.3.1',
    complexType('A', all([particle('a')], 0)) + derived('extension', 'B', 'A', all([particle('b')])),
  ],
  [
    'cos-all-limited.2',
    named('G', `<xs:choice>${particle('a')}</xs:choice>`) + complexType('T', all(['<xs:group ref="G"/>'])),
  ],
  [
    'cos-ct-extends.1.4.3.2.2.3',
    complexType('A', '<xs:openContent><xs:any/></xs:openContent>') +
      derived('extension', 'B', 'A', '<xs:openContent mode="suffix"><xs:any/></xs:openContent>'),
  ],
  ['e-props-correct.7', global('a', 'type="xs:int"', '<xs:alternative test="@b" type="xs:date"/>')],
  [
    'cos-element-consistent',
    complexType('T', sequence([global('a', '', '<xs:alternative test="@b" type="xs:int"/>'), particle('a')])),
  ],
  ['src-identity-constraint.5', global('a', '', `${constraint('key', 'k')}<xs:unique ref="k"/>`)],
  ...[
    '@a le',
    '$other',
    'p:a',
    'p:*',
    'cont(a)',
    'count(a, b)',
    '@a cast as t:T',
    '(some $x in a satisfies $x) or $x',
  ].map((test) => ['xpath-valid', assert(test)]),
  ['xpath-valid', global('a', '', '<xs:alternative test="$value" type="xs:int"/>')],
];

const VALID = [
  twoSteps('xs:int', facet('maxExclusive', 5), facet('maxExclusive', '05')),
  twoSteps('xs:string', facet('minLength', 1), facet('length', 2)),
  `<xs:notation name="gif" public="gif"/>${simpleType('A', 'xs:NOTATION', facet('enumeration', 'gif'))}`,
  attribute('a', 'type="xs:int" fixed="1"') + complexType('T', '<xs:attribute ref="a" fixed="+01"/>'),
  complexType('T', sequence([particle('a', 1000000, 1000000), particle('a')])),
  complexType('T', sequence([choice([particle('a', 2, 3), particle('b')], 2, 2), particle('b')])),
  complexType(
    'T',
    sequence([
      `<xs:element name="a" minOccurs="0"><xs:complexType><xs:complexContent><xs:extension base="T"/></xs:complexContent></xs:complexType></xs:element>`,
    ]),
  ),
  union('xs:int xs:date') + global('a', 'type="U"') + global('b', 'type="xs:byte" substitutionGroup="a"'),
];

describe('constraints on components', () => {
  test.each(BOTH)('%s (%#)', async (code, input) => {
    expect([await codesOf(input), await codesOf(input, v11)]).toEqual([[code], [code]]);
  });

  test.each(ONLY_10)('%s holds in XSD 1.0 only (%#)', async (code, input) => {
    expect([await codesOf(input), await codesOf(input, v11)]).toEqual([[code], []]);
  });

  test.each(ONLY_11)('%s holds in XSD 1.1 (%#)', async (code, input) => {
    expect(await codesOf(input, v11)).toEqual([code]);
  });

  test.each(VALID)('allow what comes close to a fault (%#)', async (input) => {
    expect([await codesOf(input), await codesOf(input, v11)]).toEqual([[], []]);
  });

  test('allow XPath with bound variables, built-in types and the functions of XPath 2.0', async () => {
    const test =
      "every $x in t:*, $y in $x/b satisfies matches($y, 'a', 'i') and xs:int($value) instance of xs:decimal";
    expect(await codesOf(assert(test), v11)).toEqual([]);
  });
});
