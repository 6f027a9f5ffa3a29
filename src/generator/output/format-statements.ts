// Few classes are alike, but their members are. So each run of members that prettier is sure to put on lines of
// their own is formatted apart from its statement, member by member and without the JSDoc. What is left of the
// statement is its frame, in which a placeholder stands for each such run.
import { type Code, code, lines } from '../../../templates/code.js';
import {
  type Member,
  type MemberRun,
  render,
  type Statement,
  writeMembers,
} from '../../../templates/statement.js';
import { joinFile, type PrintedFile } from '../print/source.js';
import type { RunJobs } from './format-jobs.js';
import { type CodePiece, formatPieces, type LayoutOptions, type Surroundings } from './format-pieces.js';

/** Frames and then members, each in the two passes of `formatPieces`. */
export const PASSES = 4;

/** A placeholder is this line, which keeps its list broken, and a line with a member. */
const MARK = code`// run`;

const RUN_SYNTAX: Readonly<Record<MemberRun['kind'], { member: Code; open: string; close: string }>> = {
  // A generated class has one quoted key, which may change the quotes of the others.
  class: { member: code`x: 0;`, open: 'class X {', close: "'~standard': 0 }" },
  interface: { member: code`x: 0;`, open: 'interface X {', close: 'x: 0 }' },
  array: { member: code`x,`, open: '[', close: 'x]' },
  bindings: { member: code`x,`, open: 'import {', close: "x} from 'x'" },
};

/** Without semicolons, prettier still writes one before a property of these names. */
const AFFECT_NEIGHBOUR: ReadonlySet<string | undefined> = new Set(['in', 'instanceof']);

interface DocumentedPiece extends CodePiece {
  readonly doc: string;
}

interface Frame extends DocumentedPiece {
  /** What its placeholders stand for, in order. */
  readonly runs: readonly MemberRun[];
}

/** Whether items are too wide for one line, even if prettier drops every space and escape. */
function mustBreak(items: readonly Member[], printWidth: number): boolean {
  let width = 0;
  for (const { text } of items) {
    for (const character of text) {
      const isSureToStay = character > ' ' && character <= '~' && character !== '\\';
      if (isSureToStay && ++width > printWidth) return true;
    }
  }
  return false;
}

/** How many of a run's first members can be formatted apart. */
function separableCount({ kind, members }: MemberRun, options: LayoutOptions): number {
  if (kind === 'class' || kind === 'interface') {
    // Quotes around one name may decide whether the others get them.
    const affectsOthers = ({ name }: Member): boolean => AFFECT_NEIGHBOUR.has(name) || name?.[0] === "'";
    return members.some(affectsOthers) ? 0 : members.length;
  }
  // The last item may lose its comma, and so be narrower.
  const items = options.trailingComma === 'none' ? members.slice(0, -1) : members;
  return items.length > 1 && mustBreak(items, options.printWidth) ? items.length : 0;
}

function frameOf({ doc, body }: Statement, surroundings: Surroundings): Frame {
  const runs: MemberRun[] = [];
  const text = render(body, (run) => {
    const count = separableCount(run, surroundings.options);
    if (count === 0) return writeMembers(run);
    const { kind, members } = run;
    runs.push({ kind, members: members.slice(0, count) });
    const rest = count < members.length ? [writeMembers({ kind, members: members.slice(count) })] : [];
    return lines([MARK, RUN_SYNTAX[kind].member, ...rest]);
  });
  return { doc, text, surroundings, runs };
}

function indentationOf(text: string): string {
  return text.slice(0, text.length - text.trimStart().length);
}

/** Prettier only indents the lines of a comment. */
function withDoc({ doc, text }: DocumentedPiece): string {
  if (doc === '') return text;
  const indentation = indentationOf(text);
  return `${indentation}${doc.trimEnd().replaceAll('\n', `\n${indentation}`)}\n${text}`;
}

type SurroundingsOf = (kind: MemberRun['kind'], indentation: string) => Surroundings;

/** Gives the same object for the same run syntax and indentation, so that their members are formatted together. */
function memberSurroundings(options: LayoutOptions): SurroundingsOf {
  const known = new Map<string, Surroundings>();
  return (kind, indentation) => {
    let surroundings = known.get(kind + indentation);
    if (!surroundings) {
      const depth = options.useTabs ? indentation.length : indentation.length / options.tabWidth;
      const outerBlocks = depth > 1 ? depth - 1 : 0;
      surroundings = {
        before: '{'.repeat(outerBlocks) + RUN_SYNTAX[kind].open,
        after: RUN_SYNTAX[kind].close + '}'.repeat(outerBlocks),
        indentation: options.useTabs ? depth * options.tabWidth : indentation.length,
        options,
      };
      known.set(kind + indentation, surroundings);
    }
    return surroundings;
  };
}

/** The lines of a formatted frame, with members in place of each placeholder. */
function withMembers({ text, runs }: Frame, surroundingsOf: SurroundingsOf): (string | DocumentedPiece)[] {
  if (runs.length === 0) return [text];
  const parts: (string | DocumentedPiece)[] = [];
  const frameLines = text.split('\n').values();
  let runCount = 0;
  for (const line of frameLines) {
    // No text of a schema's can start a line so: it is either in quotes or behind the star of a comment.
    const run = line.trimStart() === MARK ? runs[runCount++] : undefined;
    if (!run) {
      parts.push(line);
      continue;
    }
    const surroundings = surroundingsOf(run.kind, indentationOf(line));
    for (const { doc, text } of run.members) parts.push({ doc, text, surroundings });
    // Skips the placeholder's member.
    frameLines.next();
  }
  if (runCount !== runs.length) throw new Error('it moved a comment');
  return parts;
}

/** Gives each file with its formatted text, whose lines end in line feeds. */
export async function formatStatements(
  files: readonly PrintedFile[],
  options: LayoutOptions,
  runJobs: RunJobs,
): Promise<[file: PrintedFile, text: string][]> {
  const topLevel: Surroundings = { before: '', after: '', indentation: 0, options };
  const framed = files.map((file) => ({
    file,
    blocks: file.blocks.map((block) => block.map((statement) => frameOf(statement, topLevel))),
  }));
  const frames = framed.flatMap(({ blocks }) => blocks.flat());
  await formatPieces(frames, runJobs);

  const surroundingsOf = memberSurroundings(options);
  const filled = frames.map((frame) => ({ frame, parts: withMembers(frame, surroundingsOf) }));
  const members = filled.flatMap(({ parts }) => parts.filter((part) => typeof part !== 'string'));
  await formatPieces(members, runJobs);

  for (const { frame, parts } of filled) {
    frame.text = parts.map((part) => (typeof part === 'string' ? part : withDoc(part))).join('\n');
  }
  return framed.map(({ file, blocks }) => {
    const texts = blocks.map((block) => block.map(withDoc));
    return [file, joinFile(file.heading, texts)];
  });
}
