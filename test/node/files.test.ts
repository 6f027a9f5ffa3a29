import {
  chmodSync,
  createReadStream,
  lstatSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { readXmlFrom, writeXmlTo } from 'xsd-pastor/node';
import { streamed } from 'xsd-pastor/runtime';
import { filesIn, scratchFolder } from '../support/compile.js';
import { schemaOf } from '../support/xsd.js';

const { schema, List, Item } = await generate({
  mode: 'eval',
  schema: schemaOf(
    `<xs:complexType name="Item"><xs:attribute name="name" type="xs:NCName"/></xs:complexType>
    <xs:element name="List"><xs:complexType><xs:sequence>
      <xs:element name="item" type="Item" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>`,
    '',
  ),
});
const latin = Buffer.from(
  `<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<List><!-- c --><item name='é' /></List>`,
  'latin1',
);
const posixTest = process.platform === 'win32' ? test.skip : test;

function fileWith(content) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'a.xml'), content);
  return [join(folder, 'a.xml'), folder];
}

function* items(count, last) {
  for (let i = 0; i < count; i++) yield { name: `n${i}` };
  yield last();
}

describe('readXmlFrom', () => {
  test.each([
    ['a path', (path) => path],
    ['a URL', (path) => pathToFileURL(path)],
    ['a Node stream', (path) => createReadStream(path, { highWaterMark: 3 })],
    ['a web stream', (path) => Readable.toWeb(createReadStream(path))],
    ['a stream of text', (path) => createReadStream(path, 'latin1')],
  ])('reads %s', async (_, sourceOf) => {
    const [path] = fileWith(latin);
    expect((await readXmlFrom(List, sourceOf(path))).item[0].name).toBe('é');
    expect(await readXmlFrom(schema, sourceOf(path))).toBeInstanceOf(List);
  });

  test('names the file in an error', async () => {
    const [path] = fileWith('<List>\n<stray/></List>');
    await expect(readXmlFrom(List, path)).rejects.toThrow(`${path}:2:1  /List/stray`);
    await expect(readXmlFrom(List, `${path}.missing`)).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test('refuses a text, and a class that is no element', async () => {
    await expect(readXmlFrom(List, '<List/>')).rejects.toThrow('use fromXml');
    await expect(readXmlFrom(Item, 'a.xml')).rejects.toThrow('Item is a type');
  });
});

describe('writeXmlTo', () => {
  test('writes what toXml gives', async () => {
    const path = join(scratchFolder(), 'new.xml');
    const list = new List({ item: [{ name: 'é' }] });
    await writeXmlTo(list, pathToFileURL(path), { indent: 2 });
    expect(readFileSync(path, 'utf8')).toBe(list.toXml({ indent: 2 }));
    await writeXmlTo(list, path, { encoding: 'utf-16' });
    expect([...readFileSync(path)]).toEqual([...list.toXml({ encoding: 'utf-16' })]);
  });

  test('keeps the bytes of a preserved document, and of its parts', async () => {
    const [path] = fileWith(latin);
    const list = await readXmlFrom(List, path, { preserve: true });
    list.item[0].name = 'à';
    await writeXmlTo(list, path);
    expect(readFileSync(path, 'latin1')).toBe(latin.toString('latin1').replace('é', 'à'));
    await writeXmlTo(new List({ item: list.item }), path);
    expect(readFileSync(path, 'utf8')).toContain("<item name='à' />");
  });

  test('takes streamed lists', async () => {
    const [path] = fileWith('old');
    await writeXmlTo(new List({ item: streamed(items(20_000, () => ({}))) }), path);
    expect((await readXmlFrom(List, path)).item).toHaveLength(20_001);
  });

  test.each([
    ['a late record is not valid', () => ({ name: 'a b' }), '/List/item[20001]/@name'],
    ['the records fail', () => JSON.parse('{'), 'JSON'],
  ])('leaves the old file, and no other, if %s', async (_, last, message) => {
    const [path, folder] = fileWith('old');
    await expect(writeXmlTo(new List({ item: streamed(items(20_000, last)) }), path)).rejects.toThrow(
      message,
    );
    expect([readFileSync(path, 'utf8'), filesIn(folder)]).toEqual(['old', ['a.xml']]);
  });

  test('names the folder that is missing', async () => {
    const folder = join(scratchFolder(), 'missing');
    await expect(writeXmlTo(new List(), join(folder, 'a.xml'))).rejects.toMatchObject({ path: folder });
  });

  posixTest('keeps permissions and links, even one to a file that is yet to be', async () => {
    const [path, folder] = fileWith('old');
    chmodSync(path, 0o640);
    for (const name of ['a.xml', 'b.xml']) {
      symlinkSync(name, join(folder, `${name}.link`));
      await writeXmlTo(new List(), join(folder, `${name}.link`));
      expect(lstatSync(join(folder, `${name}.link`)).isSymbolicLink()).toBe(true);
      expect(readFileSync(join(folder, name), 'utf8')).toContain('<List/>');
    }
    expect(statSync(path).mode & 0o777).toBe(0o640);
  });

  test.each([
    ['Node', (stream) => stream],
    ['web', (stream) => Writable.toWeb(stream)],
  ])('writes to a %s stream and ends it', async (_, wrap) => {
    const pipe = new PassThrough();
    const list = new List({ item: streamed(items(20_000, () => ({}))) });
    const [read] = await Promise.all([readXmlFrom(List, pipe), writeXmlTo(list, wrap(pipe))]);
    expect(read.item).toHaveLength(20_001);
  });

  test('destroys a stream on failure', async () => {
    const pipe = new PassThrough();
    await expect(writeXmlTo(new List({ item: [{ name: 'a b' }] }), pipe)).rejects.toThrow(
      '/List/item[1]/@name',
    );
    expect(pipe.destroyed).toBe(true);
  });

  test('refuses its arguments in the wrong order', async () => {
    await expect(writeXmlTo('a.xml', new List())).rejects.toThrow("expected an element's instance");
  });
});
