// Runtimes that run TypeScript as it is. Each is found by its variable, or else on the PATH.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { bin, failureOf, followingAdvice, home, project, run, write } from './support.js';

const node24 = process.env.NODE_24_PATH ?? process.execPath;
const deno = process.env.DENO_PATH ?? 'deno';
const bun = process.env.BUN_PATH ?? 'bun';

const FOR_NODE = { compilerOptions: { module: 'nodenext', rewriteRelativeImportExtensions: true } };
const MAIN = `import { readFileSync } from 'node:fs';
  import { Order } from './generated/shop/Order.ts';
  import { Pickup } from './generated/index.ts';
  import { validateXml } from './range/index.ts';
  const order: Order = Order.fromXml(Order.fromXml(readFileSync('order.xml')).toXml());
  const [issue] = validateXml('<range low="2" high="1"/>');
  console.log(\`\${order.line[0]?.price.value} \${order.delivery instanceof Pickup} \${issue?.code}\`);`;

test('the Node that strips types is 24 or later. If not, set NODE_24_PATH', () => {
  expect(parseInt(run('.', node24, '--print', 'process.versions.node'))).toBeGreaterThanOrEqual(24);
});

test('Node 24 loads every file that standalone may copy', () => {
  // Its stripping has faults of its own: it takes a private method named `declare` for two modifiers.
  const folder = project('packed', 'module');
  cpSync(join(home, 'packed/node_modules/xsd-pastor/dist/standalone'), folder, { recursive: true });
  const sources = readdirSync(folder).filter((name) => /(?<!\.d)\.ts$/.test(name));
  expect(sources).toContain('_core.ts');
  write(folder, { 'main.js': sources.map((name) => `import './${name}';`).join('\n') });
  run(folder, node24, 'main.js');
});

describe.each([
  ['Node 24', [node24], { 'tsconfig.json': FOR_NODE }, '--import-extension ts'],
  [
    'Deno',
    [deno, 'run', '--allow-all', '--cached-only', '--node-modules-dir=manual'],
    {},
    '--import-extension ts',
  ],
  ['Bun', [bun, '--no-install'], {}, undefined],
] as const)('%s', (_, [command, ...flags], files, advice) => {
  test.each([
    ['with the package', ['--no-format']],
    ['standalone', ['--no-format', '--standalone']],
  ])('runs the command, and then its TypeScript, %s', (_, more) => {
    const folder = project('packed', 'module', 'range.xsd');
    write(folder, { 'main.ts': MAIN, ...files });
    for (const args of [['order.xsd'], ['range.xsd', '--xsd', '1.1', '-d', 'range']]) {
      expect(followingAdvice(folder, command, ...flags, bin, ...args, ...more)).toBe(advice);
    }
    expect(run(folder, command, ...flags, 'main.ts')).toBe('12.50 true cvc-assertion');
  });

  test('formats, reads a configuration, validates, and words a system error', () => {
    const folder = project('packed', 'module');
    const pastorize = (...args: string[]) => run(folder, command, ...flags, bin, ...args);
    write(folder, { 'pastorize.config.ts': `export default { schema: 'order.xsd' as string };` });
    pastorize();
    pastorize('--check');
    expect(JSON.parse(pastorize('validate', '-s', 'order.xsd', '--json', 'order.xml'))).toMatchObject([
      { valid: true },
    ]);
    expect(failureOf(() => pastorize('validate', '-s', 'order.xsd', 'order.xml/below'))).toMatch(
      /\(not a directory\)/i,
    );
  });
});
