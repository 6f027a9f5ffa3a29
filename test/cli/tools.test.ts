import { expect, test } from '@jest/globals';
import { ORDER_XSD, pastorize, project, read } from './support.js';
import { element, xsd } from '../support/xsd.js';

const cwd = project({
  'order.xsd': ORDER_XSD,
  'int.xsd': xsd(element('n', 'xs:int'), 'targetNamespace="urn:1"'),
  'long.xsd': xsd(element('n', 'xs:long'), 'targetNamespace="urn:2"'),
  'endless.xsd': xsd(
    '<xs:element name="a"><xs:complexType><xs:sequence><xs:element ref="a"/></xs:sequence></xs:complexType></xs:element>',
  ),
});

test('a sample is valid, and its seed decides it', async () => {
  const { stdout: input } = await pastorize(cwd, 'sample order.xsd --seed 1');
  expect((await pastorize(cwd, 'validate -s order.xsd', { input })).status).toBe(0);
  await pastorize(cwd, 'sample order.xsd --seed 1 -o again.xml');
  expect(read(cwd, 'again.xml')).toBe(input);
  expect((await pastorize(cwd, 'sample order.xsd --seed 2')).stdout).not.toBe(input);
});

test('a sample that cannot be made is a finding, and a wrong root an error', async () => {
  expect(await pastorize(cwd, 'sample endless.xsd --root a')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/./),
  });
  expect(await pastorize(cwd, 'sample order.xsd --root Ordr')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^error: .*"Order".*\n$/),
  });
});

test('diff exits with 1 only for a breaking change', async () => {
  expect((await pastorize(cwd, 'diff int.xsd long.xsd --map urn:1=urn:2')).status).toBe(0);
  const { status, stdout } = await pastorize(cwd, 'diff long.xsd int.xsd --map urn:2=urn:1 --json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject([{ breaking: true }]);
});

test('diagram prints Mermaid, cut down by its flags', async () => {
  const whole = (await pastorize(cwd, 'diagram order.xsd')).stdout;
  const part = (await pastorize(cwd, 'diagram order.xsd --root Order --depth 0 --no-attributes')).stdout;
  expect(part).toMatch(/classDiagram.*Order/s);
  for (const word of ['Price', 'placed'])
    expect([whole.includes(word), part.includes(word)]).toEqual([true, false]);
});
