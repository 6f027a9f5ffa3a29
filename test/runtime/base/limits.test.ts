import { describe, expect, test } from '@jest/globals';
import { writeXmlStream, XmlElement } from 'xsd-pastor/runtime';
import { issuesOf, load, loadRoot } from '../../support/documents.js';
import { element, MANY, sequence } from '../../support/xsd.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const codesOf = (issues) => issues.map(({ code }) => code);
const unlimited = { limits: { depth: 1e6, attributes: 1e6, digits: 1e6, namespaceLength: 1e6 } };

const free = await load('<xs:element name="r"/>');
const nested = await loadRoot(`<xs:choice ${MANY}><xs:element ref="r"/>${element('s')}</xs:choice>`);
const numbers = await loadRoot(
  sequence([element('i', 'xs:integer', MANY), element('d', 'xs:decimal', MANY)]),
);

async function codesOfRun(run) {
  try {
    const result = await run();
    if (result[Symbol.asyncIterator]) await drain(result);
    return Array.isArray(result) ? codesOf(result) : [];
  } catch (error) {
    if (error.name !== 'XmlError') throw error;
    return codesOf(error.issues);
  }
}

async function drain(items) {
  while (!(await items.next()).done);
}

const READING = {
  parseXml: (module, xml, options) => module.parseXml(xml, options),
  preserve: (module, xml, options) => module.parseXml(xml, { ...options, preserve: true }),
  validateXml: (module, xml, options) => module.validateXml(xml, options),
  validateXmlStream: (module, xml, options) => module.validateXmlStream(xml.match(/[^]{1,500}/g), options),
  streamXml: (module, xml, options) => module.streamXml([xml], module.R, options),
};
const OBJECTS = {
  validate: (module, xml, options) => module.parseXml(xml, unlimited).validate(options),
  toXml: (module, xml, options) => module.parseXml(xml, unlimited).toXml(options),
  writeXmlStream: (module, xml, options) => writeXmlStream(module.parseXml(xml, unlimited), options),
  parseJson: (module, xml, options) =>
    module.parseJson(JSON.stringify(module.parseXml(xml, unlimited)), options),
};
const ALL = { ...READING, ...OBJECTS };

describe.each([
  ['depth', 1000, 'wildcard trees', ALL, free, (n) => `<r>${'<a>'.repeat(n - 1)}${'</a>'.repeat(n - 1)}</r>`],
  ['depth', 1000, 'tagged items', ALL, nested, (n) => `${'<r>'.repeat(n - 1)}<s/>${'</r>'.repeat(n - 1)}`],
  ['attributes', 10_000, 'attributes', ALL, free, (n) => `<r${times(n, (i) => ` a${i}=""`)}/>`],
  ['attributes', 10_000, 'declarations', ALL, free, (n) => `<r${times(n, (i) => ` xmlns:p${i}="urn:p"`)}/>`],
  ['digits', 10_000, 'integers', ALL, numbers, (n) => `<r><i>-${'9'.repeat(n)}</i></r>`],
  ['digits', 10_000, 'decimals', ALL, numbers, (n) => `<r><d>1.${'9'.repeat(n - 1)}</d></r>`],
  ['namespaceLength', 1000, 'namespaces', READING, free, (n) => `<r xmlns:p="${'u'.repeat(n)}"/>`],
  [
    'entityExpansion',
    10_000_000,
    'entities',
    READING,
    free,
    (n) => `<!DOCTYPE r [<!ENTITY big "${'x'.repeat(10_000)}"><!ENTITY one "x">]>
      <r>${'&big;'.repeat(n / 10_000)}${'&one;'.repeat(n % 10_000)}</r>`,
  ],
])('limits.%s is %d, for %s', (name, limit, _, ways, module, documentOf) => {
  test.each(Object.keys(ways))('%s', async (way) => {
    const codes = (size, options?) => codesOfRun(() => ways[way](module, documentOf(size), options));
    expect(await codes(limit)).toEqual([]);
    expect(await codes(limit + 1)).toEqual(['limit']);
    expect(await codes(limit + 1, { limits: { [name]: limit + 1 } })).toEqual([]);
  });
});

