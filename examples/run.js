// npm run example -- [NAME]: generates code from NAME/NAME.xsd or .wsdl, and from NAME/NAME.sch if there is one,
// then compiles and runs NAME/main.ts.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const examples = fileURLToPath(new URL('.', import.meta.url));
const names = readdirSync(examples).filter((entry) => existsSync(join(examples, entry, 'main.ts')));
const [name = 'order'] = process.argv.slice(2);
if (!names.includes(name)) {
  console.error(`There is no example "${name}". There are: ${names.join(', ')}`);
  process.exit(2);
}

const cwd = join(examples, name);
const pastorize = join(examples, '../bin/pastorize.js');
const schema = existsSync(join(cwd, `${name}.wsdl`)) ? `${name}.wsdl` : `${name}.xsd`;
execFileSync(process.execPath, [pastorize, schema, '-d', 'generated'], { cwd, stdio: 'inherit' });
if (existsSync(join(cwd, `${name}.sch`))) {
  const args = ['schematron', `${name}.sch`, '-d', 'generated', '--module', 'rules'];
  execFileSync(process.execPath, [pastorize, ...args], { cwd, stdio: 'inherit' });
}
const options = { bundle: true, write: false, format: 'esm', platform: 'node', packages: 'external' };
const [program] = buildSync({ ...options, entryPoints: [join(cwd, 'main.ts')] }).outputFiles;
execFileSync(process.execPath, ['--input-type=module'], {
  cwd,
  input: program.text,
  stdio: ['pipe', 'inherit', 'inherit'],
});
