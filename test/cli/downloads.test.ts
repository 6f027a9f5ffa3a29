import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { imported, importing } from '../schema/support.js';
import { pastorize, project } from './support.js';

const server = createServer(({ headers }, response) =>
  response.writeHead(headers['x-key'] === 'a=b: c' ? 200 : 401).end(imported),
);
let origin;
beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  origin = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => server.close());

test('a header comes from a flag or from the configuration', async () => {
  const config = { schema: `${origin}/b.xsd`, cache: false, headers: { [origin]: { 'X-Key': 'a=b: c' } } };
  const cwd = project({ 'pastorize.config.json': JSON.stringify(config) });
  const flags = ['--mode', 'eval', '--no-cache', '--header', `${origin}=X-Key: a=b: c`];
  expect((await pastorize(cwd, [`${origin}/b.xsd`, ...flags])).status).toBe(0);
  expect((await pastorize(cwd, '')).status).toBe(0);
});

test('no failure prints a secret, not even in a line of source', async () => {
  const url = `${origin.replace('//', '//ann:tulip@')}/b.xsd`;
  // On one line, so that the error's line of source has the URL.
  const cwd = project({ 'a.xsd': importing(url).replaceAll(/\s+/g, ' ') });
  for (const [args, message] of [
    [['a.xsd', '-v'], '*********@127.0.0.1'],
    [[url.replace('tulip', 'tulip/7')], 'not a valid URL'],
    [['a.xsd', '--location', url], '"=" between'],
    [['sample', 'a.xsd', '--header', 'Authorization: tulip'], 'which origin'],
  ]) {
    const { status, stdout, stderr } = await pastorize(cwd, args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(stdout + stderr).not.toContain('tulip');
  }
});
