import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { Decimal, QName, writeXmlStream } from 'xsd-pastor/runtime';
import { fieldsOf, order, read, shop, UNTIDY, type Bound } from './support.js';
import { schemaOf } from '../../../support/xsd.js';

/** The text after an edit, which reading must give back. */
function edited(source: string, edit: (root: Bound) => unknown, options = {}) {
  const root = read(source, options);
  edit(root);
  const text = root.toXml(options);
  expect(fieldsOf(shop.parseXml(text, options))).toEqual(fieldsOf(root));
  return text;
}

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

describe('untouched', () => {
  test.each([
    UNTIDY,
    UNTIDY.replaceAll('\n', '\r\n'),
    `\uFEFF${UNTIDY}`,
    `<?xml version="1.1"?>${order('\x85<title>&#1;\u2028</title>', '\x85id="a"')}`,
  ])('document %# is its source', (source) => {
    expect(read(source).toXml()).toBe(source);
    expect(shop.Order.with(shop.Order.fromXml(source, { preserve: true }), {}).toXml()).toBe(source);
  });

  test('the objects are those of ordinary reading', () => {
    expect(read(UNTIDY)).toStrictEqual(shop.parseXml(UNTIDY));
    expect(JSON.stringify(read(UNTIDY))).toBe(JSON.stringify(shop.parseXml(UNTIDY)));
    expect(Object.getOwnPropertySymbols({ ...read(UNTIDY) })).toEqual([]);
  });
});

describe('values', () => {
  test.each<[string, (root: Bound) => unknown, string, string]>([
    ['text', (root) => (root.line[0].sku = '<2>'), '>1</t:sku>', '>&lt;2&gt;</t:sku>'],
    ['scale', (root) => (root.line[0].price = Decimal.from('1.5')), '+01.50', '1.5'],
    ['attribute', (root) => (root.rush = false), `rush = '1'`, `rush = 'false'`],
    ['removed attribute', (root) => delete root.line[1].to, ' to="Bo"', ''],
    ['new attribute', (root) => (root.line[0].line[0].unit = `'"`), `'p:d'`, `'p:d' unit='&apos;&quot;'`],
    ['default', (root) => (root.count = 2), '<count/>', '<count>2</count>'],
    [
      'QName',
      (root) => (root.kind = new QName('urn:q', 'k')),
      '<kind> p:k ',
      '<kind xmlns:ns1="urn:q">ns1:k',
    ],
    ['mixed text', (root) => (root.note.content[1].value = 'w'), '<b>z</b>', '<b>w</b>'],
    ['wildcard', (root) => (root.more.any[0].attributes.a = 'b'), 'a="p:x"', 'a="b"'],
  ])('%s: only that changes', (_, edit, before, after) => {
    const source = UNTIDY.replace('&pair;', '');
    expect(edited(source, edit)).toBe(source.replace(before, after));
  });

  test('comments and CDATA in a value stay', () => {
    const set = (content: string, title: string) =>
      edited(order(`<title>${content}</title>`), (root) => (root.title = title));
    expect(set('<!--a-->x<!--b-->', 'y')).toBe(order('<title><!--a-->y<!--b--></title>'));
    expect(set('<![CDATA[<i>]]>', '<b>')).toBe(order('<title><![CDATA[<b>]]></title>'));
    expect(set('<![CDATA[<i>]]>', ']]>')).toBe(order('<title>]]&gt;</title>'));
    expect(set('>', ']]>')).toBe(order('<title>]]&gt;</title>'));
  });

  test('nil comes and goes', () => {
    const nil = edited(order('<title>a</title>'), (root) => (root.title = null));
    expect(nil).toBe(order(`<title ${XSI} xsi:nil="true"></title>`));
    expect(edited(nil, (root) => (root.title = 'b'))).toBe(order(`<title ${XSI}>b</title>`));
  });

  test('a QName that is spelt the same in another namespace is a change', () => {
    const text = edited(order('<line code="a"><sku>1</sku></line>'), (root) => {
      root.line[0].code = new QName('', 'a');
    });
    expect(shop.parseXml(text).line[0].code.namespace).toBe('');
  });

  test('an empty element does not move to where it has another default', async () => {
    const { parseXml }: Bound = await generate({
      mode: 'eval',
      schema: schemaOf(`<xs:element name="order"><xs:complexType><xs:sequence>
        <xs:element name="n" type="xs:int" default="1"/><xs:element name="n" type="xs:int" default="2" minOccurs="0"/>
      </xs:sequence></xs:complexType></xs:element>`),
    });
    const root = parseXml(order('<n>7</n><n/>'), { preserve: true });
    root.n.shift();
    expect(parseXml(root.toXml()).n).toEqual([2]);
  });

  test('an invalid edit is refused', () => {
    const root = read(UNTIDY);
    root.count = 1.5;
    expect(() => root.toXml()).toThrow('/order/count');
  });
});

