import { expect, test } from '@jest/globals';
import { generate, parseSchema } from '../../src/index.js';
import { parseSyntax } from '../../src/syntax.js';
import { diagram } from '../../src/tools/index.js';

const text = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"/></schema>';

test.each([
  [{ lenent: true }, 'there is no option "lenent". Did you mean "lenient"?'],
  [{ lenient: 'false' }, 'lenient must be true or false'],
  [{ limits: { dept: 1 } }, 'limits.dept is not a limit'],
  [{ locations: { 'urn:a': 1 } }, 'locations["urn:a"] must be a path or a URL'],
  [{ locations: new Map() }, 'locations must be an object'],
  ['lenient', 'options must be an object'],
])('parseSchema and parseSyntax refuse %j', async (options, message) => {
  const error = { name: 'TypeError', message: expect.stringContaining(message) };
  await expect(parseSchema({ text }, options)).rejects.toMatchObject(error);
  expect(() => parseSyntax(text, options)).toThrow(message);
});

test('one object serves generate and parseSchema, and null stands for no value', async () => {
  const options = { schema: { text }, mode: 'eval', xsdVersion: '1.1', limits: null };
  expect((await parseSchema(options.schema, options)).xsdVersion).toBe('1.1');
  expect(await generate(options)).toHaveProperty('A');
});

test('a misspelt key within an option is refused', async () => {
  const options = { schema: { text }, mode: 'eval', namespaces: { '': { lable: 'x' } } };
  await expect(generate(options)).rejects.toThrow(
    'namespaces[""] has no option "lable". Did you mean "label"?',
  );
});

test('a tool refuses a misspelt option', async () => {
  const model = await parseSchema({ text });
  expect(() => diagram(model, { dept: 1 })).toThrow('Did you mean "depth"?');
});
