// Follows include, import, redefine and override from the entries, and checks src-include and src-import.
import { XML_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE } from '../../runtime/xml/names.js';
import type { Entry } from '../find/entries.js';
import type { Finder } from '../find/finder.js';
import type { Reference, Resource } from '../find/resource.js';
import type { Settings, Shelf } from '../find/shelf.js';
import { childrenOf, nowhereIn } from '../nodes.js';
import { isMarkedFor11 } from '../read/conditional.js';
import { NEEDS_1_1 } from '../read/values.js';
import { withinStack } from '../read/xml-tree.js';
import type { MissingDocument } from '../schema-set.js';
import type { CompositionNode, SchemaNode } from '../syntax.js';
import { adoptNamespace } from './chameleon.js';

/** A schema document in one target namespace. */
export interface Member {
  readonly resource: Resource;
  readonly schema: SchemaNode;
  readonly namespace: string;
  /** What each of its compositions leads to, where that was found. */
  readonly targets: Map<CompositionNode, Member>;
}

export interface Gathered {
  readonly members: readonly Member[];
  /** The members that are in the set in their own right, and not only through another. */
  readonly roots: ReadonlySet<Member>;
  readonly entries: ReadonlySet<Member>;
  /** The entries that were only found in a folder. */
  readonly listed: ReadonlySet<Member>;
  readonly missing: readonly MissingDocument[];
}

const BUILT_IN_NAMESPACES = new Set([XML_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE]);

function describe(namespace: string): string {
  return namespace === '' ? 'no targetNamespace' : `the targetNamespace ${namespace}`;
}

export class Gatherer {
  readonly #finder: Finder;
  readonly #shelf: Shelf;
  readonly #settings: Settings;
  readonly #members: Member[] = [];
  readonly #bySchema = new Map<SchemaNode, Map<string, Member>>();
  readonly #roots = new Set<Member>();
  readonly #absent: (MissingDocument & { readonly lacksLocation: boolean })[] = [];

  constructor(finder: Finder, shelf: Shelf, settings: Settings) {
    this.#finder = finder;
    this.#shelf = shelf;
    this.#settings = settings;
  }

