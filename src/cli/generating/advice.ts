// What the command tells a user whose output is right, but will not suit their project.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { GenerateResult } from '../../generator/options.js';
import type { ImportExtension } from '../../generator/print/specifiers.js';
import { type Finding, showFindings } from '../output/findings.js';
import type { Terminal } from '../output/terminal.js';
import { destinationOf, type GenerateJob } from './jobs.js';
import { type Project, projectAround } from './project.js';

/** A development server loads each module by a request of its own, which for this many takes seconds. */
const MANY_MODULES = 1000;

/** A user may well write these from the working directory, and would learn of it only from the compiler. */
function missingModules(job: GenerateJob): Finding[] {
  const { baseClass, types = {} } = job.options;
  const modules = [baseClass, ...Object.values(types)].flatMap((each) =>
    typeof each === 'object' ? each.module : [],
  );
  return [...new Set(modules)].flatMap((module) => {
    const file = join(destinationOf(job), module);
    const stem = file.replace(/\.[cm]?js$/, '');
    const isThere = [file, ...['ts', 'tsx', 'mts', 'cts', 'js'].map((end) => `${stem}.${end}`)].some(
      existsSync,
    );
    const message = `the output imports "${module}", which is not there. That path starts from the destination`;
    return isThere || !module.startsWith('.') ? [] : { file, message };
  });
}

/** `npm init` writes `"type": "commonjs"`, under which Node cannot load the output. */
function commonJsPackage({ options }: GenerateJob, { packageFile }: Project): Finding[] {
  if (options.language !== 'js' || packageFile?.type !== 'commonjs') return [];
  const message =
    'says "type": "commonjs", but the output is an ES module. Change that, or put a package.json with { "type": "module" } in the destination';
  return [{ file: packageFile.path, message }];
}

/** A file of the project that asks for one import extension. */
interface Need {
  readonly extension: ImportExtension;
  readonly file: string;
  readonly reason: string;
}

/** The extension to use instead of `given`, if the project's tools cannot follow that. */
function neededInstead(
  given: ImportExtension,
  { packageFile, tsconfig, denoPath }: Project,
): Need | undefined {
  if (denoPath !== undefined) {
    return given === 'ts'
      ? undefined
      : { extension: 'ts', file: denoPath, reason: 'Deno imports a file by its real name' };
  }
  const options = tsconfig?.config.compilerOptions ?? {};
  const resolvesAsNode = /^node(\d\d|next)$/i.test(options.moduleResolution ?? options.module ?? '');
  const allowsTs =
    options.allowImportingTsExtensions === true || options.rewriteRelativeImportExtensions === true;
  if (packageFile?.dependencies.has('next') && !resolvesAsNode) {
    const suits = given === 'none' || (given === 'ts' && allowsTs);
    return suits
      ? undefined
      : {
          extension: 'none',
          file: packageFile.path,
          reason: `Next.js does not follow the ending .${given} to a TypeScript file`,
        };
  }
  if (!tsconfig) return undefined;
  const file = tsconfig.path;
  if (resolvesAsNode && allowsTs && given !== 'ts') {
    return {
      extension: 'ts',
      file,
      reason: 'it is set up for Node to run TypeScript as it is, which needs the ending .ts',
    };
  }
  if (given === 'ts' && !allowsTs) {
    return {
      extension: 'js',
      file,
      reason: 'it has neither allowImportingTsExtensions nor rewriteRelativeImportExtensions',
    };
  }
  if (given === 'none' && resolvesAsNode && packageFile?.type === 'module') {
    return { extension: 'js', file, reason: 'it resolves modules as Node does, which needs an ending' };
  }
  return undefined;
}

function unsuitableImports({ options }: GenerateJob, project: Project): Finding[] {
  const { language, style, standalone, importExtension = 'js' } = options;
  const importsOwnTypeScript = language !== 'js' && (style !== 'single' || standalone);
  const need = importsOwnTypeScript ? neededInstead(importExtension, project) : undefined;
  // Whoever asks for the default by its name knows their tools, and needs a way to silence a guess.
  if (!need || options.importExtension === 'js') return [];
  const { extension, file, reason } = need;
  return [
    {
      file,
      message: `${reason}. Generate with --import-extension ${extension}, or importExtension: '${extension}'`,
    },
  ];
}

/** Says nothing if the style was chosen, or if no file has been written. */
function noteManyModules(terminal: Terminal, { options }: GenerateJob, { written }: GenerateResult): void {
  const modules = written.filter((path) => !path.endsWith('.d.ts')).length;
  if (options.style !== undefined || modules < MANY_MODULES) return;
  terminal.note(
    `A development server such as Vite's loads these ${modules} modules one by one, which makes each reload slow. ` +
      'With --style single there is one, and --root keeps only what an element needs',
  );
}

export async function advise(terminal: Terminal, job: GenerateJob, result: GenerateResult): Promise<void> {
  const project = await projectAround(destinationOf(job));
  const findings = [
    ...missingModules(job),
    ...commonJsPackage(job, project),
    ...unsuitableImports(job, project),
  ];
  await showFindings(terminal, findings, { channel: terminal.err, label: 'warning' });
  noteManyModules(terminal, job, result);
}
