// Random schemas that differ in one decision, and documents near their samples.
import { Random } from '../../src/tools/sample/random.js';
import { facet } from '../support/xsd.js';
import { schema } from '../model/support.js';

const BUILT_INS =
  'string token normalizedString NMTOKEN NCName int integer decimal double boolean ID IDREF anyURI';
const TEXTS = [
  '',
  ' ',
  'a',
  ' a',
  'a  b',
  'ab',
  'abcdef',
  'A1',
  '0',
  '1',
  '01',
  '1.0',
  '1.25',
  '-3',
  '5',
  '10',
  '1e1',
  'true',
  '1 2',
];
const OCCURS = [
  '',
  '',
  'minOccurs="0"',
  'minOccurs="0"',
  'maxOccurs="2"',
  'minOccurs="0" maxOccurs="unbounded"',
  'minOccurs="2" maxOccurs="3"',
];
const often = (usual, ...rare) => [...Array(4 * rare.length).fill(usual), ...rare];
const listed = (...values) => values.map((value) => facet('enumeration', value)).join('');
const restrict = (base, facets) => `<xs:restriction base="xs:${base}">${facets}</xs:restriction>`;

const TEXT_FACETS = [
  '',
  facet('maxLength', 2),
  facet('maxLength', 5),
  facet('minLength', 1),
  facet('length', 2),
  listed('a', 'ab'),
  listed('a', 'ab', '1'),
  listed('1', '5'),
];
const PATTERNS = [
  '',
  '',
  ...['[a-z]+', '[a-b]{1,2}', '\\w*', '\\d+', '[0-9]', '.{1,3}'].map((source) => facet('pattern', source)),
];
const NUMBER_FACETS = [
  '',
  facet('minInclusive', 1),
  facet('minExclusive', 0),
  facet('maxInclusive', 5),
  facet('maxExclusive', 10),
  facet('totalDigits', 1),
  facet('fractionDigits', 0),
  listed('1', '5'),
  listed('01', '5', '10'),
];

