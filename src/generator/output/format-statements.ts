// Few classes are alike, but their members are. So each run of members or items that prettier is sure to put on
// lines of their own is taken out of its statement, and they are formatted one by one, without their JSDoc.
// The patterns rely on how the generator indents its code. What they do not match stays in the statement.
import { formatPieces, type Piece, type RunJobs, type Setting } from './outline.js';

const DOC = /^ *\/\*\*[^]*?\*\/\n/;
const ONLY_A_COMMENT = /^\/\/.*$/;
const NAMESPACE = /^export declare namespace /;
/** The properties of a class, which come before its one quoted key. */
const CLASS_MEMBERS = /(?<=^export [a-z ]*class .*\{\n)[^]*?\n(?= {2}(?:declare )?static '~standard')/;
const INTERFACE_MEMBERS = /(?<=^ {2}interface .*\{\n)(?: {4}.*\n)+(?= {2}\}$)/gm;
/** A member starts after a semicolon, on a line with just this indentation that closes nothing. */
const NEXT_CLASS_MEMBER = /(?<=;)\n(?= {2}[^ })\]>])/;
const NEXT_INTERFACE_MEMBER = /(?<=;)\n(?= {4}[^ })\]>])/;
/** A quoted key changes the quotes of its neighbours, and these two names their semicolons. */
const AFFECTS_NEIGHBOURS = /^ *(?:declare )?(?:readonly )?(?:'.*'|in|instanceof)\??:/m;
/** Lines that each hold a whole item of an array, an import or an export. */
const ITEMS = /(?:^ +(?:[A-Z]\w*|\$\.\w+\(.*\)|\['.*\]),\n)+/gm;
/** What stands for a run. Its comment keeps the list broken. No text of a schema's can start a line so. */
const HOLE = /^([ \t]*)\/\/ run (\d+)\n.*\n/gm;

const KINDS = {
  class: { standIn: 'x: 0;', open: 'class X {', close: "'~standard': 0 }" },
  interface: { standIn: 'x: 0;', open: 'interface X {', close: 'x: 0 }' },
  list: { standIn: 'x,', open: '[', close: 'x]' },
};

interface Run {
  readonly kind: keyof typeof KINDS;
  readonly items: readonly string[];
}

/** The statement with a hole for each run, which is added to `runs`. */
function frameOf(statement: string, { options }: Setting, runs: Run[]): string {
  const hole = (kind: Run['kind'], items: string[]): string =>
    `// run ${runs.push({ kind, items }) - 1}\n${KINDS[kind].standIn}\n`;
  const members = (kind: Run['kind'], start: RegExp) => (text: string) =>
    AFFECTS_NEIGHBOURS.test(text) ? text : hole(kind, text.slice(0, -1).split(start));
  if (NAMESPACE.test(statement))
    return statement.replace(INTERFACE_MEMBERS, members('interface', NEXT_INTERFACE_MEMBER));
  const frame = statement.replace(CLASS_MEMBERS, members('class', NEXT_CLASS_MEMBER));
  return frame.replace(ITEMS, (text) => {
    const items = text.slice(0, -1).split('\n');
    // The last item may lose its comma, and so be narrower.
    const kept = options.trailingComma === 'none' ? `${items.pop()}\n` : '';
    const leastWidth = items.join('').replace(/[^!-[\]-~]+/g, '').length;
    return items.length > 1 && leastWidth > options.printWidth ? hole('list', items) + kept : text;
  });
}

/** Prettier only aligns the lines of a JSDoc comment. */
function withDoc(doc: string, formatted: string): string {
  if (doc === '') return formatted;
  const indentation = /^[ \t]*/.exec(formatted)![0];
  return `${indentation}${doc.trimStart().replace(/\n +/g, `\n${indentation} `)}${formatted}`;
}

function splitDoc(text: string): [doc: string, code: string] {
  const doc = DOC.exec(text)?.[0] ?? '';
  return [doc, text.slice(doc.length)];
}

function nested(kind: Run['kind'], indentation: string, { options }: Setting): Setting {
  const depth = options.useTabs ? indentation.length : indentation.length / options.tabWidth;
  const blocks = depth > 1 ? depth - 1 : 0;
  const { open, close } = KINDS[kind];
  return { before: '{'.repeat(blocks) + open, after: close + '}'.repeat(blocks), options };
}

/** Formats statements that the generator printed, all of which have `setting`. */
export async function formatStatements(
  statements: readonly string[],
  setting: Setting,
  run: RunJobs,
): Promise<Map<string, string>> {
  const distinct = [...new Set(statements)];
  const parts = distinct
    .filter((statement) => !ONLY_A_COMMENT.test(statement))
    .map((statement) => {
      const [doc, code] = splitDoc(statement);
      const runs: Run[] = [];
      return { statement, doc, runs, text: frameOf(code, setting, runs), setting };
    });
  const frames = await formatPieces(parts, run);

  const settings = new Map<string, Setting>();
  const pieces: (Piece & { readonly doc: string })[] = [];
  for (const [index, { runs }] of parts.entries()) {
    for (const [, indentation, number] of frames[index]!.matchAll(HOLE)) {
      const { kind, items } = runs[Number(number)]!;
      const key = kind + indentation;
      if (!settings.has(key)) settings.set(key, nested(kind, indentation!, setting));
      for (const [doc, text] of items.map(splitDoc)) pieces.push({ doc, text, setting: settings.get(key)! });
    }
  }
  const lines = (await formatPieces(pieces, run)).map((text, index) => withDoc(pieces[index]!.doc, text));

  const formatted = new Map(distinct.map((statement) => [statement, statement]));
  let next = 0;
  for (const [index, { statement, doc, runs }] of parts.entries()) {
    const text = frames[index]!.replace(
      HOLE,
      (_hole, _indentation, number: string) =>
        `${lines.slice(next, (next += runs[Number(number)]!.items.length)).join('\n')}\n`,
    );
    formatted.set(statement, withDoc(doc, text));
  }
  return formatted;
}
