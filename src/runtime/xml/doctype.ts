// The internal subset of a DOCTYPE: the entities and attribute defaults that change what a document says.
import { quote } from '../base/wording.js';
import type { Entities, Entity, Fail } from './entities.js';
import { nameOf, type Name } from './name-cache.js';
import { isNcName } from './names.js';

export interface AttributeList {
  /** By name, whether the type is other than CDATA, so that the value's spaces collapse. */
  readonly isTokenized: Map<string, boolean>;
  readonly defaults: [name: Name, value: string][];
}

const HEAD = /^<!DOCTYPE\s+[^\s[>"']+(\s+(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+(?:"[^"]*"|'[^']*'))?\s*/;
const WORD = /"[^"]*"|'[^']*'|\([^)"']*\)?|[^\s"'(]+/g;
const TOKENIZED_TYPE = /^(ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?|\(.*\))$/s;

/** The index after the `>` that closes the declaration at `start`, or -1 if the text ends first. */
export function declarationEnd(text: string, start: number): number {
  const marks = /["'[\]>]|<!--|<\?/g;
  let inSubset = false;
  marks.lastIndex = start;
  for (let match; (match = marks.exec(text));) {
    const [mark] = match;
    if (mark === '[' || mark === ']') inSubset = mark === '[';
    else if (mark !== '>') {
      const closer = mark === '<!--' ? '-->' : mark === '<?' ? '?>' : mark;
      const end = text.indexOf(closer, marks.lastIndex);
      if (end < 0) break;
      marks.lastIndex = end + closer.length;
      if (!inSubset && closer !== mark) return marks.lastIndex;
    } else if (!inSubset) return marks.lastIndex;
  }
  return -1;
}

export function collapseSpaces(value: string): string {
  return value.split(' ').filter(Boolean).join(' ');
}

function unquote(word: string | undefined): string | undefined {
  return word?.[0] === '"' || word?.[0] === "'" ? word.slice(1, -1) : undefined;
}

function externalEntity(words: readonly string[]): Entity {
  if (words.at(-2) !== 'NDATA') return {};
  const publicId = words[1] === 'PUBLIC' ? unquote(words[2]) : undefined;
  const systemId = unquote(words.at(-3)) ?? '';
  return { unparsed: { systemId, ...(publicId !== undefined && { publicId }), notation: words.at(-1)! } };
}

/** Declares the entities, and returns the attribute lists by element name. */
export function readDoctype(doctype: string, entities: Entities, fail: Fail): Map<string, AttributeList> {
  const lists = new Map<string, AttributeList>();

  function declareEntity(words: string[]): boolean {
    const kind = words[0] === '%' ? words.shift()! : '';
    const [name = '', value] = words;
    const literal = unquote(value);
    // Character references are replaced now, and entity references where the entity is used.
    const text = literal?.replace(/[&%]/g, '\0$&').split('\0').map(replaceCharacter).join('');
    if (!entities.declared.has(kind + name)) {
      entities.declared.set(kind + name, text === undefined ? externalEntity(words) : { text });
    }
    return (
      isNcName(name) &&
      (words.at(-2) !== 'NDATA' || text !== undefined || isNcName(words.at(-1)!)) &&
      (text === undefined ? value === 'SYSTEM' || value === 'PUBLIC' : words.length === 2)
    );
  }

  function replaceCharacter(part: string): string {
    if (part[0] === '%') fail('an entity value in the document cannot hold "%". Write it as &#37;');
    const name = part[0] === '&' ? entities.referenceAt(part, 0) : '';
    return name[0] === '#' ? entities.character(name)! + part.slice(name.length + 2) : part;
  }

  function declareAttributes(words: string[]): boolean {
    const element = words[0] ?? '';
    const list: AttributeList = lists.get(element) ?? { isTokenized: new Map(), defaults: [] };
    lists.set(element, list);
    for (let i = 1; i < words.length; i++) {
      const name = nameOf(words[i++]!);
      if (words[i] === 'NOTATION') i++;
      const type = words[i++] ?? '';
      if (words[i] === '#FIXED') i++;
      const literal = unquote(words[i]);
      const isTokenized = TOKENIZED_TYPE.test(type);
      if (!name || (!isTokenized && type !== 'CDATA')) return false;
      if (literal === undefined && words[i] !== '#REQUIRED' && words[i] !== '#IMPLIED') return false;
      if (list.isTokenized.has(name.raw)) continue;
      list.isTokenized.set(name.raw, isTokenized);
      if (literal !== undefined) list.defaults.push([name, entities.attributeValue(literal)]);
    }
    return true;
  }

  function declare(declaration: string): boolean {
    if (/^<(\?|!--)/.test(declaration)) return true;
    const [keyword, ...words] = declaration.slice(0, -1).match(WORD) ?? [];
    if (keyword === '<!ENTITY') return declareEntity(words);
    if (keyword === '<!ATTLIST') return declareAttributes(words);
    return keyword === '<!ELEMENT' || keyword === '<!NOTATION';
  }

  function readSubset(subset: string): void {
    const gap = /\s+|(%[^\s;<]+);/y;
    for (let at = 0; at < subset.length;) {
      gap.lastIndex = at;
      const match = gap.exec(subset);
      const end = match ? gap.lastIndex : declarationEnd(subset, at);
      if (match?.[1]) entities.expand(match[1], readSubset);
      else if (!match && (end < 0 || !declare(subset.slice(at, end)))) {
        fail(
          `the DOCTYPE has a malformed declaration: ${quote(subset.slice(at, end < 0 ? undefined : end))}`,
        );
      }
      at = end;
    }
  }

  const head = HEAD.exec(doctype);
  const rest = doctype.slice(head?.[0].length, -1).trimEnd();
  if (!head || (rest !== '' && !(rest.startsWith('[') && rest.endsWith(']'))))
    fail('the DOCTYPE is malformed');
  entities.hasExternalDtd = head[1] !== undefined;
  readSubset(rest.slice(1, -1));
  return lists;
}
