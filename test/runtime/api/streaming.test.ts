import { describe, expect, test } from '@jest/globals';
import { streamed, writeXmlStream } from 'xsd-pastor/runtime';
import { brief, load, write } from '../../support/documents.js';
import { element, MANY, sequence } from '../../support/xsd.js';

const bank = await load(`
  <xs:element name="r"><xs:complexType>${sequence([element('statement', 'Statement', MANY)])}</xs:complexType></xs:element>
  <xs:complexType name="Statement">${sequence([element('account', 'Account'), element('entry', 'Entry', MANY)])}</xs:complexType>
  <xs:complexType name="Account"><xs:attribute name="name"/></xs:complexType>
  <xs:complexType name="Entry"><xs:attribute name="sum" type="xs:int"/></xs:complexType>`);
const { R, Statement, Account, Entry, streamXml, validateXml, validateXmlStream } = bank;

const statement = (name: string, ...sums: unknown[]) =>
  `<statement><account name="${name}"/>${sums.map((sum) => `<entry sum="${sum}"/>`).join('')}</statement>`;
const byteByByte = (xml: string) => [...Buffer.from(xml)].map((byte) => Uint8Array.of(byte));

async function collect(source, into: unknown[] = []) {
  for await (const item of source) into.push(item);
  return into;
}

describe('streamXml', () => {
  const xml = `<r>${statement('é€😀', 1, 2)}${statement('b', 3)}</r>`;
  const label = (record) => record.sum ?? record.name ?? 'statement';

  test('gives the records of several classes in document order, wherever the chunks are cut', async () => {
    expect((await collect(streamXml(byteByByte(xml), [Entry, Account]))).map(label)).toEqual([
      'é€😀',
      1,
      2,
      'b',
      3,
    ]);
  });

  test('gives a record before those that it contains', async () => {
    expect((await collect(streamXml([xml], [Entry, Statement]))).map(label)).toEqual([
      'statement',
      1,
      2,
      'statement',
      3,
    ]);
  });

  test('asks for a chunk only when the records are taken, and closes a source that is left', async () => {
    const log: string[] = [];
    async function* source() {
      try {
        yield '<r><statement><account/>';
        for (let sum = 0; ; sum++) yield log.push('chunk') && `<entry sum="${sum}"/>`;
      } finally {
        log.push('closed');
      }
    }
    for await (const { sum } of streamXml(source(), Entry)) if (log.push(`entry ${sum}`) > 2) break;
    expect(log).toEqual(['chunk', 'entry 0', 'chunk', 'entry 1', 'closed']);
  });

  test('gives the records before a fault, and then all issues', async () => {
    const faulty = `<r>${statement('a', 1, 'x', 3, 'y')}</r>`;
    const records = [];
    await expect(collect(streamXml(byteByByte(faulty), Entry), records)).rejects.toMatchObject({
      issues: validateXml(faulty),
    });
    expect(records.map(label)).toEqual([1]);
    expect(await collect(streamXml([faulty], Entry, { lenient: true }))).toHaveLength(4);
  });

  test('takes a web stream, and notices that it ends early', async () => {
    const stream = new Blob([xml.slice(0, -4)]).stream();
    expect(brief(await validateXmlStream(stream))).toEqual(['syntax /r']);
    expect(stream.locked).toBe(false);
  });

  test("passes on the source's own error", async () => {
    async function* source() {
      yield '<r>';
      throw new RangeError('disk');
    }
    await expect(validateXmlStream(source())).rejects.toThrow('disk');
  });
});

describe('writeXmlStream', () => {
  const entries = (count: number) => Array.from({ length: count }, (_, sum) => ({ sum }));

  test('writes what toXml would, with streamed lists inside streamed records', async () => {
    const document = (list) =>
      new R({ statement: list([1, 9000].map((count) => ({ account: {}, entry: list(entries(count)) }))) });
    const chunks = await collect(writeXmlStream(document(streamed), { indent: 1, declaration: false }));
    expect(chunks.length).toBeGreaterThan(1);
    expect(chunks.join('')).toBe(write(document(Array.from), { indent: 1 }));
  });

  test('takes records only as chunks are asked for', async () => {
    let isClosed = false;
    function* endless() {
      try {
        for (;;) yield { sum: 1 };
      } finally {
        isClosed = true;
      }
    }
    const chunks = writeXmlStream(new R({ statement: [{ account: {}, entry: streamed(endless()) }] }));
    expect((await chunks.next()).value).toContain('<entry sum="1"/>');
    await chunks.return();
    expect(isClosed).toBe(true);
  });

  test('refuses records that are used up', async () => {
    const root = new R({ statement: streamed([{ account: {} }].values()) });
    await collect(writeXmlStream(root));
    await expect(collect(writeXmlStream(root))).rejects.toThrow('written already');
  });

  test('stops at an invalid record', async () => {
    const root = new R({ statement: [{ account: {}, entry: streamed([{ sum: 1 }, { sum: 2 ** 40 }]) }] });
    await expect(collect(writeXmlStream(root))).rejects.toMatchObject({
      issues: [{ path: '/r/statement[1]/entry[2]/@sum' }],
    });
  });

  test('a streamed list is not lost in silence by the other calls', () => {
    const root = new R({ statement: streamed([]) });
    expect(() => root.toXml()).toThrow('writeXmlStream');
    expect(() => JSON.stringify(root)).toThrow();
  });
});