describe.each(['\n', '\r\n'])('elements, with the line end %j', (lineEnd) => {
  const lines = (...all: string[]) => order(['', ...all, ''].join(lineEnd));
  const [a, b, c] = ['\t<tag>a</tag>', '\t<tag>b</tag>', '\t<tag>c</tag>'];

  test('a new one goes where the schema wants it, indented as its neighbours are', () => {
    const text = edited(lines(`${a} <!-- a -->`, '', '\t<!-- spare -->', '\t<spare/>'), (root) => {
      root.title = 'x\ny';
      root.line.push(new shop.Line({ sku: '1' }));
      root.spare.sku = '2';
    });
    const [line, spare] = [
      ['\t<line>', '\t\t<sku>1</sku>', '\t</line>'],
      ['\t<spare>', '\t\t<sku>2</sku>', '\t</spare>'],
    ];
    expect(text).toBe(
      lines('\t<title>x', 'y</title>', `${a} <!-- a -->`, ...line, '', '\t<!-- spare -->', ...spare),
    );
  });

  test('a removed one takes its line and leaves the comments', () => {
    const source = lines('\t<!-- a -->', a, `${b} <!-- b -->`, `${c} <tag>d</tag>`, '\t<spare/>');
    expect(edited(source, (root) => (root.tag = []))).toBe(
      lines('\t<!-- a -->', '\t<!-- b -->', '\t<spare/>'),
    );
  });

  test('plain values are told apart by what they say', () => {
    const odd = '\t<tag >&#99;</tag>';
    expect(edited(lines(a, b, odd), (root) => root.tag.shift())).toBe(lines(b, odd));
    expect(edited(lines(a, b, odd), (root) => root.tag.unshift(root.tag.pop()))).toBe(lines(odd, a, b));
    expect(edited(lines(odd, '<!---->', c), (root) => (root.tag[0] = 'b'))).toBe(
      lines('\t<tag >b</tag>', '<!---->', c),
    );
  });

  test('a moved one keeps its inner text, also under another name', () => {
    const inner = ' <!-- i --><price>+1</price>';
    const source = lines('\t<line/>', `\t<line>${inner}</line>`);
    expect(edited(source, (root) => root.line.reverse())).toBe(lines(`\t<line>${inner}</line>`, '\t<line/>'));
    expect(edited(source, (root) => (root.spare = root.line.pop()))).toBe(
      lines('\t<line/>', `\t<spare>${inner}</spare>`),
    );
  });

  test('a copy made by "with" keeps the text, and a new object only the place', () => {
    const source = lines('\t<!-- s -->', '\t<spare><!-- i --><sku>1</sku></spare>');
    expect(edited(source, (root) => (root.spare = shop.Line.with(root.spare, { sku: '2' })))).toBe(
      source.replace('1', '2'),
    );
    expect(edited(source, (root) => (root.spare = new shop.Gift({})))).toBe(
      lines('\t<!-- s -->', `\t<spare ${XSI} xsi:type="Gift"/>`),
    );
  });
});

describe('namespaces', () => {
  test('a new element uses the prefixes in scope', () => {
    const source = '<t:order xmlns:t="urn:test"><t:tag>a</t:tag></t:order>';
    expect(edited(source, (root) => root.tag.push('b'))).toBe(
      source.replace('</t:o', '<t:tag>b</t:tag></t:o'),
    );
  });

  test('a QName in a list keeps its namespace where its element declares one', async () => {
    const { parseXml }: Bound = await generate({
      mode: 'eval',
      schema: schemaOf(`<xs:element name="order"><xs:complexType><xs:sequence>
        <xs:element name="q" type="xs:QName" maxOccurs="unbounded"/>
      </xs:sequence></xs:complexType></xs:element>`),
    });
    const root = parseXml(order('<q>a</q><t:q xmlns:t="urn:test" xmlns="">a</t:q>'), { preserve: true });
    root.q = [root.q[1], root.q[1], root.q[1]];
    expect(parseXml(root.toXml()).q.map(String)).toEqual(['a', 'a', 'a']);
  });

  test('a moved element takes along those that it had', () => {
    const source = order('<line xmlns:p="urn:b"><line code="p:x"/></line>', ' xmlns:p="urn:a"');
    expect(edited(source, (root) => root.line.push(root.line[0].line.pop()))).toBe(
      order('<line xmlns:p="urn:b"></line><line code="p:x" xmlns:p="urn:b"/>', ' xmlns:p="urn:a"'),
    );
  });
});

