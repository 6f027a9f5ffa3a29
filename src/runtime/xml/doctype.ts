// A DOCTYPE: the syntax of its declarations, and the entities and attribute defaults that change what a document says.
import { quote } from '../base/wording.js';
import { DtdReader } from './dtd-reader.js';
import type { Entities, Entity } from './entities.js';
import type { CachedName } from './name-cache.js';
import { isNcName } from './names.js';

export interface AttributeList {
  /** By name, whether the type is other than CDATA, so that the value's spaces collapse. */
  readonly isTokenized: Map<string, boolean>;
  readonly defaults: [name: CachedName, value: string][];
}

const CLOSERS: Readonly<Record<string, string>> = { '<!--': '-->', '<?': '?>' };
const NAMED_TYPE = /^(CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?)$/;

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

function readEntity(reader: DtdReader, entities: Entities): void {
  const isParameter = reader.keyword('%');
  const key = (isParameter ? '%' : '') + reader.plainName();
  reader.require(reader.space());
  const literal = reader.literal();
  let entity: Entity = {};
  if (literal === undefined) {
    const id = reader.externalId() ?? reader.fail();
    if (!isParameter && reader.space() && reader.keyword('NDATA'))
      entity = { unparsed: { ...id, notation: reader.plainName() } };
  } else {
    if (literal.includes('%'))
      entities.fail('an entity value in the document cannot hold "%". Write it as &#37;');
    // Character references are replaced now, and entity references where the entity is used.
    entity = {
      text: entities.replaceReferences(
        literal,
        (name) => (name[0] === '#' && entities.character(name)) || `&${name};`,
      ),
    };
  }
  if (!entities.declared.has(key)) entities.declared.set(key, entity);
}

/** Returns whether the type is other than CDATA. */
function readAttributeType(reader: DtdReader): boolean {
  const isNotation = reader.keyword('NOTATION');
  if (reader.take('(')) {
    // A name token is a name but for its first character and its colons.
    reader.alternatives(() =>
      isNotation ? reader.plainName() : reader.require(isNcName(`_${reader.word().replaceAll(':', '')}`)),
    );
    return true;
  }
  const type = reader.word();
  reader.require(!isNotation && NAMED_TYPE.test(type));
  return type !== 'CDATA';
}

function readAttributeList(reader: DtdReader, entities: Entities, lists: Map<string, AttributeList>): void {
  const element = reader.qualifiedName().raw;
  const list: AttributeList = lists.get(element) ?? { isTokenized: new Map(), defaults: [] };
  lists.set(element, list);
  while (reader.space() && reader.text[reader.index] !== '>') {
    const name = reader.qualifiedName();
    reader.require(reader.space());
    const isTokenized = readAttributeType(reader);
    reader.require(reader.space());
    let value: string | undefined;
    if (reader.keyword('#FIXED') || !(reader.take('#REQUIRED') || reader.take('#IMPLIED')))
      value = entities.attributeValue(reader.literal() ?? reader.fail());
    // The first definition of an attribute counts.
    if (list.isTokenized.has(name.raw)) continue;
    list.isTokenized.set(name.raw, isTokenized);
    if (value !== undefined) list.defaults.push([name, value]);
  }
}

/** Reads one declaration, comment or instruction. */
function readDeclaration(reader: DtdReader, entities: Entities, lists: Map<string, AttributeList>): void {
  if (reader.take('<?')) {
    reader.require(reader.plainName().toLowerCase() !== 'xml');
    const hasSpace = reader.space();
    return reader.require(reader.until('?>') === '' || hasSpace);
  }
  if (reader.take('<!--')) {
    reader.until('--');
    return reader.require(reader.take('>'));
  }
  if (reader.keyword('<!ENTITY')) readEntity(reader, entities);
  else if (reader.keyword('<!ATTLIST')) readAttributeList(reader, entities, lists);
  else if (reader.keyword('<!ELEMENT')) {
    reader.require(reader.qualifiedName() && reader.space());
    reader.contentSpecification();
  } else {
    reader.require(
      reader.keyword('<!NOTATION') && reader.plainName() && reader.space() && reader.externalId(true),
    );
  }
  reader.require(reader.mark('>'));
}

/** Declares the entities, and returns the attribute lists by element name. */
export function readDoctype(doctype: string, entities: Entities): Map<string, AttributeList> {
  const lists = new Map<string, AttributeList>();

  /** Reads up to the "]" of the internal subset, or to the end of a parameter entity. Returns that index. */
  function readDeclarations(text: string, from: number, closer?: string): number {
    let start = from;
    const reader = new DtdReader(text, () => {
      const end = declarationEnd(text, start);
      const declaration = text.slice(start, end < 0 ? undefined : end);
      return entities.fail(`the DOCTYPE has a malformed declaration: ${quote(declaration)}`);
    });
    reader.index = from;
    for (reader.space(); text[(start = reader.index)] !== closer; reader.space()) {
      if (reader.take('%')) {
        const name = reader.plainName();
        reader.require(reader.take(';'));
        entities.expand(`%${name}`, (replacement) => readDeclarations(replacement, 0));
      } else readDeclaration(reader, entities, lists);
    }
    return start;
  }

  const head = new DtdReader(doctype, () => entities.fail('the DOCTYPE is malformed'));
  head.require(head.keyword('<!DOCTYPE') && head.qualifiedName());
  entities.hasExternalDtd = head.space() && head.externalId() !== undefined;
  if (head.mark('[')) head.index = readDeclarations(doctype, head.index, ']') + 1;
  head.require(head.mark('>'));
  return lists;
}
