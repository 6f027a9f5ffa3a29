// The peer for writing: a warm JAXB, which does not validate. Debian has it in the packages jaxb and libjaxb-java.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from './measure.js';

const JARS = [
  'jaxb-api',
  'jaxb-core',
  'jaxb-runtime',
  'istack-commons-runtime',
  'txw2',
  'javax.activation',
].map((name) => `/usr/share/java/${name}.jar`);
const WRITER = fileURLToPath(new URL('JaxbWriter.java', import.meta.url));

function run(command, args, input) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { input, encoding: 'utf8' });
  if (status !== 0)
    throw new Error(`${command} failed: ${(error?.message ?? stdout + stderr).trim().split('\n')[0]}`);
  return stdout;
}

/** The median milliseconds in which JAXB writes the document as bytes. Throws where it cannot be measured. */
export function timeJaxb(schema, bytes, rounds) {
  if (!JARS.every((jar) => existsSync(jar))) throw new Error('JAXB is not installed');
  const folder = mkdtempSync(join(tmpdir(), 'jaxb-'));
  try {
    run('xjc', ['-quiet', '-extension', '-XautoNameResolution', '-encoding', 'UTF-8', '-d', folder, schema]);
    const sources = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.java'));
    const packages = sources
      .filter((path) => basename(path) === 'ObjectFactory.java')
      .map((path) => dirname(path).replaceAll(sep, '.'));
    const classPath = ['-cp', [folder, ...JARS].join(delimiter)];
    run('javac', [
      ...classPath,
      '-encoding',
      'UTF-8',
      '-d',
      folder,
      WRITER,
      ...sources.map((path) => join(folder, path)),
    ]);
    const clock = `-Dcpu=${process.argv.includes('--cpu')}`;
    const times = run('java', [...classPath, clock, 'JaxbWriter', packages.join(':'), String(rounds)], bytes);
    return median(times.trim().split('\n').map(Number));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
