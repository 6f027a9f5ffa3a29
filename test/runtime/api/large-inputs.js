// Inputs that would take hours or gigabytes if the work on them were quadratic. Each case takes a scale, runs to its
// end and asserts the outcome. `node large-inputs.js NAME [SCALE]` runs one.
import assert from 'node:assert/strict';
import { generate } from 'xsd-pastor';
import { check } from 'xsd-pastor/runtime';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const lenient = { lenient: true };
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const load = (body, options) =>
  generate({ schema: { text: `<xs:schema ${XS}>${body}</xs:schema>` }, mode: 'eval', ...options });
const rootOf = (content, rest = '') =>
  load(`<xs:element name="r"><xs:complexType>${content}</xs:complexType>${rest}</xs:element>`);
const anything = () => load('<xs:element name="r"/>');
const many = 'minOccurs="0" maxOccurs="unbounded"';
const int = (name, rest = '') => `<xs:element name="${name}" type="xs:int" ${rest}/>`;
const ints = () => rootOf(`<xs:sequence>${int('a', many)}${int('b', 'minOccurs="0"')}</xs:sequence>`);

/** Reads, validates and writes, also through JSON, and returns the root. */
function pass(module, xml, options = {}) {
  const root = module.parseXml(xml, options);
  const copy = module.parseJson(JSON.stringify(root), options);
  assert.equal(copy.toXml(options).length, root.toXml(options).length);
  return root;
}

function* pieces(input, length) {
  for (let at = 0; at < input.length; at += length) yield input.slice(at, at + length);
}

