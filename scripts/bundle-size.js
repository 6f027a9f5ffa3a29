// node scripts/bundle-size.js SCHEMA ROOT [LIMIT] [--detail]
// Bundles a program that reads and writes one root element, and fails if it is over LIMIT bytes when gzipped.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { analyzeMetafileSync, buildSync } from 'esbuild';
import { generate } from 'xsd-pastor';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { detail: { type: 'boolean' } },
});
const [schema, root, limit] = positionals;
const scratch = fileURLToPath(new URL('../.scratch', import.meta.url));
mkdirSync(scratch, { recursive: true });
const folder = mkdtempSync(join(scratch, 'bundle-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

await generate({ schema, destination: folder, format: false });
const { outputFiles, metafile } = buildSync({
  stdin: {
    contents: `import { ${root} } from './index.js'; export const copy = (xml) => ${root}.fromXml(xml).toXml();`,
    resolveDir: folder,
  },
  bundle: true,
  minify: true,
  format: 'esm',
  metafile: true,
  write: false,
});
const [{ contents }] = outputFiles;
const size = gzipSync(contents, { level: 9 }).length;
if (options.detail) console.log(analyzeMetafileSync(metafile));
console.log(`${root}: ${contents.length} bytes minified, ${size} gzipped`);
if (limit !== undefined && !(size <= Number(limit))) {
  console.error(`That is over the limit of ${limit} bytes.`);
  process.exitCode = 1;
}
