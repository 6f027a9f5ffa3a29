/** The name of an element, an attribute or a type, whatever its prefix. */
export interface ExpandedName {
  readonly namespace: string;
  readonly local: string;
}

/** Things by namespace and local name, found without joining the two into a new string. */
export class NameTable<T> {
  private readonly byLocal = new Map<string, [namespace: string, value: T][]>();

  get(namespace: string, local: string): T | undefined {
    const entries = this.byLocal.get(local);
    if (entries !== undefined) for (const entry of entries) if (entry[0] === namespace) return entry[1];
    return undefined;
  }

  allNamed(local: string): T[] {
    return (this.byLocal.get(local) ?? []).map(([, value]) => value);
  }

  /** The first value for a name stays. */
  add(namespace: string, local: string, value: T): void {
    this.byLocal.set(local, [...(this.byLocal.get(local) ?? []), [namespace, value]]);
  }

  names(): ExpandedName[] {
    return [...this.byLocal].flatMap(([local, entries]) =>
      entries.map(([namespace]) => ({ namespace, local })),
    );
  }
}
