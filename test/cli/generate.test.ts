import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { AS_TERMINAL, ORDER_XSD, pastorize, project, read, root, write } from './support.js';
import { element, xsd } from '../support/xsd.js';

const RETURN = '--mode return --language js --no-format';

test('writes files, says what it did, and with --check finds stale ones without touching them', async () => {
  const cwd = project({ 'a.xsd': xsd(element('one')) });
  const command = 'a.xsd -d out --style single --module a --no-format';
  expect(await pastorize(cwd, command)).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^out: 1 file written \(/),
  });
  expect(await pastorize(cwd, `${command} --check -q`)).toEqual({ status: 0, stdout: '', stderr: '' });
  write(cwd, { 'a.xsd': xsd(element('two')) });
  expect(await pastorize(cwd, `${command} --check`)).toMatchObject({
    status: 1,
    stdout: `${join('out', 'a.ts')}  is stale\n`,
  });
  expect(read(cwd, 'out/a.ts')).toContain('class One');
  expect((await pastorize(cwd, `${command} -v`)).stderr).toMatch(/^read .*a\.xsd\nwrote out.a\.ts\n/);
});

test('flags reach the generator', async () => {
  const cwd = project({ 'order.xsd': ORDER_XSD });
  const { status, stderr } = await pastorize(
    cwd,
    'order.xsd --no-format --root Order --name Line=Item --label urn:example:shop=store --prefix urn:example:shop=st ' +
      '--base-class ./base.js#Base --type xs:decimal=number --type xs:date=dates#read,write,Day',
  );
  expect(status).toBe(0);
  expect(stderr).toContain('warning: the output imports "./base.js", which is not there');
  expect(read(cwd, 'generated/store/Item.ts')).toMatch(/import .*\bBase\b.* from '..\/base.js'/);
  expect(read(cwd, 'generated/store/Price.ts')).toContain('value: number');
  const shared = readdirSync(join(cwd, 'generated/_shared')).map((file) =>
    read(cwd, 'generated/_shared', file),
  );
  expect(shared.join()).toContain("'st'");
  expect(shared.join()).toContain("from 'dates'");
});

test('the mode return prints only code, and the mode eval writes nothing', async () => {
  const cwd = project({ 'a.xsd': xsd(element('one')) });
  expect(await pastorize(cwd, `a.xsd ${RETURN} --class-prefix X`)).toEqual({
    status: 0,
    stdout: expect.stringContaining('export class XOne'),
    stderr: '',
  });
  expect(await pastorize(cwd, 'a.xsd --mode eval')).toMatchObject({ status: 0, stdout: '' });
  expect(existsSync(join(cwd, 'generated'))).toBe(false);
});

