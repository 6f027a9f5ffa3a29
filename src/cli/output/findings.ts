// Faults in schemas and documents, each with its place and its line of source.
import { createReadStream, statSync } from 'node:fs';
import type { Severity } from '../../runtime/base/issue.js';
import { addTo } from '../../schema/group-by.js';
import { hideCredentials } from '../../schema/hide-credentials.js';
import { isSystemError, type FilePosition } from '../command-error.js';
import type { Channel } from './channel.js';
import { type Chunks, type Excerpt, fillExcerpts } from './excerpts.js';
import type { Terminal } from './terminal.js';
import { oneLine, printable, widthOf } from './text.js';

export interface Finding extends FilePosition {
  readonly message: string;
  readonly path?: string;
  readonly code?: string;
  readonly severity?: Severity;
}

export interface Presentation {
  readonly channel: Channel;
  /** Without one, the finding is a result of the run and not an obstacle to it. */
  readonly label?: Severity | undefined;
  /** The bytes that the findings are about, where their file may not be read twice. */
  readonly source?: Chunks | undefined;
}

const WIDEST_EXCERPT = 160;
const NARROWEST_EXCERPT = 20;

/** As many of the characters as fit, with an ellipsis last if some did not. */
function fit(characters: readonly string[], room: number): string[] {
  const shown = characters.map(oneLine);
  if (widthOf(shown.join('')) <= room) return shown;
  let used = 1;
  const firstOver = shown.findIndex((character) => (used += widthOf(character)) > room);
  return [...shown.slice(0, firstOver), '…'];
}

function frame(excerpt: Excerpt, { channel, label }: Presentation): string {
  const { line } = excerpt;
  // A `schemaLocation` may hold a password. The mask keeps the columns.
  const text = hideCredentials(excerpt.before + excerpt.after, '*');
  const [before, after] = [text.slice(0, excerpt.before.length), text.slice(excerpt.before.length)];
  const gutter = `  ${line} | `;
  const room = Math.max(NARROWEST_EXCERPT, Math.min(channel.width, WIDEST_EXCERPT) - gutter.length);
  const roomBefore = Math.max(Math.floor(room / 3), room - widthOf(oneLine(after)) - 1);
  const left = fit([...before].reverse(), roomBefore)
    .reverse()
    .join('');
  const right = fit([...after], room - widthOf(left)).join('');
  const caret =
    ' '.repeat(widthOf(left)) +
    channel.paint(label === 'warning' || label === 'info' ? 'yellow' : 'red', '^');
  const margin = (text: string): string => channel.paint('dim', text);
  return `${margin(gutter)}${left}${right}\n${margin('| '.padStart(gutter.length))}${caret}\n`;
}

function headline(
  { file, line, column, path, message, code }: Finding,
  { channel, label }: Presentation,
): string {
  const place = [file, ...(line ? [line, column] : [])].filter(Boolean).join(':');
  const lead = label ? channel.paint(label === 'error' ? 'red' : 'yellow', `${label}: `) : '';
  const parts = [
    channel.paint('bold', oneLine(place)),
    oneLine(path ?? ''),
    lead + printable(message),
    channel.paint('dim', code ? `[${oneLine(code)}]` : ''),
  ];
  return `${parts.filter(Boolean).join('  ')}\n`;
}

async function excerptsOf(findings: readonly Finding[], source?: Chunks): Promise<Map<Finding, Excerpt>> {
  const excerpts = new Map<Finding, Excerpt>();
  const byFile = new Map<string, Excerpt[]>();
  for (const finding of findings) {
    const { file, line, column } = finding;
    if (!line || !column) continue;
    const excerpt = { line, column, before: '', after: '' };
    excerpts.set(finding, excerpt);
    addTo(byFile, file, excerpt);
  }
  for (const [file, wanted] of byFile) {
    try {
      await fillExcerpts(wanted, source ?? (statSync(file).isFile() ? createReadStream(file) : []));
    } catch (error) {
      // A URL, or a file that has gone. The finding stands without its line.
      if (!isSystemError(error)) throw error;
    }
  }
  return excerpts;
}

export async function showFindings(
  terminal: Terminal,
  findings: readonly Finding[],
  presentation: Presentation,
): Promise<void> {
  const isQuiet = terminal.verbosity === 'quiet';
  if (isQuiet && presentation.label === 'warning') return;
  const excerpts = await excerptsOf(isQuiet ? [] : findings, presentation.source);
  for (const finding of findings) {
    const excerpt = excerpts.get(finding);
    const { severity = 'error' } = finding;
    if (isQuiet && severity !== 'error') continue;
    const own = severity === 'error' ? presentation : { ...presentation, label: severity };
    const lines = excerpt?.before || excerpt?.after ? frame(excerpt, own) : '';
    terminal.write(presentation.channel, headline(finding, own) + lines);
  }
}
