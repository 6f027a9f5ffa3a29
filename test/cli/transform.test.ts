import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ORDER_XSD, pastorize, project, read, start, write } from './support.js';

const config = (method: string) => `import { defineConfig } from 'xsd-pastor';
import { type Project, Scope } from 'ts-morph';
export default defineConfig({
  schema: 'order.xsd',
  transform(project: Project) {
    const line = project.getSourceFileOrThrow('shop/Line.ts').getClassOrThrow('Line');
    line.addMethod({ name: ${method}, scope: Scope.Public });
  },
});`;

test('a configuration can have a transform and import ts-morph, with nothing installed, and --check follows it', async () => {
  const cwd = project({ 'order.xsd': ORDER_XSD, 'pastorize.config.ts': config('"one"') });
  expect(await pastorize(cwd, '')).toMatchObject({ status: 0 });
  expect(read(cwd, 'generated/shop/Line.ts')).toContain('public one() {}');
  expect(await pastorize(cwd, '--check')).toMatchObject({ status: 0 });
  write(cwd, { 'pastorize.config.ts': config('"two"') });
  expect(await pastorize(cwd, '--check')).toMatchObject({
    status: 1,
    stdout: `${join('generated/shop/Line.ts')}  is stale\n`,
  });
  expect(read(cwd, 'generated/shop/Line.ts')).toContain('public one() {}');
});

test('an exception in a transform is shown with its line in the configuration', async () => {
  const cwd = project({ 'order.xsd': ORDER_XSD, 'pastorize.config.ts': config('missing') });
  expect(await pastorize(cwd, '')).toMatchObject({
    status: 2,
    stderr: 'pastorize.config.ts:7  error: transform failed: missing is not defined\n',
  });
  expect(existsSync(join(cwd, 'generated'))).toBe(false);
});

test('a JSON configuration cannot have one', async () => {
  const cwd = project({ 'pastorize.config.json': '{ "schema": "order.xsd", "transform": "./plugin.js" }' });
  expect(await pastorize(cwd, '')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(
      'transform is a function, which a JSON file cannot hold. Use pastorize.config.ts',
    ),
  });
});

test('ts-morph is loaded only for a transform', async () => {
  const report = `import { createRequire } from 'node:module';
    process.on('exit', () => {
      const loaded = Object.keys(createRequire(import.meta.url).cache);
      console.log(loaded.some((path) => /node_modules.ts-morph/.test(path)));
    });`;
  const cwd = project({
    'order.xsd': ORDER_XSD,
    'report.mjs': report,
    'without.ts': 'export default { schema: "order.xsd" };',
    'with.ts': 'export default { schema: "order.xsd", transform() {} };',
  });
  const node = ['--import', './report.mjs'];
  expect(await pastorize(cwd, '-c without.ts', { node })).toMatchObject({ status: 0, stdout: 'false\n' });
  expect(await pastorize(cwd, '-c with.ts', { node })).toMatchObject({ status: 0, stdout: 'true\n' });
});

test('--watch runs it again when the schema, the configuration or a file that it imports changes', async () => {
  const importing = (method: string) => `import { name } from './name.ts';\n${config(method)}`;
  const cwd = project({
    'order.xsd': ORDER_XSD,
    'name.ts': 'export const name = "one";',
    'pastorize.config.ts': importing('name'),
  });
  const { child, printed, result } = start(cwd, '--watch --no-format');
  async function afterWriting(files: Record<string, string>) {
    printed.stderr = '';
    write(cwd, files);
    while (!printed.stderr.endsWith('to stop.\n'))
      await once(child.stderr, 'data', { signal: AbortSignal.timeout(40_000) });
    return printed.stderr + read(cwd, 'generated/shop/Line.ts');
  }
  try {
    expect(await afterWriting({})).toContain('public one()');
    expect(await afterWriting({ 'order.xsd': ORDER_XSD.replace('"sku"', '"code"') })).toMatch(
      /declare code.*public one\(\)/s,
    );
    expect(await afterWriting({ 'pastorize.config.ts': importing('missing') })).toMatch(
      /transform failed.*public one\(\)/s,
    );
    expect(await afterWriting({ 'pastorize.config.ts': importing('name + "More"') })).toContain(
      'public oneMore()',
    );
    expect(await afterWriting({ 'name.ts': 'export const name = "two";' })).toContain('public twoMore()');
  } finally {
    child.kill();
    await result;
  }
});
