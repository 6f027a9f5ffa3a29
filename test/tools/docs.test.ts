import { readFileSync } from 'node:fs';
import { format } from 'node:util';
import { expect, test } from '@jest/globals';
import * as main from 'xsd-pastor';
import * as tools from 'xsd-pastor/tools';

test.each(['comparing', 'diagrams', 'samples'])(
  'the example in docs/%s.md prints the block after it',
  async (name) => {
    const [, code, output] = /```js\n(.*?)```\s+```\w+\n(.*?)```/s.exec(
      readFileSync(`docs/${name}.md`, 'utf8'),
    );
    const printed = [];
    const scope = { ...main, ...tools, console: { log: (value) => printed.push(format(value)) } };
    const run = new Function(
      ...Object.keys(scope),
      `return (async () => {${code.replace(/^import .*/gm, '')}})()`,
    );
    await run(...Object.values(scope));
    expect(printed.join('\n').trim()).toBe(output.trim());
  },
);
