// The tables of keys, which an element hands up to the ancestors whose key references need them (XSD 1.0, 3.11.5).

/** The key sequences that identify one element each. */
export type KeyTable = Set<string>;

/** The tables of an element's children, joined. A sequence that two of them have identifies neither's element. */
interface JoinedTable {
  table: KeyTable;
  readonly conflicts: string[];
}

export class KeyTables {
  /** By depth, then by the key's name: the tables that have come up from the open element's children. */
  private readonly fromChildren: (Map<string, JoinedTable> | undefined)[] = [];
  /** For each key's name, how many open elements refer to it. Other tables need not outlive their element. */
  private readonly referrers = new Map<string, number>();
  private readonly onDropped: (name: string, sequence: string) => void;

  /** `onDropped` is told of each sequence that a conflict takes out of a table. */
  constructor(onDropped: KeyTables['onDropped']) {
    this.onDropped = onDropped;
  }

  /** An element that refers to these keys opens (1) or ends (-1). */
  countReferrer(names: readonly string[], change: 1 | -1): void {
    for (const name of names) this.referrers.set(name, (this.referrers.get(name) ?? 0) + change);
  }

  hasAt(depth: number): boolean {
    return this.fromChildren[depth] !== undefined;
  }

  /** The tables that the element that ends at `depth` has from its children. */
  take(depth: number): Map<string, KeyTable> {
    const tables = new Map<string, KeyTable>();
    for (const [name, { table, conflicts }] of this.fromChildren[depth] ?? []) {
      for (const sequence of conflicts) if (table.delete(sequence)) this.onDropped(name, sequence);
      tables.set(name, table);
    }
    this.fromChildren[depth] = undefined;
    return tables;
  }

  /** Gives the parent of the element at `depth` those of its tables that are still needed. */
  handUp(depth: number, tables: ReadonlyMap<string, KeyTable>): void {
    for (const [name, table] of tables) {
      if (!this.referrers.get(name)) continue;
      const ofParent = (this.fromChildren[depth - 1] ??= new Map<string, JoinedTable>());
      const joined = ofParent.get(name);
      if (joined === undefined) ofParent.set(name, { table, conflicts: [] });
      else join(joined, table);
    }
  }
}

/** An element's own keys outrank those of its descendants. */
export function addOwnKeys(tables: Map<string, KeyTable>, name: string, own: KeyTable): void {
  const table = tables.get(name);
  if (table === undefined) tables.set(name, own);
  else for (const sequence of own) table.add(sequence);
}

/** The smaller table goes into the larger, which keeps the work near linear. */
function join(joined: JoinedTable, table: KeyTable): void {
  const [small, large] = joined.table.size < table.size ? [joined.table, table] : [table, joined.table];
  for (const sequence of small) {
    if (large.has(sequence)) joined.conflicts.push(sequence);
    else large.add(sequence);
  }
  joined.table = large;
}