describe('sources', () => {
  const cwd = project({
    's/a.xsd': xsd(element('a')),
    's/deep/b.xsd': xsd(element('b')),
    's/node_modules/c.xsd': xsd(element('c')),
    'odd[1].xsd': xsd(element('odd')),
    'odd1.xsd': xsd(element('other')),
  });

  test.each([
    ['s', ['A', 'B']],
    ['s/**/*.xsd', ['A', 'B']],
    ['s/{a,deep/b}.xsd', ['A', 'B']],
    ['s/node_modules/*.xsd', ['C']],
    [join(cwd, 's/*.xsd'), ['A']],
    ['odd[1].xsd', ['Odd']],
  ])('%# gives its classes', async (source, classes) => {
    const { stdout } = await pastorize(cwd, [source, ...RETURN.split(' ')]);
    expect(stdout.match(/(?<=export class )\w+/g)).toEqual(classes);
  });

  test("a URL is downloaded, and a local schema's import only on request", async () => {
    const remote = xsd(
      '<xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType>',
      'targetNamespace="urn:r"',
    );
    const server = createServer((_, response) => response.end(remote));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/service?xsd=1`;
    const local = xsd(
      `<xs:import namespace="urn:r" schemaLocation="${url}"/>${element('a', 'r:T')}`,
      'xmlns:r="urn:r"',
    );
    const cwd = project({ 'a.xsd': local, 'v=1/copy.xsd': remote });
    try {
      expect((await pastorize(cwd, `${url} ${RETURN} --no-cache`)).stdout).toContain('export const T');
      expect(await pastorize(cwd, `a.xsd ${RETURN}`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('--allow-remote'),
      });
      expect((await pastorize(cwd, `a.xsd ${RETURN} --location ${url}=v=1/copy.xsd`)).status).toBe(0);
      expect((await pastorize(cwd, `a.xsd ${RETURN} --allow-remote --cache kept`)).status).toBe(0);
      expect(readdirSync(cwd).sort()).toEqual(['a.xsd', 'kept', 'package.json', 'v=1']);
    } finally {
      server.close();
    }
  });
});

describe('what cannot run exits with 2 and says why', () => {
  const cwd = project({
    'order.xsd': ORDER_XSD,
    'typo.xsd': xsd(element('a', 'xs:strng')),
    'lax.xsd': xsd('<xs:element name="a" colour="red"/>'),
    'imports.xsd': xsd(
      `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>\n${element('a', 'b:T')}`,
      'xmlns:b="urn:b"',
    ),
    taken: '',
  });

  test.each([
    ['', /no schema was given.*\n.*--help/],
    ['ordr.xsd', /^ordr\.xsd {2}error: there is no such file\. Did you mean "order\.xsd"\?/],
    ['none/*.xsd', /no file matches/],
    ['typo.xsd', /^typo\.xsd:2:\d+ {2}error: .*"xs:string".*\n {2}2 \| <xs:element.*\n.*\^\n$/],
    ['lax.xsd', /\n.*--lenient.*\n$/],
    ['imports.xsd', /^imports\.xsd:3:\d+ .*--location "b\.xsd=PATH"/],
    ['order.xsd --stile single', /unknown option '--stile'\n\(Did you mean --style\?\)/],
    ['order.xsd --xsd 2', /1\.0, 1\.1/],
    ['order.xsd --limit dept=3', /Did you mean "depth"/],
    ['order.xsd --limit depth=many', /whole number/],
    ['order.xsd --limit depth=2', /limits\.depth/],
    ['order.xsd --location nothing', /"=" between/],
    ['order.xsd --name Line=A --name Line=B', /"Line" is given twice/],
    ['order.xsd --root Ordr', /^error: --root: .*Did you mean "Order"/],
    ['order.xsd --class-prefix 1', /^error: --class-prefix must be/],
    ['order.xsd --base-class Base', /MODULE#EXPORT/],
    ['order.xsd --mode return --check', /^error: --check is about files/],
    ['order.xsd --watch --check', /cannot be used with/],
    ['order.xsd --watch --class-prefix 1', /--class-prefix/],
    ['order.xsd --config a.json', /name none here/],
    ['order.xsd --no-format -d taken', /taken/],
    ['valdate --schema order.xsd a.xml', /no command or file "valdate"\. Did you mean "validate"\?/],
    ['generate order.xsd', /generating needs none/],
    ['--lenient validate --schema order.xsd a.xml', /flags go after the command's name/],
    ['validate a.xml', /--schema/],
  ])('pastorize %s', async (command, message) => {
    const result = await pastorize(cwd, command);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(result.stderr).not.toMatch(/^\s+at |fault in xsd-pastor/m);
  });

  test('--lenient turns a tolerable fault into a warning, which --quiet hides', async () => {
    expect(await pastorize(cwd, `lax.xsd ${RETURN} --lenient`)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^lax\.xsd:2:\d+ {2}warning: /),
    });
    expect(await pastorize(cwd, `lax.xsd ${RETURN} --lenient --quiet`)).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
});

test('a terminal shows progress, which is wiped before the summary', async () => {
  const cwd = project({ 'a.xsd': xsd(element('one')) });
  const { stderr } = await pastorize(cwd, 'a.xsd --language js --no-format', {
    node: AS_TERMINAL,
    env: { NO_COLOR: '1' },
  });
  const frames = stderr.split('\r\x1B[K');
  expect(frames[1]).toBe('Reading a.xsd');
  expect(frames.at(-1)).toMatch(/^generated: \d+ files written \(.*\)\n$/);
});

test('--version is that of the package', async () => {
  const { version } = JSON.parse(read(root, 'package.json'));
  expect(await pastorize(root, '--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test('JavaScript output in a CommonJS package gets a warning', async () => {
  const cwd = project({ 'order.xsd': ORDER_XSD, 'package.json': '{ "type": "commonjs" }' });
  const { stderr } = await pastorize(cwd, 'order.xsd --language js --no-format');
  expect(stderr).toContain('{ "type": "module" }');
});
