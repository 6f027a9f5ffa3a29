import { expect, test } from '@jest/globals';
import { element, root, schemaOf, sequence } from '../support/xsd.js';
import { pastorize, project } from './support.js';

const cwd = project({ 's.xsd': schemaOf(root(sequence([element('n', 'xs:int')])), 'urn:new').text });
const input = '<r xmlns="urn:old"><n>1</n><x xmlns="urn:e"/></r>';
const mapped = '-s s.xsd --map-namespace urn:old=urn:new';

test.each([
  ['--keep-unknown', 0],
  ['--keep-namespace urn:f --keep-namespace urn:e', 0],
  ['--keep-namespace urn:f', 1],
])('validate %s has the status %d', async (flags, status) => {
  expect(await pastorize(cwd, `validate ${mapped} ${flags}`, { input })).toMatchObject({ status });
});

test('convert keeps what is unknown, to JSON and back', async () => {
  const { stdout: json } = await pastorize(cwd, `convert ${mapped} --keep-unknown`, { input });
  const { stdout } = await pastorize(cwd, 'convert -s s.xsd --keep-unknown --indent 0', { input: json });
  expect(stdout).toContain(input.replace('old', 'new'));
});

test("XML's own namespace cannot be mapped", async () => {
  const result = await pastorize(cwd, 'validate -s s.xsd --map-namespace =http://www.w3.org/2000/xmlns/', {
    input,
  });
  expect(result).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--map-namespace: XML reserves'),
  });
});
