import type { Definition, SchemaDocument } from '../schema-set.js';
import type { Member } from './gather.js';

type Entry = readonly [Member, SchemaDocument];

/** The groups of more than one entry that have the same key. */
function alike(entries: Iterable<Entry>, keyOf: (member: Member) => string): Entry[][] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = keyOf(entry[0]);
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

function textOf({ resource: { source = '' } }: Member): string {
  return typeof source === 'string' ? source : Buffer.from(source).toString('latin1');
}

/** Standards often ship one file in several folders. Its copies define the same things, not duplicates. */
export function withoutCopies(
  definitions: readonly Definition[],
  documents: ReadonlyMap<Member, SchemaDocument>,
): Definition[] {
  const files = [...documents].filter(([{ resource }]) => resource.source !== undefined && !resource.isWsdl);
  const groups = alike(files, ({ resource, namespace }) => `${resource.source?.length} ${namespace}`).flatMap(
    (sameSize) => alike(sameSize, textOf),
  );
  const groupOf = new Map(
    groups.flatMap((group, index) => group.map(([, document]) => [document, index] as const)),
  );
  const seen = new Set<string>();
  return definitions.filter(({ document, node, name }) => {
    const group = groupOf.get(document);
    if (group === undefined) return true;
    return seen.size < seen.add(`${group} ${node.position.line}:${node.position.column} ${name}`).size;
  });
}
