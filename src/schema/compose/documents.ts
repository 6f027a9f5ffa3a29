// Decides which of the gathered documents make up the set.
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import { childrenOf } from '../nodes.js';
import type { SchemaDocument } from '../schema-set.js';
import type { CompositionNode } from '../syntax.js';
import type { Gathered, Member } from './gather.js';

function partsOf(member: Member): Member[] {
  return [...member.targets].filter(([node]) => node.kind !== 'import').map(([, target]) => target);
}

function targetsOf(member: Member, kind: CompositionNode['kind']): Member[] {
  return [...member.targets].filter(([node]) => node.kind === kind).map(([, target]) => target);
}

/**
 * The members to start from. An entry is left to any document that includes, redefines or overrides it; one
 * found in a folder even as a chameleon. Of several schemas for the `xml:` namespace, the first is taken.
 */
export function rootsOf({ members, roots, listed }: Gathered): Member[] {
  const xml = [...roots].find(({ namespace }) => namespace === XML_NAMESPACE);
  const wanted = [...roots].filter((member) => member.namespace !== XML_NAMESPACE || member === xml);
  const imported = new Set(members.flatMap((member) => targetsOf(member, 'import')));
  // A position stands for a `schema` element, in whatever namespace it is used.
  const keysOf = (member: Member): object[] => [member, member.schema.position];
  const keyOf = (member: Member): object => (listed.has(member) ? member.schema.position : member);
  const parts = new Set(members.flatMap(partsOf).flatMap(keysOf));
  const covered = new Set<object>();
  const chosen = new Set<Member>();
  const choose = (member: Member): void => {
    chosen.add(member);
    const reached = new Set([member]);
    for (const each of reached) {
      for (const key of keysOf(each)) covered.add(key);
      for (const part of partsOf(each)) if (!covered.has(part)) reached.add(part);
    }
  };
  for (const member of wanted) if (imported.has(member) || !parts.has(keyOf(member))) choose(member);
  // Those left over include each other in a circle.
  for (const member of wanted) if (!covered.has(keyOf(member))) choose(member);
  return wanted.filter((member) => chosen.has(member));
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
    if (imports.get(member)!.size === 0) continue;
    const overridden = new Set(targetsOf(member, 'override'));
    for (const target of overridden) {
      const known = imports.get(target)!;
      for (const namespace of imports.get(member)!) known.add(namespace);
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
