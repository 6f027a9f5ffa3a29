import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { XmlElement, XmlError } from 'xsd-pastor/runtime';
import { readEnvelope, SoapFault, streamEnvelope, writeEnvelope } from 'xsd-pastor/soap';
import { complexType, element, MANY, schemaOf, sequence } from '../../support/xsd.js';
import { clientGetting, envelope, faultOf, rejectionOf, RESULT, SKU, VERSIONS, wrapper } from './support.js';

const { schema, List, Item, Note, File } = await generate({
  schema: schemaOf(
    complexType('Item', sequence([element('n', 'xs:int')])) +
      wrapper('List', element('item', 'Item', MANY)) +
      wrapper('File', element('data', 'xs:base64Binary', MANY)) +
      element('Note'),
  ),
  mode: 'eval',
});
const item = (n) => `<t:item><t:n>${n}</t:n></t:item>`;

test.each(VERSIONS)('a payload and headers go in and out of an envelope of SOAP %s', (version) => {
  const list = new List({ item: [{ n: 1 }] });
  const text = writeEnvelope(list, { version, headerBlocks: [new Note('hi')], mustUnderstand: ['Note'] });
  expect(text).toContain('Note soap:mustUnderstand="1">hi<');
  expect(readEnvelope(List, text, { elements: [Note] })).toEqual({
    version,
    headerBlocks: [new Note('hi')],
    payload: list,
  });
  expect(readEnvelope(schema, text)).toMatchObject({ headerBlocks: [expect.any(XmlElement)], payload: list });
});

test.each(VERSIONS)('a fault goes in and out of an envelope of SOAP %s', (version) => {
  const text = writeEnvelope(new SoapFault({ reason: 'no', detail: new Note('why') }), { version });
  const thrown = expect.objectContaining({ name: 'SoapFault', reason: 'no', detail: new Note('why') });
  expect(() => readEnvelope(List, text, { elements: [Note] })).toThrow(thrown);
});

test('what is not valid is refused both ways', () => {
  expect(() => readEnvelope(List, envelope('<t:Note/>'))).toThrow('"Note" is not expected');
  expect(() => readEnvelope(schema, envelope('<t:Nope/>'))).toThrow('"Nope" is not declared');
  expect(() => readEnvelope(List, '<List xmlns="urn:test"/>')).toThrow('expected a SOAP envelope');
  expect(() => readEnvelope(Item, envelope(''))).toThrow('is a type, not an element');
  expect(() => writeEnvelope(new List({ item: [{ n: 2 ** 40 }] }))).toThrow('/Envelope/Body/List/item[1]/n');
  expect(() => writeEnvelope({ item: [] })).toThrow("expected an element's instance");
});

test('a preserved payload keeps its text in a new envelope', () => {
  const source = `<t:List ><!-- c -->${item('01')}</t:List>`;
  const { payload } = readEnvelope(List, envelope(source), { preserve: true });
  expect(writeEnvelope(payload)).toContain(`<!-- c -->${item('01')}</t:List>`);
});

describe('streaming', () => {
  async function numbersIn(source, payload = List) {
    const numbers = [];
    for await (const { n } of streamEnvelope(payload, source, Item)) numbers.push(n);
    return numbers;
  }

  test('gives each record before the rest has come', async () => {
    const [start, end] = envelope('<t:List>|</t:List>', { headers: item(0) }).split('|');
    const events = [];
    function* chunks() {
      yield start;
      for (const n of [1, 2]) yield (events.push(`sent ${n}`), item(n));
      yield end;
    }
    for await (const { n } of streamEnvelope(schema, chunks(), Item)) events.push(`got ${n}`);
    expect(events).toEqual(['sent 1', 'got 1', 'sent 2', 'got 2']);
  });

  test('takes a repeated payload, and throws for a fault or an invalid record', async () => {
    expect(await numbersIn([...envelope(`<t:List>${item(1)}</t:List><t:List>${item(2)}</t:List>`)])).toEqual([
      1, 2,
    ]);
    expect(await rejectionOf(numbersIn([envelope(faultOf('no', '<t:Note>x</t:Note>'))]))).toMatchObject({
      code: 'Client',
      reason: 'no',
      detail: { text: 'x' },
    });
    await expect(numbersIn([envelope(`<t:List>${item('x')}</t:List>`)])).rejects.toThrow(XmlError);
  });
});

describe('MTOM', () => {
  const TYPE =
    'multipart/related; type="application/xop+xml";start="<root>"; start-info="text/xml"; boundary="uuid:a+b"';
  const BYTES = '\0\xFF\r\n--uuid:a+bc\r\n\r';
  const include = (href) =>
    `<t:data> <x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="${href}"/> </t:data>`;
  const rootPart = (body) =>
    `Content-ID: <root>\r\nContent-Type: application/xop+xml;\r\n charset=utf-8\r\n\r\n${envelope(body)}`;
  const attachment = (id, text = BYTES, encoding = 'binary') =>
    `content-id:<${id}>\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n${text}`;
  const packed = (...parts) =>
    Buffer.from(`\r\n${parts.map((part) => `--uuid:a+b\r\n${part}\r\n`).join('')}--uuid:a+b--\r\n`, 'latin1');
  const file = (...hrefs) => rootPart(`<t:File>${hrefs.map(include).join('')}</t:File>`);
  const read = (bytes, contentType = TYPE) =>
    readEnvelope(File, bytes, { contentType }).payload.data.map((data) =>
      Buffer.from(data).toString('latin1'),
    );

  test('includes the bytes as they are, wherever the root is', () => {
    const parts = [
      attachment('http://a/1'),
      file('cid:http%3A%2F%2Fa%2F1', 'cid:b', 'cid:c'),
      attachment('b', 'aG\r\nk=', 'BASE64'),
      attachment('c', ''),
    ];
    expect(read(packed(...parts))).toEqual([BYTES, 'hi', '']);
  });

  test.each([
    ['which is not attached', packed(file('cid:b'), attachment('a'))],
    ['which is not attached', packed(file('file:///a'), attachment('a'))],
    ['included more than 8 times', packed(file(...Array(9).fill('cid:a')), attachment('a'))],
    ['ends before its last boundary', packed(file('cid:a'), attachment('a')).subarray(0, -16)],
    ['two parts with the ID', packed(file('cid:a'), attachment('a'), attachment('a'))],
    ['lacks the part with the envelope', packed(attachment('a'))],
    ['transfer encoding', packed(file(), attachment('a', '', 'quoted-printable'))],
  ])('refuses a package: %s', (reason, bytes) => {
    expect(() => read(bytes)).toThrow(reason);
  });

  test('refuses a missing or a huge boundary', () => {
    expect(() => read(packed(file()), 'multipart/related')).toThrow('has no boundary');
    expect(() => read(packed(file()), `multipart/related; boundary=${'-'.repeat(999)}`)).toThrow(
      'more than 200',
    );
  });

  test('a client reads a result, its other attachments and a fault', async () => {
    const call = (body) =>
      clientGetting(packed(rootPart(body), attachment('a', 'hi')), { type: TYPE }).getStock.withResponse(SKU);
    const { result, attachments } = await call(RESULT);
    expect([result.count, [...attachments.get('a')]]).toEqual([7, [104, 105]]);
    await expect(call(faultOf('no'))).rejects.toThrow(SoapFault);
  });
});
