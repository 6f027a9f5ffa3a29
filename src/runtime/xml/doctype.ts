// The internal subset of a DOCTYPE: the entities and attribute defaults that change what a document says.
import { quote } from '../base/wording.js';
import type { Entities, Entity, Fail } from './entities.js';
import { nameOf, type CachedName } from './name-cache.js';
import { isNcName } from './names.js';

export interface AttributeList {
  /** By name, whether the type is other than CDATA, so that the value's spaces collapse. */
  readonly isTokenized: Map<string, boolean>;
  readonly defaults: [name: CachedName, value: string][];
}

const HEAD = /^<!DOCTYPE\s+[^\s[>"']+(\s+(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+(?:"[^"]*"|'[^']*'))?\s*/;
const CLOSERS: Readonly<Record<string, string>> = { '<!--': '-->', '<?': '?>' };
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
    else if (mark === '>') {
      if (!inSubset) return marks.lastIndex;
    } else {
      // A literal, a comment or an instruction, in which no mark counts.
      const closer = CLOSERS[mark] ?? mark;
      const end = text.indexOf(closer, marks.lastIndex);
      if (end < 0) break;
      marks.lastIndex = end + closer.length;
      const isLiteral = closer === mark;
      if (!inSubset && !isLiteral) return marks.lastIndex;
    }
  }
  return -1;
}

export function collapseSpaces(value: string): string {
  return value.split(' ').filter(Boolean).join(' ');
}

function unquote(word: string | undefined): string | undefined {
  return word?.[0] === '"' || word?.[0] === "'" ? word.slice(1, -1) : undefined;
}

/** The notation of an unparsed entity, which ends its declaration. */
function notationIn(words: readonly string[]): string | undefined {
  return words.at(-2) === 'NDATA' ? words.at(-1) : undefined;
}

function externalEntity(words: readonly string[]): Entity {
  const notation = notationIn(words);
  if (notation === undefined) return {};
  const publicId = words[1] === 'PUBLIC' ? unquote(words[2]) : undefined;
  const systemId = unquote(words.at(-3)) ?? '';
  return { unparsed: { systemId, ...(publicId !== undefined && { publicId }), notation } };
}

/** Declares the entities, and returns the attribute lists by element name. */
export function readDoctype(doctype: string, entities: Entities, fail: Fail): Map<string, AttributeList> {
  const lists = new Map<string, AttributeList>();

  // Each function that declares something returns whether the declaration is well-formed.
  function declareEntity(allWords: string[]): boolean {
    const isParameter = allWords[0] === '%';
    const words = isParameter ? allWords.slice(1) : allWords;
    const [name = '', value] = words;
    const key = isParameter ? `%${name}` : name;
    const literal = unquote(value);
    // Character references are replaced now, and entity references where the entity is used.
    const text = literal?.replace(/[&%]/g, '\0$&').split('\0').map(replaceCharacter).join('');
    if (!entities.declared.has(key)) {
      entities.declared.set(key, text === undefined ? externalEntity(words) : { text });
    }
    if (!isNcName(name)) return false;
    if (text !== undefined) return words.length === 2;
    const notation = notationIn(words);
    return (value === 'SYSTEM' || value === 'PUBLIC') && (notation === undefined || isNcName(notation));
  }

  function replaceCharacter(part: string): string {
    if (part[0] === '%') fail('an entity value in the document cannot hold "%". Write it as &#37;');
    const name = part[0] === '&' ? entities.referenceAt(part, 0) : '';
    const character = name[0] === '#' ? entities.character(name) : undefined;
    return character === undefined ? part : character + part.slice(name.length + 2);
  }

  function declareAttributes([element = '', ...definitions]: string[]): boolean {
    const list: AttributeList = lists.get(element) ?? { isTokenized: new Map(), defaults: [] };
    lists.set(element, list);
    const words = definitions.values();
    const nextAfter = (optional: string): string | undefined => {
      const { value } = words.next();
      return value === optional ? words.next().value : value;
    };
    // Each definition is a name, a type and a default.
    for (const word of words) {
      const name = nameOf(word);
      const type = nextAfter('NOTATION') ?? '';
      const byDefault = nextAfter('#FIXED');
      const literal = unquote(byDefault);
      const isTokenized = TOKENIZED_TYPE.test(type);
      if (!name || (!isTokenized && type !== 'CDATA')) return false;
      if (literal === undefined && byDefault !== '#REQUIRED' && byDefault !== '#IMPLIED') return false;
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
    // Whitespace, or a reference to a parameter entity.
    const gap = /\s+|(%[^\s;<]+);/y;
    for (let at = 0; at < subset.length;) {
      gap.lastIndex = at;
      const match = gap.exec(subset);
      if (match) {
        at = gap.lastIndex;
        if (match[1]) entities.expand(match[1], readSubset);
        continue;
      }
      const end = declarationEnd(subset, at);
      const declaration = subset.slice(at, end < 0 ? undefined : end);
      if (end < 0 || !declare(declaration))
        fail(`the DOCTYPE has a malformed declaration: ${quote(declaration)}`);
      at = end;
    }
  }

  const head = HEAD.exec(doctype);
  const rest = doctype.slice(head?.[0].length, -1).trimEnd();
  const hasSubset = rest.startsWith('[') && rest.endsWith(']');
  if (!head || (rest !== '' && !hasSubset)) fail('the DOCTYPE is malformed');
  entities.hasExternalDtd = head[1] !== undefined;
  readSubset(rest.slice(1, -1));
  return lists;
}
