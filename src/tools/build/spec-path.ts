import { describeValue, listOf, quote, suggest } from '../../runtime/base/wording.js';
import { createNode } from '../../schema/create-node.js';
import { nowhereIn } from '../../schema/nodes.js';
import { SchemaError } from '../../schema/schema-error.js';
import type { AnnotationNode, Position } from '../../schema/syntax.js';

const DEEPEST = 200;

/**
 * The keys that lead to a part of a definition, such as `types.Line.sequence[0]`. Messages show them where a schema
 * document would have a line and a column. The methods read and check the data that is there.
 */
export class SpecPath {
  readonly text: string;
  readonly depth: number;

  constructor(text = '', depth = 0) {
    this.text = text;
    this.depth = depth;
  }

  get position(): Position {
    return nowhereIn(`<code> ${this.text}`.trimEnd());
  }

  at(key: string | number): SpecPath {
    const separator = this.text ? '.' : '';
    const step = typeof key === 'number' ? `[${key}]` : separator + key;
    if (this.depth < DEEPEST) return new SpecPath(this.text + step, this.depth + 1);
    const message = 'this definition nests too deep, or holds itself. Give it a name and refer to that';
    return new SpecPath(`${this.text.slice(0, 60)}…`).fail(message, 'limit');
  }

  fail(message: string, code = 'syntax'): never {
    throw new SchemaError([{ code, message, ...this.position }]);
  }

  object<Spec extends object>(spec: Spec): Spec {
    if (typeof spec === 'object' && spec !== null && !Array.isArray(spec)) return spec;
    return this.fail(`expected an object, but found ${describeValue(spec)}`);
  }

  /** A misspelt key would otherwise drop a rule without a word. */
  checkKeys(spec: object, keys: readonly string[]): void {
    for (const [key, value] of Object.entries(this.object(spec))) {
      if (value === undefined || keys.includes(key)) continue;
      this.fail(`${quote(key)} is not allowed here${suggest(key, keys) || `. Expected ${listOf(keys)}`}`);
    }
  }

  /** Which of several keys that exclude each other is given, if any. */
  chooseKey<Key extends string>(spec: object, keys: readonly Key[]): Key | undefined {
    const given = keys.filter((key) => Reflect.get(this.object(spec), key) !== undefined);
    if (given.length > 1) this.fail(`only one of ${listOf(given.map(quote), 'and')} can be given`);
    return given[0];
  }

  items<Item>(key: string, list: readonly Item[] | undefined): [Item, SpecPath][] {
    const path = this.at(key);
    const given: unknown = list ?? [];
    if (!Array.isArray(given)) path.fail(`expected an array, but found ${describeValue(list)}`);
    return (list ?? []).map((item, index) => [item, path.at(index)]);
  }

  entries<Item>(key: string, record: Readonly<Record<string, Item>> | undefined): [string, Item, SpecPath][] {
    const path = this.at(key);
    return Object.entries(path.object(record ?? {})).map(([name, item]) => [name, item, path.at(name)]);
  }

  /** A value as XSD spells it. */
  literal(value: unknown): string {
    if (typeof value === 'number') return String(value).replace('Infinity', 'INF');
    if (typeof value === 'string' || typeof value === 'bigint' || typeof value === 'boolean')
      return String(value);
    return this.fail(`expected a string, a number or a boolean, but found ${describeValue(value)}`);
  }

  /** The fields that every node gets from its definition. */
  commonFields({ documentation }: { readonly documentation?: string }): {
    position: Position;
    annotation?: AnnotationNode;
  } {
    const { position } = this;
    if (documentation === undefined) return { position };
    const children = [createNode('documentation', { content: [this.literal(documentation)] })];
    return { position, annotation: createNode('annotation', { children }) };
  }
}
