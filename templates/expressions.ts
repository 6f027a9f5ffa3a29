// Arrays, objects and calls: on one line if that fits, else with a line for each member.
import { type Code, code, fitsOneLine, indent, join, lines, literal, nothing } from './code.js';
import { type Fragment, fragment, isPlain, type Member, render } from './statement.js';

/** The members of an object literal, whose keys are the generator's own or have been quoted. Undefined ones are left out. */
export type Members = Readonly<Record<string, Fragment | undefined>>;

const COMMA = code`, `;

function fitOneLine(pieces: readonly Fragment[]): pieces is readonly Code[] {
  return pieces.every(isPlain) && fitsOneLine(pieces);
}

function oneToALine(pieces: readonly Code[]): Code {
  return code`\n${indent(join(pieces, code`,\n`))},\n`;
}

function entryLines(entries: readonly Fragment[]): Fragment {
  if (entries.every(isPlain)) return oneToALine(entries);
  return (writeRun) => oneToALine(entries.map((entry) => render(entry, writeRun)));
}

/** Like `entryLines`, but neighbouring items of one line each make a run. */
function itemLines(kind: 'object' | 'array' | 'bindings', items: readonly Fragment[]): Fragment {
  return (writeRun) => {
    const written: Code[] = [];
    let members: Member[] = [];
    const endRun = (): void => {
      if (members.length > 0) written.push(writeRun({ kind, members }));
      members = [];
    };
    for (const item of items) {
      if (isPlain(item) && !item.includes('\n')) {
        members.push({ doc: nothing, text: code`${item},` });
      } else {
        endRun();
        written.push(code`${render(item, writeRun)},`);
      }
    }
    endRun();
    return code`\n${indent(lines(written))}\n`;
  };
}

export function array(items: readonly Fragment[]): Fragment {
  return fitOneLine(items) ? code`[${join(items, COMMA)}]` : fragment`[${itemLines('array', items)}]`;
}

/** An array, or a member to leave out if it would be empty. */
export function arrayIfAny(items: readonly Fragment[]): Fragment | undefined {
  return items.length > 0 ? array(items) : undefined;
}

/** An array of strings. These make no run, since few are alike and a formatter would gain nothing. */
export function stringArray(texts: readonly string[]): Code {
  const items = texts.map((text) => literal(text));
  return code`[${fitsOneLine(items) ? join(items, COMMA) : oneToALine(items)}]`;
}

export function stringArrayIfAny(texts: readonly string[]): Code | undefined {
  return texts.length > 0 ? stringArray(texts) : undefined;
}

/** The `{ a, b }` of an import or an export. */
export function bindingList(bindings: readonly Code[]): Fragment {
  if (bindings.length === 0) return code`{}`;
  return fitsOneLine(bindings)
    ? code`{ ${join(bindings, COMMA)} }`
    : fragment`{${itemLines('bindings', bindings)}}`;
}

function entriesOf(members: Members): Fragment[] {
  const entries: Fragment[] = [];
  for (const key in members) {
    const value = members[key];
    const name = key as Code; // See `Members`.
    if (value !== undefined) entries.push(name === value ? name : fragment`${name}: ${value}`);
  }
  return entries;
}

function braces(entries: readonly Fragment[]): Fragment {
  if (entries.length === 0) return code`{}`;
  return fitOneLine(entries) ? code`{ ${join(entries, COMMA)} }` : fragment`{${entryLines(entries)}}`;
}

export function object(members: Members): Fragment {
  return braces(entriesOf(members));
}

/** An object literal with a line for each member. */
export function tallObject(members: Members): Fragment {
  const entries = entriesOf(members);
  // Quotes around one key may decide whether a formatter gives them to the others.
  const hasQuotedKey = Object.keys(members).some((key) => key.startsWith("'"));
  return fragment`{${hasQuotedKey ? entryLines(entries) : itemLines('object', entries)}}`;
}

/** A call whose last argument is an object of options, which is left out if it is empty. */
export function call(callee: Code, parameters: readonly Fragment[], options: Members = {}): Fragment {
  const entries = entriesOf(options);
  const all = entries.length > 0 ? [...parameters, braces(entries)] : parameters;
  if (all.every(isPlain)) return code`${callee}(${join(all, COMMA)})`;
  return (writeRun) => {
    const written = all.map((parameter) => render(parameter, writeRun));
    return code`${callee}(${join(written, COMMA)})`;
  };
}

/** `true`, or a member to leave out. */
export function flag(isSet: boolean): Code | undefined {
  return isSet ? code`true` : undefined;
}