const cases = {
  async 'long text'(n) {
    const parts = 'a&amp;\r\n<![CDATA[b]]><!--c-->'.repeat(2 * n);
    const root = pass(await anything(), `<r v="${'&lt;\t'.repeat(n)}">${parts}${'x:'.repeat(10 * n)}</r>`);
    assert.equal(root.text.length, 28 * n);
  },
  async 'text of millions of pieces'(n) {
    const module = await anything();
    const read = (start, piece, end) => module.parseXml(start + piece.repeat(70 * n) + end);
    assert.equal(read('<r>', 'ab&lt;', '</r>').text.length, 210 * n);
    assert.equal(read('<r a="', 'ab&lt;', '"/>').attributes.a.length, 210 * n);
  },
  async 'faults in an all group'(n) {
    const module = await rootOf(`<xs:all>${times(500, (i) => int(`e${i}`))}</xs:all>`);
    const xml = `<r>${times(n / 20, (i) => `<x/><e${(7 * i) % 499}>1</e${(7 * i) % 499}>`)}</r>`;
    assert.equal(module.validateXml(xml).at(-1).code, 'limit');
    assert.equal(pass(module, xml, lenient).e7, 1);
  },
  async 'faults against a wide schema, with a check'(n) {
    const types = times(
      500,
      (i) => `<xs:simpleType name="Type${i}"><xs:restriction base="xs:int"/></xs:simpleType>`,
    );
    const module = await load(`${types}<xs:element name="r"><xs:complexType><xs:sequence>
      ${times(500, (i) => int(`element${i}`, 'minOccurs="0"'))}</xs:sequence></xs:complexType></xs:element>`);
    const faults = times(n / 10, (i) => `<elemant${i}/><element${(7 * i) % 500} i:type="Typo${i}"/>`);
    const checks = [check(module.R, { code: 'any', test: () => true, message: 'never' })];
    const root = module.parseXml(`<r xmlns:i="${XSI}">${faults}</r>`, { ...lenient, checks });
    assert.equal(root.validate().at(-1).code, 'limit');
  },
  async 'keys that every element around them selects'(n) {
    const paths = (field) => `<xs:selector xpath=".//r"/><xs:field xpath="@${field}"/>`;
    const module = await rootOf(
      `<xs:sequence><xs:element ref="r" ${many}/></xs:sequence><xs:attribute name="id"/><xs:attribute name="to"/>`,
      `<xs:key name="k">${paths('id')}</xs:key><xs:keyref name="f" refer="k">${paths('to')}</xs:keyref>`,
    );
    const leaves = times(n / 2, (i) => `<r id="${i}" to="${n / 2 - 1 - i}"/>`);
    assert.deepEqual(
      module.validateXml(times(990, (i) => `<r id="d${i}">`) + leaves + '</r>'.repeat(990)),
      [],
    );
  },
  async 'long values'(n) {
    const types = {
      base64Binary: 'AAAA\n',
      hexBinary: '0a',
      NMTOKENS: 'a  ',
      token: 'a   ',
      anyURI: '%20/',
      NCName: 'a.',
    };
    const others = ['language', 'decimal', 'double', 'integer', 'dateTime', 'duration', 'QName', 'boolean'];
    const names = [...Object.keys(types), ...others];
    const module = await rootOf(
      `<xs:choice ${many}>${names.map((name) => `<xs:element name="${name}" type="xs:${name}"/>`).join('')}</xs:choice>`,
    );
    for (const [name, unit] of Object.entries(types))
      pass(module, `<r><${name}>${unit.repeat(5 * n)}</${name}></r>`);
    for (const name of others) {
      for (const [start, unit] of [
        ['', '0'],
        ['', '1'],
        ['1.', '0'],
        ['a', ' '],
        ['', 'a-'],
        ['P', '1'],
        ['1', ',000'],
        ['', ':11'],
      ]) {
        assert.equal(
          module.validateXml(`<r><${name}>${start}${unit.repeat(5 * n)}!</${name}></r>`).length,
          1,
        );
      }
    }
  },
  async 'a pattern that makes RegExp backtrack'(n) {
    const module = await load(`<xs:element name="r"><xs:simpleType><xs:restriction base="xs:string">
      <xs:pattern value="([a-z]+ ?)*"/></xs:restriction></xs:simpleType></xs:element>`);
    assert.equal(module.validateXml(`<r>${'a'.repeat(n)}!</r>`)[0].code, 'cvc-pattern-valid');
    assert.equal(pass(module, `<r>${'a'.repeat(n)}</r>`).value.length, n);
  },
  async 'keys and IDs'(n) {
    const field = (name) => `<xs:selector xpath=".//a"/><xs:field xpath="@${name}"/>`;
    const module = await rootOf(
      `<xs:sequence><xs:element name="a" ${many}><xs:complexType>
        <xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREF"/></xs:complexType></xs:element></xs:sequence>`,
      `<xs:key name="k">${field('id')}</xs:key><xs:keyref name="f" refer="k">${field('to')}</xs:keyref>`,
    );
    assert.equal(
      module.parseXml(`<r>${times(n, (i) => `<a id="i${i}" to="i${n - 1 - i}"/>`)}</r>`).a.length,
      n,
    );
    assert.equal(
      module.parseXml(`<r>${times(n, (i) => `<a id="i${i >> 1}" to="no${i}"/>`)}</r>`, lenient).a.length,
      n,
    );
  },
  async faults(n) {
    const module = await ints();
    const xml = `<r>${times(n / 4, (i) => `<a x="1">no</a>text<u${i}/><b>1</b>\n`)}</r>`;
    assert.equal(module.validateXml(xml, { limits: { issues: Infinity } }).length >= n / 2, true);
    assert.equal(pass(module, xml, lenient).validate().at(-1).code, 'limit');
  },
  async 'unknown children where a large minimum is counted'(n) {
    const module = await rootOf(
      `<xs:sequence>${int('a', `minOccurs="${n}" maxOccurs="${n}"`)}</xs:sequence>`,
    );
    assert.equal(module.parseXml(`<r>${'<u/><a>1</a>'.repeat(n / 4)}</r>`, lenient).a.length, n / 4);
  },
  async 'faults in JSON'(n) {
    const module = await anything();
    const inner = `{"name":"a","children":[${'1,'.repeat(10 * n)}1]}`;
    const json = `{"$element":"r","children":[${'{"name":"a","children":['.repeat(900)}${inner}${']}'.repeat(900)}]}`;
    assert.throws(() => module.parseJson(json), /and 91 more/);
  },
  async 'namespace declarations'(n) {
    const outer = times(5000, (i) => ` xmlns:p${i}="urn:${i}"`);
    const xml = `<r${outer}>${times(n / 2, (i) => `<q${i % 7}:a xmlns:q${i % 7}="urn:q${i}">p1:x</q${i % 7}:a>`)}</r>`;
    assert.equal(pass(await anything(), xml).children.length, n / 2);
  },
  async 'namespaces of new elements'(n) {
    const module = await anything();
    const children = Array.from({ length: n / 2 }, (_, i) => ({ name: `{urn:${i}}a` }));
    assert.deepEqual(module.validateXml(new module.R({ children }).toXml()), []);
  },
  async attributes(n) {
    const element = `<a xmlns:p="urn:p"${times(9999, (i) => ` p:a${i}="${i}"`)}/>`;
    assert.equal(pass(await anything(), `<r>${element.repeat(n / 10_000)}</r>`).children.length, n / 10_000);
  },
  async declarations(n) {
    const subset = times(n / 2, (i) => `<!ENTITY e${i} "x"><!ATTLIST a b${i} CDATA #IMPLIED>`);
    const xml = `<!DOCTYPE r [${subset}]><r>${times(n / 2, (i) => `<a>&e${i};</a>`)}</r>`;
    assert.deepEqual((await anything()).validateXml(xml), []);
  },
  async 'nested counts'(n) {
    const [open, close] = ['<xs:sequence maxOccurs="100000">', '</xs:sequence>'];
    const module = await rootOf(
      `${open}${open}${int('a', 'maxOccurs="100000"')}${close}${int('b', 'minOccurs="0"')}${close}`,
    );
    assert.match(module.parseXml(`<r>${'<a>1</a>'.repeat(n / 2)}</r>`).toXml(), /<\/a><\/r>$/);
  },
  async 'children in an order that fields do not give'(n) {
    const module = await rootOf(`<xs:sequence>${int('a', many)}${int('b')}${int('a', many)}</xs:sequence>`);
    const run = '<a>1</a>'.repeat(n / 2);
    assert.equal(pass(module, `<r>${run}<b>2</b>${run}</r>`).a.length, n);
    assert.equal(new module.R({ a: Array(n).fill(1) }).validate().length, 1);
  },
  async 'tiny chunks'(n) {
    const long = 'é'.repeat(n / 2);
    const xml = `<!DOCTYPE r [<!--${long}-->]><r a="${long}">${long}<![CDATA[${long}]]><!--${long}--><${long}/></r>`;
    assert.deepEqual(await (await anything()).validateXmlStream(pieces(Buffer.from(xml), 3)), []);
  },
  async 'deep nesting with a raised limit'(n) {
    const module = await anything();
    const options = { limits: { depth: Infinity } };
    const xml = `<r>${'<a>'.repeat(n)}x${'</a>'.repeat(n)}</r>`;
    assert.deepEqual(await module.validateXmlStream(pieces(xml, 100), options), []);
    for (const preserve of [false, true]) {
      const root = module.parseXml(xml, { ...options, preserve });
      assert.equal(root.toXml({ ...options, declaration: false }), xml);
      assert.equal(root.toJSON().$element, 'r');
    }
    const json = `{"$element":"r","children":[${'{"name":"a","children":['.repeat(n)}"x"${']}'.repeat(n)}]}`;
    assert.equal(module.parseJson(json, options).toXml({ ...options, declaration: false }), xml);
  },
  async 'an edit of a long preserved document'(n) {
    const xml = `<r>${times(n / 2, (i) => `\n  <a>${i % 9}</a> <!---->`)}${' '.repeat(n)}</r>`;
    const root = (await ints()).parseXml(xml, { preserve: true });
    root.a.reverse();
    assert.equal(root.toXml().match(/<a>/g).length, n / 2);
  },
  async 'a long enumeration'(n) {
    const module =
      await rootOf(`<xs:sequence><xs:element name="a" ${many}><xs:simpleType><xs:restriction base="xs:string">
      ${times(n / 5, (i) => `<xs:enumeration value="value${i}"/>`)}</xs:restriction></xs:simpleType></xs:element></xs:sequence>`);
    const root = module.parseXml(`<r>${times(n / 5, (i) => `<a>value${2 * i}</a>`)}</r>`, lenient);
    assert.equal(root.a.length, n / 10);
  },
  async 'keys in scopes that nest'(n) {
    const module = await rootOf(
      `<xs:sequence><xs:element ref="r" minOccurs="0"/>${int('a', many)}</xs:sequence>`,
      '<xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="."/></xs:unique><xs:keyref name="f" refer="u"><xs:selector xpath="a"/><xs:field xpath="."/></xs:keyref>',
    );
    const xml = `${'<r>'.repeat(n / 200)}${times(n / 2, (i) => `<a>${i}</a>`)}${'<a>-1</a></r>'.repeat(n / 200)}`;
    assert.deepEqual(module.validateXml(xml), []);
  },
  async 'a wide schema'(n) {
    const count = n / 20;
    const module = await rootOf(
      `<xs:sequence>${times(count, (i) => int(`e${i}`))}</xs:sequence>${times(count, (i) => `<xs:attribute name="a${i}"/>`)}`,
    );
    const xml = `<r${times(Math.min(count, 10_000), (i) => ` a${i}="1"`)}>${times(count, (i) => `<e${i}>1</e${i}>`)}</r>`;
    assert.equal(pass(module, xml).e7, 1);
  },
};

const [name, scale = 100_000] = process.argv.slice(2);
if (name === '--list') console.log(Object.keys(cases).join('\n'));
else {
  await cases[name](Number(scale));
  console.log('done');
}
