import { Readable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import sax from 'sax';
import { SaxesParser } from 'saxes';
import { SaxFilter } from 'xsd-pastor/runtime';
import { codes, load } from '../../../support/documents.js';

const { schema } = await load('<xs:element name="r"/><xs:element name="n" type="xs:int"/>');

function issuesBehind(parser, chunks: Iterable<string>) {
  const filter = new SaxFilter(schema).listenTo(parser);
  for (const chunk of chunks) parser.write(chunk);
  if (parser.close) parser.close();
  else parser.end();
  return filter.issues;
}

describe.each([
  ['saxes', () => new SaxesParser()],
  ['sax', () => sax.parser(true)],
  ['sax without positions', () => sax.parser(true, { xmlns: true, position: false })],
  ['a stream of sax', () => sax.createStream(true)],
])('behind %s', (_, create) => {
  test.each([
    '<r a="1" a="2"/>',
    '<r xmlns:p="urn:a" xmlns:p="urn:b"/>',
    '<r>\x01</r>',
    '<r a="\uFFFF"/>',
    '<r><!--\v--></r>',
    '<r a="<"/>',
    '<r>]]></r>',
    '<r>&nbsp;</r>',
    '<r>&AMP;</r>',
    '< r/>',
    '<r></ r>',
    '<r><![cdata[a]]></r>',
    '<r><!what></r>',
    '<r/><?xml version="1.0"?>',
    '<!DOCTYPE r [<!ELEMENT r (a|b,c)>]><r/>',
  ])('%j is not well-formed, whole or letter by letter', (xml) => {
    for (const chunks of [[xml], xml]) expect(codes(issuesBehind(create(), chunks))).toEqual(['syntax']);
  });

  test("the user's entities and a DTD that is not read stay allowed", () => {
    const parser = create();
    (parser._parser ?? parser).ENTITIES.own = '1';
    const xml = '<!DOCTYPE n [<!ENTITY % more SYSTEM "more.dtd"> %more;]><n>&own;</n>';
    expect(issuesBehind(parser, [xml])).toEqual([]);
  });
});

test('a fault that sax lets pass has its place, and comes after the issues before it', () => {
  const issues = issuesBehind(sax.parser(true), ['<r><n>x</n>\n<s a="1" a="2"/><n>y</n></r>']);
  expect(issues).toMatchObject([
    { path: '/r/n[1]' },
    { message: 'the attribute "a" appears twice', line: 2, column: 10 },
  ]);
});

test('an external DTD may declare the entities of HTML', () => {
  expect(issuesBehind(sax.parser(true), ['<!DOCTYPE r SYSTEM "html.dtd"><r>&nbsp;</r>'])).toEqual([]);
});

test.each([
  [{}, '\0'],
  [{ a: '\uD800' }, ''],
])('the events of another parser cannot hold forbidden characters', (attributes, text) => {
  const filter = new SaxFilter(schema);
  filter.opentag({ name: 'r', attributes });
  filter.text(text);
  expect(filter.issues).toMatchObject([{ code: 'syntax', message: expect.stringContaining('cannot hold') }]);
});

test.each([
  [['<r>', '<a></b>', '<c/>', '</r>'], ['syntax']],
  [['<r>', '<a>'], ['syntax']],
  [['<r>', '</r>'], []],
])('a pipe of %j ends once', async (chunks, expected) => {
  let ends = 0;
  const stream = sax.createStream(true);
  const filter = new SaxFilter(schema, { end: () => ends++ }).listenTo(stream);
  await new Promise((resolve) => Readable.from(chunks).pipe(stream).on('end', resolve));
  await new Promise((resolve) => setImmediate(resolve));
  expect([ends, codes(filter.issues)]).toEqual([1, expected]);
});
