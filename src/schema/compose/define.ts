// From documents to the list of top-level definitions: applies override, then redefine.
import { groupBy } from '../group-by.js';
import type { LoadSettings } from '../load-settings.js';
import { componentsIn, type NamedComponent } from '../nodes.js';
import type { SchemaDocument, SchemaSet } from '../schema-set.js';
import type { GatheredSchemas, SetMember } from './gather.js';
import { applyRedefinitions, componentKey, type Contribution, type DraftDefinition } from './redefine.js';
import { chooseRoots } from './roots.js';

/** The overriding components in force, by {@link componentKey}. */
type Overrides = ReadonlyMap<string, readonly NamedComponent[]>;

/** What a member contributes under one set of overrides. */
interface MemberContribution extends Contribution {
  readonly member: SetMember;
  readonly overrides: Overrides;
}

const NO_OVERRIDES: Overrides = new Map();

/** This many overriding components count as one document towards `limits.documents`. */
const OVERRIDES_PER_DOCUMENT = 100;

/** An outer override wins over an inner one (XSD 1.1 Part 1, F.2). */
function mergeOverrides(inner: readonly NamedComponent[], outer: Overrides): Overrides {
  return new Map([...groupBy(inner, componentKey), ...outer]);
}

class DefinitionCollector {
  readonly contributions: MemberContribution[] = [];
  /** In the order in which they are reached. */
  readonly documents = new Map<SetMember, SchemaDocument>();
  /** A node has several definitions where it overrides in several documents. */
  readonly definitions = new Map<NamedComponent, DraftDefinition[]>();
  readonly #entries: ReadonlySet<SetMember>;
  readonly #settings: LoadSettings;
  /** By member, and then by the key of the overrides. */
  readonly #known = new Map<SetMember, Map<string, Contribution>>();
  readonly #componentIds = new Map<NamedComponent, number>();
  readonly #overridesKeys = new Map<Overrides, string>();
  #overriddenDocuments = 0;

  constructor(entries: ReadonlySet<SetMember>, settings: LoadSettings) {
    this.#entries = entries;
    this.#settings = settings;
  }

  /** A new one is empty until it is filled. There are only so many sets of overrides, which ends a circle. */
  contributionOf(member: SetMember, overrides: Overrides): Contribution {
    const key = this.#keyOf(overrides, member);
    const byOverrides = this.#known.get(member) ?? new Map<string, Contribution>();
    this.#known.set(member, byOverrides);
    const known = byOverrides.get(key);
    if (known) return known;
    if (overrides.size > 0) this.#countOverridden(1, member);
    const definitions = new Map<string, DraftDefinition>();
    const contribution = { member, overrides, definitions, included: [], redefinitions: [] };
    byOverrides.set(key, contribution);
    this.contributions.push(contribution);
    return contribution;
  }

  fill({ member, overrides, definitions, included, redefinitions }: MemberContribution): void {
    const document = this.#documentOf(member);
    const add = (written: NamedComponent): DraftDefinition[] => {
      const key = componentKey(written);
      const added = (overrides.get(key) ?? [written]).map((node) => this.#definitionOf(node, document));
      for (const definition of added) definitions.set(key, definition);
      return added;
    };
    for (const [node, target] of member.targets) {
      if (node.kind === 'include') {
        included.push(this.contributionOf(target, overrides));
      } else if (node.kind === 'override') {
        included.push(this.contributionOf(target, mergeOverrides(componentsIn(node), overrides)));
      } else if (node.kind === 'redefine') {
        const redefined = this.contributionOf(target, NO_OVERRIDES);
        included.push(redefined);
        for (const definition of componentsIn(node).flatMap(add)) {
          redefinitions.push({ definition, target: redefined, location: node.schemaLocation });
        }
      }
    }
    componentsIn(member.schema).forEach(add);
  }

  #documentOf(member: SetMember): SchemaDocument {
    const document = this.documents.get(member) ?? {
      file: member.resource.address.file,
      schema: member.schema,
      targetNamespace: member.namespace,
      imports: member.imports,
      isEntry: this.#entries.has(member),
      isBuiltIn: false,
    };
    this.documents.set(member, document);
    return document;
  }

  /** One definition for a node in a document, under however many sets of overrides it is reached. */
  #definitionOf(node: NamedComponent, document: SchemaDocument): DraftDefinition {
    const known = this.definitions.get(node);
    const found = known?.find((definition) => definition.document === document);
    if (found) return found;
    const definition = { name: node.name, node, document };
    if (known) known.push(definition);
    else this.definitions.set(node, [definition]);
    return definition;
  }

  /** The same for all sets that hold the same components. */
  #keyOf(overrides: Overrides, member: SetMember): string {
    const known = this.#overridesKeys.get(overrides);
    if (known !== undefined) return known;
    const ids = [...overrides.values()].flat().map((node) => this.#idOf(node));
    this.#countOverridden(Math.floor(ids.length / OVERRIDES_PER_DOCUMENT), member);
    const key = ids.sort((a, b) => a - b).join();
    this.#overridesKeys.set(overrides, key);
    return key;
  }

  #idOf(node: NamedComponent): number {
    const id = this.#componentIds.get(node) ?? this.#componentIds.size;
    this.#componentIds.set(node, id);
    return id;
  }

  /** Nested overrides can multiply documents, and each level carries all the outer ones' components. */
  #countOverridden(documents: number, { schema }: SetMember): void {
    const { issues, limits } = this.#settings;
    this.#overriddenDocuments += documents;
    if (this.#overriddenDocuments <= limits.documents) return;
    const message = `overrides amount to more than ${limits.documents} documents (limits.documents)`;
    issues.fatal('limit', message, schema.position);
  }
}

export function define(
  gathered: GatheredSchemas,
  settings: LoadSettings,
): Pick<SchemaSet, 'documents' | 'definitions'> {
  const collector = new DefinitionCollector(gathered.entries, settings);
  for (const root of chooseRoots(gathered)) collector.contributionOf(root, NO_OVERRIDES);
  // The list grows as it is walked.
  for (const contribution of collector.contributions) collector.fill(contribution);
  const replaced = applyRedefinitions(collector.contributions, settings.issues);
  return {
    documents: [...collector.documents.values()],
    definitions: [...collector.definitions.values()].flat().filter((definition) => !replaced.has(definition)),
  };
}
