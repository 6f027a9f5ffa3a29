// node scripts/api-report.js [--check]
// Writes to api/ the types of every entry in package.json's exports, with the types that those refer to. With --check
// it writes nothing there, and fails if a report differs. Needs `npm run build`.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const { values: options } = parseArgs({ options: { check: { type: 'boolean' } } });
const root = fileURLToPath(new URL('..', import.meta.url));
const committed = join(root, 'api');
const fresh = mkdtempSync(join(tmpdir(), 'api-report-'));
process.on('exit', () => rmSync(fresh, { recursive: true, force: true }));

const { name, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.entries(exports)
  .filter(([, target]) => target.import)
  .map(([subpath, target]) => ({
    reportFileName: `${name}${subpath.slice(1).replaceAll('/', '-')}.api.md`,
    declarations: join(root, target.import.replace(/\.js$/, '.d.ts')),
  }));

/** Remarks would put the paths and lines of internal files in the reports, so that moving a file would change them. */
const NO_REMARKS = { default: { logLevel: 'none', addToApiReportFile: false } };

function configOf({ reportFileName, declarations }) {
  const compilerOptions = { module: 'NodeNext', target: 'ES2022', types: ['node'], skipLibCheck: true };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: declarations,
      compiler: { overrideTsconfig: { compilerOptions, files: [declarations] } },
      apiReport: {
        enabled: true,
        reportFileName,
        reportFolder: fresh,
        reportTempFolder: fresh,
        includeForgottenExports: true,
      },
      newlineKind: 'lf',
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: NO_REMARKS,
        tsdocMessageReporting: NO_REMARKS,
      },
    },
  });
}

const configs = entries.map(configOf);
const compilerState = CompilerState.create(configs[0], {
  additionalEntryPoints: entries.map(({ declarations }) => declarations),
});
for (const config of configs) {
  const { errorCount } = Extractor.invoke(config, {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      message.handled = message.logLevel !== 'error';
    },
  });
  if (errorCount > 0) process.exit(2);
}

if (options.check) {
  const textOf = (folder, file) => existsSync(join(folder, file)) && readFileSync(join(folder, file), 'utf8');
  const files = new Set([...readdirSync(committed), ...readdirSync(fresh)]);
  const stale = [...files].filter((file) => textOf(committed, file) !== textOf(fresh, file));
  if (stale.length > 0) {
    spawnSync('git', ['--no-pager', 'diff', '--no-index', committed, fresh], { stdio: 'inherit' });
    console.error(`The public types differ from ${stale.join(', ')}. If that is meant, run npm run api.`);
    process.exit(1);
  }
  console.log(`The ${files.size} reports in api/ are current.`);
} else {
  rmSync(committed, { recursive: true, force: true });
  cpSync(fresh, committed, { recursive: true });
  console.log(`Wrote ${entries.length} reports to api/.`);
}
