// Installs the working tree in three projects outside the checkout: `packed` from `npm pack`, `cloned` from Git, and
// `tools`, which also has the frameworks that users build with.
import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import uninstall from './uninstall.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** They are too heavy for the checkout's own node_modules. None needs its install script. */
const TOOLS = [
  '@trpc/server@11.25.2',
  '@types/node@20.19.43',
  '@types/react@19.3.4',
  'jest-environment-jsdom@30.5.2',
  'next@16.5.3',
  'react@19.3.1',
  'react-dom@19.3.1',
  'typescript@5.9.3',
  'vite@8.4.5',
];

async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, maxBuffer: Infinity })).stdout;
  } catch (error) {
    // The compiler's faults are on standard output, which Node's message leaves out.
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

async function install(project, ...sources) {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }\n');
  await run(
    project,
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    '--no-update-notifier',
    ...sources,
  );
}

async function fromTarball(home) {
  await run(root, 'npm', 'pack', '--pack-destination', home);
  const tarball = join(home, 'package.tgz');
  renameSync(
    join(
      home,
      readdirSync(home).find((name) => name.endsWith('.tgz')),
    ),
    tarball,
  );
  await install(join(home, 'packed'), tarball);
  await install(join(home, 'tools'), '--ignore-scripts', '--save-exact', tarball, ...TOOLS);
}

/** From a repository of its own, so that changes count before they are committed. */
async function fromGit(home) {
  const repository = join(home, 'repository');
  const files = await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  }
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgSign=false'];
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '--all');
  await run(repository, 'git', ...settings.flatMap((each) => ['-c', each]), 'commit', '-m', 'Working tree');
  await install(join(home, 'cloned'), `git+${pathToFileURL(repository)}`);
}

export default async function installAll() {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'xsd-pastor-')));
  process.env.PACKAGE_TEST_HOME = home;
  const results = await Promise.allSettled([fromTarball(home), fromGit(home)]);
  const failure = results.find(({ status }) => status === 'rejected');
  if (!failure) return;
  uninstall();
  throw failure.reason;
}