describe('the DTD', () => {
  test('an edit inside an entity spells that entity out', () => {
    expect(edited(UNTIDY, (root) => (root.tag[2] = 'z'))).toBe(
      UNTIDY.replace('&pair;', '<tag>x</tag><!-- inner --><tag>z</tag>'),
    );
  });

  test('it goes when its default would undo an edit', () => {
    const text = edited(UNTIDY, (root) => delete root.spare.unit);
    expect(text).toContain('<!-- head -->\n<?style href="a"?>\n<order');
    expect(text).toContain('<tag>a</tag> <!-- after a -->');
  });

  test('an element that leaves the document takes along what the DTD gave it', () => {
    const { spare } = read(UNTIDY.replace('<spare/>', '<spare><!-- c --><sku>&who;</sku></spare>'));
    expect(new shop.Order({ spare }).toXml({ declaration: false })).toBe(
      order(`<spare xmlns:p="urn:p" ${XSI.replace('xsi', 'i')} unit="kg"><!-- c --><sku>Ann</sku></spare>`),
    );
  });
});

describe('lenient', () => {
  const lenient = { lenient: true };

  test('faults stay as they are until they are mended', () => {
    const source = order(
      "\n <!---->stray <tag>a</tag>\n <what is='this'/>\n <count> x </count>\n",
      " rush='?'",
    );
    expect(edited(source, () => undefined, lenient)).toBe(source);
    expect(edited(source, (root) => (root.count = 3), lenient)).toBe(source.replace(' x ', '3'));
    expect(edited(source, (root) => (root.rush = true), lenient)).toBe(source.replace('?', 'true'));
  });

  test('an element that occurs too often keeps its layout', () => {
    const source = order('<spare/><spare>\n <sku>1</sku>\n</spare>');
    expect(edited(source, () => undefined, lenient)).toBe(source);
  });

  test('children are not put in a valid order that the document did not have', async () => {
    const { parseXml }: Bound = await generate({
      mode: 'eval',
      schema: schemaOf(`<xs:element name="order"><xs:complexType><xs:sequence>
        <xs:element name="a" minOccurs="0" maxOccurs="2"/><xs:element name="b"/><xs:element name="a"/>
      </xs:sequence></xs:complexType></xs:element>`),
    });
    const source = order('<a/><a/><b/>');
    expect(parseXml(source, lenient).validate()).toHaveLength(1);
    expect(parseXml(source, { ...lenient, preserve: true }).toXml(lenient)).toBe(source);
  });
});

describe('options', () => {
  const source = `<?xml version='1.0'?>\n${order('\n <spare/>\n')}`;

  test('"indent" and "prefixes" are for what is new', () => {
    const root = read(source);
    root.spare.sku = '1';
    expect(root.toXml({ indent: 3, prefixes: { t: 'urn:test' }, declaration: false })).toBe(
      order('\n <spare>\n    <t:sku>1</t:sku>\n </spare>\n', ' xmlns:t="urn:test"'),
    );
  });

  test('"schemaLocation" is added', () => {
    expect(read(source).toXml({ schemaLocation: 'a.xsd' })).toBe(
      source.replace('test"', `test" ${XSI} xsi:schemaLocation="urn:test a.xsd"`),
    );
  });

  test('"preserve: false" writes afresh, and a stream needs it', async () => {
    const afresh = shop.parseXml(source).toXml();
    expect(read(source).toXml({ preserve: false })).toBe(afresh);
    expect((await writeXmlStream(read(source), { preserve: false }).next()).value).toBe(afresh);
    await expect(writeXmlStream(read(source)).next()).rejects.toThrow('cannot keep preserved text');
  });
});

describe('size', () => {
  test('a deep document needs no deep stack', () => {
    const options = { limits: { depth: 30_000 } };
    const source = order(`${'<line>'.repeat(20_000)}<sku>1</sku>${'</line>'.repeat(20_000)}`);
    const root = read(source, options);
    let line = root;
    while (line.line[0]) line = line.line[0];
    line.sku = '2';
    expect(root.toXml(options)).toBe(source.replace('1', '2'));
  });

  test('a long list can be reversed', () => {
    const tags = Array.from({ length: 50_000 }, (_, i) => `\n<tag >${i}</tag>`);
    const root = read(order(`${tags.join('')}\n`));
    root.tag.reverse();
    expect(root.toXml() === order(`${tags.reverse().join('')}\n`)).toBe(true);
  });
});