/** Each decision has a name, and keeps its outcome unless it is the one that is `changed`. */
export function randomSchema(seed, xsdVersion, changed = undefined, variant = 0) {
  const decisions = [];
  const pick = (name, options) => {
    decisions.push(name);
    const hash = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) | 0, seed);
    return name === changed
      ? new Random(hash + variant + 1).pick([...new Set(options)])
      : new Random(hash).pick(options);
  };
  const is11 = xsdVersion === '1.1';
  const builtIns = BUILT_INS.split(' ').map((name) => `xs:${name}`);
  const simple = (at) => pick(`${at}.type`, [...builtIns, ...Array(5).fill(['S', 'N', 'U']).flat()]);
  const value = (at) => pick(`${at}.value`, often('', 'default="1"', 'fixed="1"', 'default="5"'));
  const wildcard = (tag, at, more = '') =>
    `<xs:${tag} namespace="${pick(`${at}.ns`, ['##any', '##other', '##local', '##targetNamespace'])}" processContents="${pick(`${at}.process`, ['skip', 'lax', 'strict'])}" ${more}/>`;
  const element = (at, name, occurs) => {
    const type = pick(`${at}.complex`, often('', 'B', 'D', 'V', 'xs:anyType'));
    const more = pick(`${at}.more`, often('', 'nillable="true"', 'block="extension"'));
    return `<xs:element name="${name}" type="${type || simple(at)}" ${occurs} ${more} ${type ? '' : value(at)}/>`;
  };
  const particle = (at, name, depth) => {
    const kind = pick(`${at}.kind`, [
      ...Array(5).fill('element'),
      'none',
      'ref',
      'any',
      ...(depth ? ['group'] : []),
    ]);
    if (kind === 'none') return '';
    if (kind === 'group') return group(at, name, depth - 1);
    const occurs = pick(`${at}.occurs`, OCCURS);
    if (kind === 'ref') return `<xs:element ref="head" ${occurs}/>`;
    return kind === 'any'
      ? wildcard('any', at, occurs)
      : element(at, pick(`${at}.name`, often(name, 'a1')), occurs);
  };
  const group = (at, name, depth) => {
    const kind = pick(`${at}.group`, ['sequence', 'sequence', 'choice']);
    const order = pick(`${at}.order`, often([1, 2], [2, 1], [1, 2, 3]));
    return `<xs:${kind} ${pick(`${at}.groupOccurs`, often('', ...OCCURS))}>${order.map((n) => particle(`${at}.${n}`, name + n, depth)).join('')}</xs:${kind}>`;
  };
  const attribute = (at, name) => {
    const use = pick(`${at}.use`, ['optional', 'optional', 'required', 'none']);
    return use === 'none'
      ? ''
      : `<xs:attribute name="${name}" type="${simple(at)}" use="${use}" ${use === 'optional' ? value(at) : ''}/>`;
  };
  const anyAttribute = (at) =>
    pick(`${at}.any`, often(false, true)) ? wildcard('anyAttribute', `${at}.any`) : '';
  const identity = pick('identity', often('', 'key', 'unique'));
  const field = identity && pick('identity.field', ['@x', '@y', '.']);
  const open = is11 && pick('open', often('', 'interleave', 'suffix'));
  const derived = pick('D.name', often('D', 'E'));
  const body = `
    <xs:element name="root">
      <xs:complexType ${pick('root.mixed', often('', 'mixed="true"'))}>
        ${open ? `<xs:openContent mode="${open}">${wildcard('any', 'open')}</xs:openContent>` : ''}
        ${group('root', 'a', 1)}${attribute('root.x', 'x')}${anyAttribute('root')}
        ${is11 ? pick('assert', often('', '<xs:assert test="not(@x) or string(@x) != \'5\'"/>')) : ''}
      </xs:complexType>
      ${identity && `<xs:${identity} name="k"><xs:selector xpath="*"/><xs:field xpath="${field}"/></xs:${identity}>`}
    </xs:element>
    <xs:element name="head" type="B" ${pick('head', often('', 'abstract="true"', 'block="substitution"', 'nillable="true"'))}/>
    <xs:element name="member" type="${pick('member.type', ['B', 'D'])}" ${pick('member', often('substitutionGroup="head"', ''))}/>
    ${pick('global', often('', '<xs:element name="anything" type="xs:int"/>', '<xs:attribute name="z" type="xs:int"/>'))}
    <xs:complexType name="B" ${pick('B', often('', 'abstract="true"', 'block="extension"'))}>
      <xs:sequence>${particle('B.1', 'b', 0)}</xs:sequence>${attribute('B.x', 'x')}${anyAttribute('B')}
    </xs:complexType>
    <xs:complexType name="D"><xs:complexContent><xs:extension base="B">${attribute('D.y', 'y')}</xs:extension></xs:complexContent></xs:complexType>
    <xs:complexType name="V"><xs:simpleContent><xs:extension base="${simple('V')}">${attribute('V.x', 'x')}</xs:extension></xs:simpleContent></xs:complexType>
    <xs:simpleType name="S">${restrict(pick('S.base', ['string', 'token', 'NMTOKEN']), pick('S.facet', TEXT_FACETS) + pick('S.pattern', PATTERNS))}</xs:simpleType>
    <xs:simpleType name="N">${restrict(pick('N.base', ['int', 'integer', 'decimal']), pick('N.facet', NUMBER_FACETS) + pick('N.pattern', PATTERNS))}</xs:simpleType>
    <xs:simpleType name="U">${pick('U', ['<xs:list itemType="N"/>', ...['N S', 'S N', 'N', 'N xs:boolean'].map((members) => `<xs:union memberTypes="${members}"/>`)])}</xs:simpleType>`;
  return {
    source: schema(body.replaceAll('"D"', `"${derived}"`), 'elementFormDefault="qualified"'),
    decisions,
  };
}

/** Samples are tidy, so these documents have odd values, and attributes and children more or fewer. */
export function variantsOf(xml, random, count) {
  const plain = xml
    .replace(/ xmlns:xsi="[^"]*"/, '')
    .replace(/<((?:\w+:)?root)/, '<$1 xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:q="urn:t"');
  const text = () => random.pick(TEXTS);
  const edits = [
    [/>[^<\n]+</g, () => `>${text()}<`],
    [/>[^<\n]+</g, () => `>${text()}<`],
    [/ [xy]="[^"]*"/g, (found) => `${found.slice(0, 3)}"${text()}"`],
    [/ [xy]="[^"]*"/g, () => ''],
    [/<\w[\w:]*/g, (found) => `${found} ${random.pick(['x', 'y', 'q:z'])}="${text()}"`],
    [/<\w[\w:]*/g, (found) => `${found} xsi:type="q:${random.pick(['B', 'D', 'V', 'S', 'N'])}"`],
    [/^ +<.*(<\/.*|\/)>\n/gm, (found) => random.pick(['', found + found])],
    [
      />\n/g,
      () =>
        `>${random.pick(['text', '<q:anything>a</q:anything>', '<q:a1>b</q:a1>', '<q:head/>', '<c xmlns=""/>'])}\n`,
    ],
  ];
  const edit = (document) => {
    const [pattern, change] = random.pick(edits);
    const target = random.between(0, (document.match(pattern)?.length ?? 1) - 1);
    let index = 0;
    return document.replace(pattern, (found) => (index++ === target ? change(found) : found));
  };
  return Array.from({ length: count }, (_, i) => (i % 2 ? edit(edit(plain)) : edit(plain)));
}
