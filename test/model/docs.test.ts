import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { parseSchema } from '../../src/index.js';

const page = readFileSync('docs/model.md', 'utf8');
const examples = [...page.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

test.each(examples)('example %# of docs/model.md gives the values in its comments', async (code) => {
  const body = code.replace(/^import .*/m, '').replace(/^(.*); \/\/ (.*)$/gm, 'expect($1).toEqual($2);');
  expect.hasAssertions();
  await new Function('parseSchema', 'expect', `return (async () => {${body}})()`)(parseSchema, expect);
});
