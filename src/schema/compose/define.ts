// From documents to the list of top-level definitions: applies override, then redefine.
import type { Settings } from '../find/shelf.js';
import type { Definition, SchemaDocument } from '../schema-set.js';
import type { ComponentNode, SyntaxNode } from '../syntax.js';
import type { Member } from './gather.js';
import { applyRedefinitions, keyOf, type Placed, type View } from './redefine.js';

type Overrides = ReadonlyMap<string, readonly ComponentNode[]>;

const NO_OVERRIDES: Overrides = new Map();
const OVERRIDES_PER_DOCUMENT = 100;

function componentsIn({ children }: SyntaxNode): ComponentNode[] {
  const nodes: readonly SyntaxNode[] = children;
  return nodes.filter((node): node is ComponentNode => 'name' in node);
}

/** An outer override wins over an inner one (XSD 1.1 Part 1, F.2). */
function merge(inner: readonly ComponentNode[], outer: Overrides): Overrides {
  const merged = new Map<string, ComponentNode[]>();
  for (const node of inner) merged.set(keyOf(node), [...(merged.get(keyOf(node)) ?? []), node]);
  return new Map([...merged, ...outer]);
}

class Definer {
  readonly views: (View & { readonly member: Member; readonly overrides: Overrides })[] = [];
  readonly placed = new Map<ComponentNode, Placed[]>();
  readonly #documentOf: (member: Member) => SchemaDocument;
  readonly #settings: Settings;
  readonly #known = new Map<Member, Map<string, View>>();
  readonly #numbers = new Map<ComponentNode, number>();
  readonly #keys = new Map<Overrides, string>();
  #overridden = 0;

  constructor(documentOf: (member: Member) => SchemaDocument, settings: Settings) {
    this.#documentOf = documentOf;
    this.#settings = settings;
  }

  /** A member under a set of overrides. There are only so many sets, which ends a circle of overrides. */
  view(member: Member, overrides: Overrides): View {
    const key = this.#keyOf(overrides, member);
    const known = this.#known.get(member) ?? new Map<string, View>();
    this.#known.set(member, known);
    if (!known.has(key)) {
      if (key !== '') this.#count(1, member);
      const view = { member, overrides, own: new Map<string, Placed>(), parts: [], redefinitions: [] };
      known.set(key, view);
      this.views.push(view);
    }
    return known.get(key)!;
  }

  fill(view: (typeof this.views)[number]): void {
    const { member, overrides } = view;
    const document = this.#documentOf(member);
    const place = (written: ComponentNode): Placed[] =>
      (overrides.get(keyOf(written)) ?? [written]).map((node) => {
        const placed = this.#place(node, document);
        view.own.set(keyOf(node), placed);
        return placed;
      });
    for (const [node, target] of member.targets) {
      if (node.kind === 'include') view.parts.push(this.view(target, overrides));
      if (node.kind === 'override') view.parts.push(this.view(target, merge(componentsIn(node), overrides)));
      if (node.kind !== 'redefine') continue;
      const redefined = this.view(target, NO_OVERRIDES);
      view.parts.push(redefined);
      for (const placed of componentsIn(node).flatMap(place)) {
        view.redefinitions.push({ placed, target: redefined, location: node.schemaLocation });
      }
    }
    componentsIn(member.schema).forEach(place);
  }

  /** One definition for a node in a document, under however many sets of overrides it is reached. */
  #place(node: ComponentNode, document: SchemaDocument): Placed {
    const known = this.placed.get(node) ?? [];
    const found = known.find((placed) => placed.document === document);
    const placed = found ?? { name: node.name!, node, document };
    if (!found) this.placed.set(node, [...known, placed]);
    return placed;
  }

  #keyOf(overrides: Overrides, member: Member): string {
    if (!this.#keys.has(overrides)) {
      const numbers = [...overrides.values()].flat().map((node) => this.#numberOf(node));
      this.#count(Math.floor(numbers.length / OVERRIDES_PER_DOCUMENT), member);
      this.#keys.set(overrides, numbers.sort((a, b) => a - b).join());
    }
    return this.#keys.get(overrides)!;
  }

  /** Nested overrides can multiply documents, and each level carries all the outer ones' components. */
  #count(documents: number, { schema }: Member): void {
    const { issues, limits } = this.#settings;
    this.#overridden += documents;
    if (this.#overridden <= limits.documents) return;
    issues.fatal(
      'limit',
      `overrides amount to more than ${limits.documents} documents (limits.documents)`,
      schema.position,
    );
  }

  #numberOf(node: ComponentNode): number {
    if (!this.#numbers.has(node)) this.#numbers.set(node, this.#numbers.size);
    return this.#numbers.get(node)!;
  }
}

export function define(
  roots: Iterable<Member>,
  documentOf: (member: Member) => SchemaDocument,
  settings: Settings,
): Definition[] {
  const definer = new Definer(documentOf, settings);
  for (const root of roots) definer.view(root, NO_OVERRIDES);
  for (const view of definer.views) definer.fill(view);
  const replaced = applyRedefinitions(definer.views, settings.issues);
  return [...definer.placed.values()].flat().filter((definition) => !replaced.has(definition));
}
