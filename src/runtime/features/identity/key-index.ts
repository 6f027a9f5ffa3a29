// The keys and key references of a document's objects, collected from one run of the validator.
import { isFault } from '../../base/fault.js';
import { addToGroup } from '../../base/groups.js';
import { listOf, quote, suggest } from '../../base/wording.js';
import { isXmlObject } from '../../binding/objects.js';
import type { CompiledType } from '../../datatypes/compiled-type.js';
import { standaloneContext } from '../../datatypes/context.js';
import type { Extension, IdentifiedElement } from '../../validate/extension.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { IdentityConstraint } from './constraints.js';

/** A selected element that has a value for every field. */
interface Entry {
  /** Its own object, or its parent's where it is a plain value. */
  readonly object: object;
  readonly ordinal: number;
  /** The ordinal of the innermost element whose constraint has selected it. */
  readonly scope: number;
}

interface Reference extends Entry {
  readonly constraint: IdentityConstraint;
  readonly sequence: string;
}

/** The entries of one `key` or `unique`. */
class Table {
  /** By their values, in document order once `sort` has run. */
  readonly entries = new Map<string, Entry[]>();
  /** By scope and values. */
  readonly inScope = new Map<string, Entry>();
  /** For each field, the types that its values were found to have. */
  readonly datatypes: Set<CompiledType>[] = [];

  /** The first entry from `start` to `end`, unless the element at `start` has one of its own. */
  find(sequence: string, start: number, end: number): Entry | undefined {
    const entries = this.entries.get(sequence) ?? [];
    let low = 0;
    for (let high = entries.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((entries[middle]?.ordinal ?? start) < start) low = middle + 1;
      else high = middle;
    }
    const first = entries[low];
    return this.inScope.get(`${start} ${sequence}`) ?? (first && first.ordinal <= end ? first : undefined);
  }
}

/** The key of a field value, of what a constructor takes for it, or of its text. Nothing if it is not of the type. */
function keysOfValue(datatype: CompiledType, value: unknown): string[] {
  const context = standaloneContext('1.1');
  const coerced = datatype.coerce(value);
  const text = isFault(coerced) ? value : datatype.write(coerced, context);
  return typeof text === 'string' && !datatype.check(text, context) ? [datatype.key(text, context)] : [];
}

export class KeyIndex implements Extension {
  /** By expanded name. Those that the document's elements declare, even if they select nothing. */
  private readonly constraints = new Map<string, IdentityConstraint>();
  private readonly tables = new Map<string, Table>();
  private readonly references = new Map<object, Reference[]>();
  /** For each element's ordinal, that of its last descendant. */
  private readonly ends: number[] = [];
  private readonly ordinals = new Map<unknown, number>();
  private lastOrdinal = 0;
  private referrers: Map<object, Set<object>> | undefined = undefined;

  open({ ordinal, value, element }: ValidationFrame): void {
    this.lastOrdinal = ordinal;
    if (isXmlObject(value)) this.ordinals.set(value, ordinal);
    for (const rule of element?.rules ?? []) {
      // Not `instanceof`, since generated code may have the other build's class.
      const constraint = rule.kind === 'identity' && (rule as IdentityConstraint);
      if (constraint) this.constraints.set(constraint.definition.name, constraint);
    }
  }

  close({ ordinal, depth }: ValidationFrame): void {
    this.ends[ordinal] = this.lastOrdinal;
    // An element is identified when it ends, which is after those inside it.
    if (depth === 0)
      for (const table of this.tables.values())
        for (const entries of table.entries.values()) entries.sort((a, b) => a.ordinal - b.ordinal);
  }

  identified({ name, frame, scope, values }: IdentifiedElement): void {
    const object = [frame.value, frame.parent.value].find(isXmlObject);
    const constraint = this.constraints.get(name);
    if (object === undefined || constraint === undefined) return;
    const entry = { object, ordinal: frame.ordinal, scope };
    const sequence = values.map(({ key }) => key).join('\0');
    if (constraint.category === 'keyref')
      return addToGroup(this.references, object, { ...entry, constraint, sequence });
    const table = this.tables.get(name) ?? new Table();
    this.tables.set(name, table);
    addToGroup(table.entries, sequence, entry);
    if (!table.inScope.has(`${scope} ${sequence}`)) table.inScope.set(`${scope} ${sequence}`, entry);
    values.forEach(({ datatype }, index) => (table.datatypes[index] ??= new Set()).add(datatype));
  }

  get(name: string, given: unknown, within?: object): object | undefined {
    const { tableName, definition } = this.constraintNamed(name);
    const { fields } = definition;
    const values: unknown = fields.length === 1 && !this.isWrapped(tableName, given) ? [given] : given;
    if (!Array.isArray(values) || values.length !== fields.length)
      throw new TypeError(
        `${quote(name)} takes an array with a value for ${listOf(fields.map(quote), 'and')}`,
      );
    const start = within ? this.ordinals.get(within) : 1;
    if (start === undefined) throw new TypeError('the object to look in is not part of the document');

    const table = this.tables.get(tableName);
    let sequences: string[][] = [[]];
    for (const [index, datatypes] of table?.datatypes.entries() ?? []) {
      const keys = new Set([...datatypes].flatMap((datatype) => keysOfValue(datatype, values[index])));
      sequences = sequences.flatMap((before) => [...keys].map((key) => [...before, key]));
    }
    return sequences.map((keys) => this.find(table, keys.join('\0'), start)).find(Boolean);
  }

  targetOf(object: object, name?: string): object | undefined {
    const wanted = name === undefined ? undefined : this.constraintNamed(name);
    const references = this.references.get(object) ?? [];
    return references
      .filter(
        ({ constraint }) => wanted === undefined || constraint.definition.name === wanted.definition.name,
      )
      .map((reference) => this.resolve(reference))
      .find(Boolean);
  }

  referencesTo(target: object): object[] {
    if (this.referrers === undefined) {
      this.referrers = new Map();
      for (const reference of [...this.references.values()].flat().sort((a, b) => a.ordinal - b.ordinal)) {
        const found = this.resolve(reference);
        if (found)
          this.referrers.set(found, (this.referrers.get(found) ?? new Set<object>()).add(reference.object));
      }
    }
    return [...(this.referrers.get(target) ?? [])];
  }

  /** Whether the one value of a key comes in an array. That of a list type is an array itself. */
  private isWrapped(tableName: string, given: unknown): boolean {
    const [datatypes = []] = this.tables.get(tableName)?.datatypes ?? [];
    return Array.isArray(given) && ![...datatypes].some(({ item }) => item);
  }

  private resolve({ constraint, sequence, scope }: Reference): object | undefined {
    return this.find(this.tables.get(constraint.tableName), sequence, scope);
  }

  private find(table: Table | undefined, sequence: string, start: number): object | undefined {
    return table?.find(sequence, start, this.ends[start] ?? start)?.object;
  }

  private constraintNamed(name: string): IdentityConstraint {
    const exact = this.constraints.get(name);
    if (exact) return exact;
    const all = [...this.constraints.values()];
    const [found, other] = all.filter(({ local }) => local === name);
    if (found && !other) return found;
    throw new TypeError(
      found
        ? `several namespaces have a constraint ${quote(name)}. Write it as ${quote(found.definition.name)}`
        : `no element of this document has a key, unique or keyref ${quote(name)}${suggest(
            name,
            all.map(({ local }) => local),
          )}`,
    );
  }
}
