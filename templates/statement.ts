// Code that knows where its members are, so that a formatter can take them one by one without searching the text.
import { type Code, code, lines, nothing } from './code.js';

/** A property or an item, with the `;` or `,` that ends it and without indentation. */
export interface Member {
  /** A JSDoc comment with the line break that ends it, or nothing. */
  readonly doc: Code;
  readonly text: Code;
  /** For a property. */
  readonly name?: Code;
}

/** Neighbouring members, each of which starts a line. `bindings` are those of an import or an export. */
export interface MemberRun {
  readonly kind: 'class' | 'interface' | 'object' | 'array' | 'bindings';
  readonly members: readonly Member[];
}

/** Gives the lines that stand for a run. It is called for the runs in the order of the text. */
export type WriteRun = (run: MemberRun) => Code;

/** Plain code, or code of several lines that leaves its runs of members to whoever asks for its text. */
export type Fragment = Code | ((writeRun: WriteRun) => Code);

export interface Statement {
  /** A comment with the line break that ends it, or nothing. */
  readonly doc: Code;
  readonly body: Fragment;
}

export const writeMembers: WriteRun = ({ members }) =>
  lines(members.map(({ doc, text }) => code`${doc}${text}`));

export function isPlain(piece: Fragment): piece is Code {
  return typeof piece === 'string';
}

export function render(piece: Fragment, writeRun: WriteRun = writeMembers): Code {
  return isPlain(piece) ? piece : piece(writeRun);
}

/** The template `code`, for pieces that may have runs of members. */
export function fragment(text: TemplateStringsArray, ...pieces: readonly Fragment[]): Fragment {
  if (pieces.every(isPlain)) return code(text, ...pieces);
  return (writeRun) => code(text, ...pieces.map((piece) => render(piece, writeRun)));
}

export function statement(body: Fragment, doc: Code = nothing): Statement {
  return { doc, body };
}