  async gather(given: readonly Entry[]): Promise<Gathered> {
    const wholes = new Set(given.map(({ resource }) => resource));
    const named = new Set(given.filter(({ isListed }) => !isListed).map(({ resource }) => resource));
    for (const resource of wholes) {
      for (const schema of resource.schemas) this.#roots.add(this.#member(resource, schema));
      for (const reference of resource.references) {
        const found = await this.#find(reference, resource, reference.namespace ?? '');
        if (found) wholes.add(found);
      }
    }
    const entries = new Set(this.#roots);
    if (entries.size === 0 && !this.#shelf.isBroken) {
      const message = ['this WSDL document has no schema', ...this.#absent.map(({ reason }) => reason)].join(
        ': ',
      );
      this.#shelf.fail('load', message, nowhereIn(given[0]!.resource.address.file));
    }
    const listed = new Set([...entries].filter(({ resource }) => !named.has(resource)));
    // The list grows as it is walked. A loop, not recursion, since a chain of includes may be long.
    for (const member of this.#members) {
      for (const node of childrenOf(member.schema, 'include', 'import', 'redefine', 'override')) {
        await this.#follow(node, member);
      }
    }
    if (this.#settings.xsdVersion === '1.0') this.#noteExcluded(entries);
    const missing = this.#reportMissing();
    return { members: this.#members, roots: this.#roots, entries, listed, missing };
  }

  #member(resource: Resource, written: SchemaNode, namespace = written.targetNamespace ?? ''): Member {
    const versions = this.#bySchema.get(written) ?? new Map<string, Member>();
    this.#bySchema.set(written, versions);
    let member = versions.get(namespace);
    if (!member) {
      const { issues, limits } = this.#settings;
      if (this.#members.length >= limits.documents) {
        issues.fatal(
          'limit',
          `the schema has more than ${limits.documents} documents (limits.documents)`,
          written.position,
        );
      }
      const isChameleon = namespace !== (written.targetNamespace ?? '');
      const schema = isChameleon
        ? withinStack(resource.address.file, issues, () => adoptNamespace(written, namespace))
        : written;
      member = { resource, schema, namespace, targets: new Map() };
      versions.set(namespace, member);
      this.#members.push(member);
    }
    return member;
  }

  async #find(reference: Reference, from: Resource, namespace: string): Promise<Resource | undefined> {
    const { location, position } = reference;
    if (from.isWsdl && location?.startsWith('#')) return undefined;
    const isImport = reference.namespace !== undefined;
    const found = await this.#finder.find(reference, from, isImport && BUILT_IN_NAMESPACES.has(namespace));
    if (!('reason' in found)) return found;
    this.#absent.push({ namespace, reason: found.reason, position, lacksLocation: isImport && !location });
    return undefined;
  }

  async #follow(node: CompositionNode, member: Member): Promise<void> {
    const { kind, schemaLocation: location, position } = node;
    const imported = node.kind === 'import' ? (node.namespace ?? '') : undefined;
    const wanted = imported ?? member.namespace;
    const resource = await this.#find({ location, namespace: imported, position }, member.resource, wanted);
    if (!resource) {
      if (node.kind !== 'redefine' || node.children.every((child) => child.kind === 'annotation')) return;
      return this.#shelf.fail(
        'src-redefine.1',
        this.#absent.pop()?.reason ?? 'nothing to redefine',
        position,
      );
    }
    if (resource.isBroken) return;
    const { file } = resource.address;
    const [schema] = resource.schemas;
    if (resource.isWsdl || !schema) {
      return this.#shelf.fail(`src-${kind}`, `${file} is a WSDL document, not a schema`, position);
    }
    const found = schema.targetNamespace ?? '';
    if (found === wanted || (found === '' && imported === undefined)) {
      const target = this.#member(resource, schema, wanted);
      member.targets.set(node, target);
      if (imported !== undefined) this.#roots.add(target);
    } else if (imported !== undefined) {
      const expected = imported === '' ? 'no namespace' : imported;
      const message = `${file} has ${describe(found)}, but is imported for ${expected}`;
      if (this.#shelf.tolerates(`src-import.3.${imported === '' ? 2 : 1}`, message, position)) {
        this.#roots.add(this.#member(resource, schema, found || wanted));
      }
    } else {
      const code = { include: 'src-include.2', redefine: 'src-redefine.3', override: 'src-override.2' };
      const advice = kind === 'include' ? '. Use <import> for another namespace' : '';
      const message = `${file} has ${describe(found)}, but this schema has ${describe(wanted)}${advice}`;
      if (kind === 'redefine' || kind === 'override') this.#shelf.fail(code[kind], message, position);
      else if (this.#shelf.tolerates(code.include, message, position)) {
        this.#roots.add(this.#member(resource, schema));
      }
    }
  }

  /** To XSD 1.0 such a document is empty, which explains what is not defined. */
  #noteExcluded(entries: ReadonlySet<Member>): void {
    for (const member of this.#members) {
      const { namespace, resource, schema } = member;
      if (entries.has(member) || !isMarkedFor11(schema)) continue;
      const reason = `${resource.address.file} has vc:minVersion="1.1", and ${NEEDS_1_1}`;
      this.#absent.push({ namespace, reason, position: schema.position, lacksLocation: false });
    }
  }

  /** An import without a location has its answer if any document has that namespace. */
  #reportMissing(): MissingDocument[] {
    const present = new Set(this.#members.map(({ namespace }) => namespace));
    const missing = this.#absent
      .filter(({ namespace }) => !BUILT_IN_NAMESPACES.has(namespace))
      .filter(({ namespace, lacksLocation }) => !lacksLocation || !present.has(namespace));
    for (const { namespace, reason, position, lacksLocation } of missing) {
      const subject = lacksLocation ? `no schema was found for ${namespace || 'no namespace'}: ` : '';
      this.#settings.issues.warn('schema_reference', subject + reason, position);
    }
    return missing.map(({ namespace, reason, position }) => ({ namespace, reason, position }));
  }
}
