// Decides which of the gathered documents make up the set.
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import { childrenOf } from '../nodes.js';
import type { Definition, SchemaDocument } from '../schema-set.js';
import type { Position } from '../syntax.js';
import type { Gathered, Member } from './gather.js';

function partsOf(member: Member): Member[] {
  return [...member.targets].filter(([node]) => node.kind !== 'import').map(([, target]) => target);
}

/**
 * The members to start from. A file that was only found in a folder is left to any document that includes,
 * redefines or overrides it. Of several schemas for the `xml:` namespace, the first is taken.
 */
export function rootsOf({ members, roots, listed }: Gathered): Member[] {
  const xml = [...roots].find(({ namespace }) => namespace === XML_NAMESPACE);
  const wanted = [...roots].filter((member) => member.namespace !== XML_NAMESPACE || member === xml);
  const parts = new Set(members.flatMap(partsOf).map(({ schema }) => schema.position));
  const covered = new Set<Position>();
  const chosen = new Set<Member>();
  const choose = (member: Member): void => {
    chosen.add(member);
    const reached = new Set([member]);
    for (const each of reached) {
      covered.add(each.schema.position);
      for (const part of partsOf(each)) if (!covered.has(part.schema.position)) reached.add(part);
    }
  };
  // A position stands for a `schema` element, in whatever namespace it is used.
  for (const member of wanted) if (!listed.has(member) || !parts.has(member.schema.position)) choose(member);
  // Those left over include each other in a circle.
  for (const member of wanted) if (!covered.has(member.schema.position)) choose(member);
  return wanted.filter((member) => chosen.has(member));
}

function isSameSource({ resource: { source: a } }: Member, { resource: { source: b } }: Member): boolean {
  if (a === undefined || b === undefined) return false;
  return typeof a === 'string' || typeof b === 'string' ? a === b : Buffer.compare(a, b) === 0;
}

/** Standards often ship one file in several folders. Its copies define the same things, not duplicates. */
export function withoutCopies(
  definitions: readonly Definition[],
  documents: ReadonlyMap<Member, SchemaDocument>,
): Definition[] {
  const originals = new Map<string, Member[]>();
  const originalOf = new Map<SchemaDocument, SchemaDocument>();
  for (const [member, document] of documents) {
    const key = `${member.resource.source?.length} ${member.schema.position.line} ${member.namespace}`;
    const alike = originals.get(key) ?? [];
    const original = alike.find((other) => other.resource !== member.resource && isSameSource(other, member));
    if (original) originalOf.set(document, documents.get(original)!);
    else originals.set(key, alike).get(key)!.push(member);
  }
  const copied = new Set(originalOf.values());
  const numbers = new Map([...copied].map((document, index) => [document, index]));
  const seen = new Set<string>();
  return definitions.filter(({ document, node }) => {
    const number = numbers.get(originalOf.get(document) ?? document);
    if (number === undefined) return true;
    const key = `${number} ${node.position.line}:${node.position.column} ${node.name}`;
    return seen.size < seen.add(key).size;
  });
}

/** The namespaces that each member may refer to besides its own. */
function importsOf(members: readonly Member[]): Map<Member, Set<string>> {
  const imports = new Map<Member, Set<string>>();
  for (const member of members) {
    const { schema, resource } = member;
    const own = childrenOf(schema, 'import').map(({ namespace }) => namespace ?? '');
    // The schemas in one WSDL document commonly use each other without an import.
    const siblings = resource.isWsdl
      ? resource.schemas.map(({ targetNamespace }) => targetNamespace ?? '')
      : [];
    imports.set(member, new Set([...own, ...siblings]));
  }
  // An overriding component moves into another document, and takes along what it refers to.
  for (const member of members) {
    const overridden = new Set(
      [...member.targets].filter(([node]) => node.kind === 'override').map(([, target]) => target),
    );
    for (const target of overridden) {
      for (const namespace of imports.get(member)!) imports.get(target)!.add(namespace);
      for (const part of partsOf(target)) overridden.add(part);
    }
  }
  return imports;
}

/** Makes each member's document when it is first asked for. `made` has those so far, in that order. */
export function documentsOf({ members, entries }: Gathered): {
  made: Map<Member, SchemaDocument>;
  documentOf: (member: Member) => SchemaDocument;
} {
  const imports = importsOf(members);
  const made = new Map<Member, SchemaDocument>();
  const documentOf = (member: Member): SchemaDocument => {
    const document = made.get(member) ?? {
      file: member.resource.address.file,
      schema: member.schema,
      targetNamespace: member.namespace,
      imports: imports.get(member)!,
      isEntry: entries.has(member),
      isBuiltIn: false,
    };
    made.set(member, document);
    return document;
  };
  return { made, documentOf };
}
