// The built entries as a bundler for browsers leaves them, in a realm without Node's globals.
import { runInNewContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import { element, simpleType, xsd } from '../support/xsd.js';

const contents = `export * from 'xsd-pastor'; export * as syntax from 'xsd-pastor/syntax'; export * as tools from 'xsd-pastor/tools';`;
const options = { bundle: true, write: false, platform: 'browser', globalName: 'bundled' } as const;
const [{ text }] = buildSync({ ...options, stdin: { contents, resolveDir: '.' } }).outputFiles;
const { generate, parseSchema } = runInNewContext(`${text}; bundled`, { URL, btoa });

const including = (location: string) => xsd(`<xs:include schemaLocation="${location}"/>${element('a', 'T')}`);
const part = xsd(simpleType('T', 'xs:int'));

test.each([
  ['main.xsd', 'part.xsd', 'part.xsd'],
  ['a/b/main.xsd', '../c/./50%25%20off.xsd', 'a/c/50% off.xsd'],
  ['main.xsd', 'file:///c/%C3%A9%23.xsd', 'c/é#.xsd'],
  ['https://example.org/a/main.xsd', 'part.xsd', 'https://example.org/a/part.xsd'],
])('%s finds %s among the texts', async (url, location, partUrl) => {
  const schema = [
    { text: including(location), url },
    { text: part, url: partUrl },
  ];
  const { validateXml } = await generate({ schema, mode: 'eval' });
  expect([validateXml('<a>1</a>').length, validateXml('<a>x</a>').length]).toEqual([0, 1]);
});

test('what needs Node is refused with the way out', async () => {
  await expect(parseSchema('order.xsd')).rejects.toThrow('give each schema as { text, url }');
  await expect(parseSchema(new URL('https://example.org/a.xsd'))).rejects.toThrow('Fetch it yourself');
  await expect(parseSchema({ text: including('part.xsd') })).rejects.toThrow('part.xsd');
  await expect(generate({ schema: { text: part } })).rejects.toThrow('must be "eval" in a browser');
});
