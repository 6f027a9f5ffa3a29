// Finds the pages of the manual, and their code blocks.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
export const read = (path: string) => readFileSync(join(projectRoot, path), 'utf8');

const isPage = (name: string) => name.endsWith('.md');
const docs = readdirSync(join(projectRoot, 'docs'), { recursive: true, encoding: 'utf8' });

/** Every page at the top of the project and under `docs/`, by its path. */
export const pages = [
  ...readdirSync(projectRoot).filter(isPage),
  ...docs.filter(isPage).map((name) => `docs/${name.replaceAll('\\', '/')}`),
].sort();

/** The other two quote parts of the source, which are no programs. */
export const usersPages = pages.filter(
  (page) => page !== 'CONTRIBUTING.md' && page !== 'docs/architecture.md',
);

export interface CodeBlock {
  language: string;
  /** The word after the language, such as `output` or `file=order.xsd`. Readers do not see it. */
  mark: string;
  text: string;
}

const CODE_BLOCK = /^ *```(\S*) ?([^\n]*)\n(.*?)^ *```$/gms;

export function blocksOf(page: string): CodeBlock[] {
  return [...read(page).matchAll(CODE_BLOCK)].map(([, language, mark, text]) => ({ language, mark, text }));
}

export const proseOf = (page: string) => read(page).replace(CODE_BLOCK, '');
