import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import * as runtime from 'xsd-pastor/runtime';

const page = readFileSync(new URL('../../../docs/datatypes.md', import.meta.url), 'utf8');
const examples = [...page.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);

test.each(examples)('example %# of the manual gives the values in its comments', (example) => {
  const script = example
    .replace(/import (.*) from 'xsd-pastor\/runtime'/, 'const $1 = runtime')
    .replace(/^(.*); \/\/ (.*)$/gm, 'expect($1).toBe($2);');
  expect.hasAssertions();
  new Function('runtime', 'expect', script)(runtime, expect);
});