describe('limits.issues is 100', () => {
  const faulty = (count) => `<r>${'<i>x</i>'.repeat(count)}</r>`;
  const ways = {
    ...READING,
    validate: (module, xml, options) => module.parseXml(xml, { lenient: true }).validate(options),
    toXml: (module, xml, options) => module.parseXml(xml, { lenient: true }).toXml(options),
    parseJson: (module, xml, options) =>
      module.parseJson(JSON.stringify({ $element: 'r', i: xml.match(/x/g) }), options),
  };
  test.each(Object.keys(ways))('%s', async (way) => {
    const limitAt = async (count, options?) => {
      const codes = await codesOfRun(() => ways[way](numbers, faulty(count), options));
      return [codes.length, codes.indexOf('limit')];
    };
    expect(await limitAt(100)).toEqual([100, -1]);
    expect(await limitAt(101)).toEqual([101, 100]);
    expect(await limitAt(500)).toEqual([101, 100]);
    expect(await limitAt(500, { limits: { issues: 500 } })).toEqual([500, -1]);
  });

  test('a constructor stops there too, and lenient reading does not', () => {
    expect(issuesOf(() => new numbers.R({ i: Array(100).fill('x') }))).toHaveLength(100);
    expect(codesOf(issuesOf(() => new numbers.R({ i: Array(500).fill('x') }))).slice(100)).toEqual(['limit']);
    expect(numbers.parseXml(faulty(500), { lenient: true }).$xml.extra).toHaveLength(500);
  });
});

test('a constructor takes values 1,000 deep, and no cycle', () => {
  const initOf = (depth) =>
    Array.from({ length: depth - 1 }).reduce((child) => ({ name: 'a', children: [child] }), { name: 'a' });
  expect(new XmlElement(initOf(1000)).validate()).toEqual([]);
  expect(codesOf(issuesOf(() => new XmlElement(initOf(1001))))).toEqual(['limit']);
  const cycle = { name: 'a', children: [] };
  cycle.children.push(cycle, cycle);
  expect(issuesOf(() => new XmlElement(cycle))[0].message).toContain('contain themselves');
});

test.each([1, 31, 33, 700])('a cycle of %d objects is found, however deep they may nest', (length) => {
  const root = free.parseXml(`<r>${'<a>'.repeat(length + 40)}${'</a>'.repeat(length + 40)}</r>`);
  const chain = [root];
  for (const object of chain) chain.push(...object.children);
  chain.at(-1).children.push(chain[41]);
  const expected = [{ message: 'this object contains itself' }];
  expect(root.validate({ limits: { depth: Infinity } })).toMatchObject(expected);
  expect(issuesOf(() => root.toJSON())).toMatchObject(expected);
});

test('lenient reading stops at a limit, but keeps a number that is too long as text', () => {
  const options = { lenient: true, limits: { depth: 2, digits: 3 } };
  expect(codesOf(issuesOf(() => free.parseXml('<r><a><a/></a></r>', options)))).toEqual(['limit']);
  expect(numbers.parseXml('<r><i>1234</i></r>', options)).toMatchObject({
    i: [],
    $xml: { extra: [{ text: '1234' }] },
  });
  expect(codesOf(issuesOf(() => numbers.parseJson('{"$element":"r","i":["1234"]}', options)))).toEqual([
    'limit',
  ]);
});

describe('entities', () => {
  const laughs = (seed, kind = '', sign = '&') =>
    `<!ENTITY ${kind} e0 "${seed}">${times(12, (i) => `<!ENTITY ${kind} e${i + 1} "${`${sign}e${i};`.repeat(10)}">`)}`;
  test.each([
    ['text', `<!DOCTYPE r [${laughs('ha')}]><r>&e12;</r>`],
    ['nothing', `<!DOCTYPE r [${laughs('')}]><r>&e12;</r>`],
    ['elements', `<!DOCTYPE r [${laughs('<a/>')}]><r>&e12;</r>`],
    ['an attribute', `<!DOCTYPE r [${laughs('ha')}]><r a="&e12;"/>`],
    ['declarations', `<!DOCTYPE r [${laughs('<!---->', '%', '&#37;')}%e12;]><r/>`],
    ['defaults', `<!DOCTYPE r [<!ATTLIST a b CDATA "${'x'.repeat(1000)}">]><r>${'<a/>'.repeat(100)}</r>`],
  ])('that multiply into %s meet the limit', (_, xml) => {
    expect(codesOf(free.validateXml(xml, { limits: { entityExpansion: 50_000 } }))).toEqual(['limit']);
  });

  test('nest 100 deep', () => {
    const chain = (n) =>
      `<!DOCTYPE r [<!ENTITY e1 "x">${times(n - 1, (i) => `<!ENTITY e${i + 2} "&e${i + 1};">`)}]><r>&e${n};</r>`;
    expect(free.parseXml(chain(100)).text).toBe('x');
    expect(codesOf(free.validateXml(chain(101)))).toEqual(['limit']);
  });
});

test('a limit that is misspelt or no number is an error', () => {
  expect(() => free.parseXml('<r/>', { limits: { dept: 1 } })).toThrow('limits.dept is not a limit');
  expect(() => free.parseXml('<r/>', { limits: { depth: NaN } })).toThrow('limits.depth must be a number');
});
