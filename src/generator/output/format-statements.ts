// Few classes are alike, but their members are. So each run of members that prettier is sure to put on lines of
// their own is formatted apart from its statement, member by member and without the JSDoc. What is left of the
// statement is its frame, in which a placeholder stands for each such run.
import { type Code, code } from '../../../templates/code.js';
import {
  type Member,
  type MemberRun,
  render,
  type Statement,
  writeMembers,
} from '../../../templates/statement.js';
import { joinFile, type PrintedFile } from '../print/source.js';
import type { FormatJobs } from './format-jobs.js';
import { type CodePiece, type LayoutOptions, PieceSet, type Surroundings } from './format-pieces.js';

/** Frames and then members, each in the two passes of `PieceSet.format`. */
export const PASSES = 4;

/** A placeholder is this line, which keeps its list broken, and a line with a member. */
const MARK = code`// run`;
/** No text of a schema's can start a line so: it is either in quotes or behind the star of a comment. */
const PLACEHOLDER = new RegExp(`\n([ \t]*)${MARK}\n.*`);

const RUN_SYNTAX: Readonly<Record<MemberRun['kind'], { member: Code; open: string; close: string }>> = {
  // A generated class has one quoted key, which may change the quotes of the others.
  class: { member: code`x: 0;`, open: 'class X {', close: "'~standard': 0 }" },
  interface: { member: code`x: 0;`, open: 'interface X {', close: 'x: 0 }' },
  object: { member: code`x,`, open: '({', close: 'x})' },
  array: { member: code`x,`, open: '[', close: 'x]' },
  bindings: { member: code`x,`, open: 'import {', close: "x} from 'x'" },
};

/** Without semicolons, prettier still writes one before a property of these names. */
const AFFECT_NEIGHBOUR: ReadonlySet<string | undefined> = new Set(['in', 'instanceof']);

/** One use of a piece, which all code of the same text in the same surroundings shares. */
interface DocumentedPiece {
  readonly doc: string;
  readonly piece: CodePiece;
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
  if (kind === 'object' && options.objectWrap !== 'collapse') return items.length;
  return items.length > 1 && mustBreak(items, options.printWidth) ? items.length : 0;
}

function frameOf({ doc, body }: Statement, topLevel: PieceSet, options: LayoutOptions): Frame {
  const runs: MemberRun[] = [];
  const text = render(body, (run) => {
    const count = separableCount(run, options);
    if (count === 0) return writeMembers(run);
    const { kind, members } = run;
    const placeholder = code`${MARK}\n${RUN_SYNTAX[kind].member}`;
    if (count === members.length) {
      runs.push(run);
      return placeholder;
    }
    runs.push({ kind, members: members.slice(0, count) });
    return code`${placeholder}\n${writeMembers({ kind, members: members.slice(count) })}`;
  });
  return { doc, piece: topLevel.pieceFor(text), runs };
}

/** Prettier only indents the lines of a comment. */
function withDoc(doc: string, text: string, indentation: string): string {
  if (doc === '') return text;
  return `${indentation}${doc.trimEnd().replaceAll('\n', `\n${indentation}`)}\n${text}`;
}

function surroundingsOf(kind: MemberRun['kind'], indentation: string, options: LayoutOptions): Surroundings {
  const depth = options.useTabs ? indentation.length : indentation.length / options.tabWidth;
  const outerBlocks = depth > 1 ? depth - 1 : 0;
  return {
    before: '{'.repeat(outerBlocks) + RUN_SYNTAX[kind].open,
    after: RUN_SYNTAX[kind].close + '}'.repeat(outerBlocks),
    indentation: options.useTabs ? depth * options.tabWidth : indentation.length,
    options,
  };
}

/** The members that take a placeholder's place, and the frame's text up to the next. */
interface PlacedRun {
  readonly indentation: string;
  readonly members: readonly DocumentedPiece[];
  readonly after: string;
}

/** A formatted frame, cut at its placeholders. */
interface FilledFrame {
  readonly doc: string;
  readonly start: string;
  readonly runs: readonly PlacedRun[];
}

type SetOf = (kind: MemberRun['kind'], indentation: string) => PieceSet;

function withMembers({ doc, piece, runs }: Frame, setOf: SetOf): FilledFrame {
  if (runs.length === 0) return { doc, start: piece.text, runs: [] };
  // Texts and indentations take turns.
  const parts = piece.text.split(PLACEHOLDER);
  if (parts.length !== 2 * runs.length + 1) throw new Error('it moved a comment');
  const placed = runs.map(({ kind, members }, index): PlacedRun => {
    const indentation = parts[2 * index + 1]!;
    const set = setOf(kind, indentation);
    const pieces = members.map(({ doc, text }) => ({ doc, piece: set.pieceFor(text) }));
    return { indentation, members: pieces, after: parts[2 * index + 2]! };
  });
  return { doc, start: parts[0]!, runs: placed };
}

function textOfFrame({ doc, start, runs }: FilledFrame): string {
  let text = doc + start;
  for (const { indentation, members, after } of runs) {
    for (const member of members) text += `\n${withDoc(member.doc, member.piece.text, indentation)}`;
    text += after;
  }
  return text;
}

function mapBlocks<From, To>(blocks: readonly (readonly From[])[], convert: (item: From) => To): To[][] {
  return blocks.map((block) => block.map(convert));
}

/** Gives each file with its formatted text, whose lines end in line feeds. */
export async function formatStatements(
  files: readonly PrintedFile[],
  options: LayoutOptions,
  jobs: FormatJobs,
  finishJobs: () => Promise<void>,
): Promise<[file: PrintedFile, text: string][]> {
  const topLevel = new PieceSet({ before: '', after: '', indentation: 0, options }, jobs);
  const framed = files.map(({ blocks }) => mapBlocks(blocks, (each) => frameOf(each, topLevel, options)));
  await PieceSet.format([topLevel], finishJobs);

  const sets = new Map<string, PieceSet>();
  const setOf: SetOf = (kind, indentation) => {
    const key = kind + indentation;
    let set = sets.get(key);
    if (!set) sets.set(key, (set = new PieceSet(surroundingsOf(kind, indentation, options), jobs)));
    return set;
  };
  const filled = framed.map((blocks) => mapBlocks(blocks, (frame) => withMembers(frame, setOf)));
  await PieceSet.format([...sets.values()], finishJobs);

  return files.map((file, index) => [file, joinFile(file.heading, mapBlocks(filled[index]!, textOfFrame))]);
}
