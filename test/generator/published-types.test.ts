// These read the declarations in dist, so they need the full build.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { scratchFolder, writeFiles } from '../support/compile.js';

function compile(version: string, source: string, options = {}) {
  const cwd = scratchFolder();
  const compilerOptions = {
    target: 'ES2022',
    module: 'NodeNext',
    types: [],
    strict: true,
    noEmit: true,
    ...options,
  };
  writeFiles(cwd, { 'main.ts': source, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  const tsc = fileURLToPath(new URL(`../../node_modules/typescript-${version}/bin/tsc`, import.meta.url));
  const { stdout, status } = spawnSync(process.execPath, [tsc], { cwd, encoding: 'utf8' });
  return { stdout, status };
}

test.each(['oldest', 'newest'])('the %s TypeScript reads nothing of ts-morph for a plain user', (version) => {
  const source = `import { defineConfig } from 'xsd-pastor';
    export default defineConfig({ schema: 'order.xsd' });`;
  const { stdout, status } = compile(version, source, { listFiles: true });
  const linesWith = (text: string) => stdout.split('\n').filter((line) => line.includes(text));
  expect(linesWith('generator/options.d.ts')).toHaveLength(1);
  expect(linesWith('ts-morph')).toEqual([]);
  expect({ status, errors: linesWith(': error ') }).toEqual({ status: 0, errors: [] });
});

test.each(['oldest', 'newest'])('the %s TypeScript lets a transform take a Project', (version) => {
  const source = `import type { Project } from 'ts-morph';
    import { defineConfig, generate } from 'xsd-pastor';
    const transform = async (project: Project) => project.createSourceFile('a.ts');
    void generate({ schema: 'order.xsd', transform });
    defineConfig({ transform, targets: [{ schema: 'order.xsd', transform(project: Project) {} }] });
    // @ts-expect-error -- it is given no string
    void generate({ schema: 'order.xsd', transform(text: string) {} });
    // @ts-expect-error -- this mode gives no code
    void generate({ schema: 'order.xsd', mode: 'eval', transform: (project: Project) => {} });`;
  expect(compile(version, source, { skipLibCheck: true })).toEqual({ stdout: '', status: 0 });
});
