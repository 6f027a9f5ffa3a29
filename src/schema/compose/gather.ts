// Follows include, import, redefine and override from the entries, and checks src-include and src-import.
import { XML_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE } from '../../runtime/xml/names.js';
import type { EntryDocument } from '../find/entries.js';
import type { DocumentFinder } from '../find/finder.js';
import type { DocumentReference, Resource } from '../find/resource.js';
import type { DocumentStore } from '../find/document-store.js';
import { WSDL_NAMESPACE } from '../find/wsdl.js';
import { baseWithin } from '../find/xml-base.js';
import type { LoadSettings } from '../load-settings.js';
import { childrenOf, elementsIn, nowhereIn } from '../nodes.js';
import { isMarkedFor11 } from '../read/conditional.js';
import { NEEDS_1_1 } from '../read/values.js';
import type { CompositionNode, ForeignElement, SchemaNode } from '../syntax.js';
import { withinStack } from '../within-depth.js';
import { adoptNamespace } from './chameleon.js';
import type { FailedReference } from './missing.js';
import { schemaNamedBy, siblingsUsedBy, whyNoSchemaIsNamed } from './wsdl-schemas.js';

/** A member of the schema set: a schema document in one target namespace. */
export interface SetMember {
  readonly resource: Resource;
  readonly schema: SchemaNode;
  readonly namespace: string;
  /** The namespaces that it may refer to besides its own. */
  readonly imports: Set<string>;
  /** What each include, import, redefine and override leads to, where that was found. */
  readonly targets: Map<CompositionNode, SetMember>;
}

export interface GatheredSchemas {
  readonly members: readonly SetMember[];
  /** The members that are in the set in their own right, and not only through another. */
  readonly standalone: ReadonlySet<SetMember>;
  readonly entries: ReadonlySet<SetMember>;
  /** The entries that were only found in a folder. */
  readonly fromFolders: ReadonlySet<SetMember>;
  readonly failed: readonly FailedReference[];
  /** The WSDL documents among the entries, and those that they import. */
  readonly wsdlRoots: readonly ForeignElement[];
}

export function targetsOf(member: SetMember, kind: CompositionNode['kind']): SetMember[] {
  return [...member.targets].filter(([node]) => node.kind === kind).map(([, target]) => target);
}

/** The members that this one includes, redefines or overrides. */
export function includedBy(member: SetMember): SetMember[] {
  return [...member.targets].filter(([node]) => node.kind !== 'import').map(([, target]) => target);
}

function importsOf(schema: SchemaNode, resource: Resource): Set<string> {
  const imported = childrenOf(schema, 'import').map(({ namespace }) => namespace ?? '');
  // The schemas in one WSDL document commonly use each other without an import.
  const siblings = resource.isWsdl
    ? resource.schemas.map(({ targetNamespace }) => targetNamespace ?? '')
    : [];
  return new Set([...imported, ...siblings]);
}

/** An overriding component moves into another document, and takes along the imports that it may need. */
function passImportsToOverridden(member: SetMember): void {
  if (member.imports.size === 0) return;
  const overridden = new Set(targetsOf(member, 'override'));
  for (const target of overridden) {
    for (const namespace of member.imports) target.imports.add(namespace);
    for (const next of includedBy(target)) overridden.add(next);
  }
}

const WRONG_NAMESPACE_CODES = {
  include: 'src-include.2',
  redefine: 'src-redefine.3',
  override: 'src-override.2',
};

const BUILT_IN_NAMESPACES = new Set([XML_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE]);

function describeTarget(namespace: string): string {
  return namespace === '' ? 'no targetNamespace' : `the targetNamespace ${namespace}`;
}

export class SchemaGatherer {
  readonly #finder: DocumentFinder;
  readonly #store: DocumentStore;
  readonly #settings: LoadSettings;
  readonly #members: SetMember[] = [];
  readonly #bySchema = new Map<SchemaNode, Map<string, SetMember>>();
  readonly #standalone = new Set<SetMember>();
  readonly #failed: FailedReference[] = [];
  /** The WSDL documents of which every schema is in the set. */
  readonly #wholeWsdls = new Set<Resource>();

  constructor(finder: DocumentFinder, store: DocumentStore, settings: LoadSettings) {
    this.#finder = finder;
    this.#store = store;
    this.#settings = settings;
  }

  async gather(given: readonly EntryDocument[]): Promise<GatheredSchemas> {
    await this.#addEntries(given);
    const entries = new Set(this.#standalone);
    const named = new Set(given.filter(({ isFromFolder }) => !isFromFolder).map(({ resource }) => resource));
    const fromFolders = new Set([...entries].filter(({ resource }) => !named.has(resource)));
    // The list grows as it is walked. A loop, not recursion, since a chain of includes may be long.
    for (const member of this.#members) {
      for (const node of childrenOf(member.schema, 'include', 'import', 'redefine', 'override')) {
        await this.#follow(node, member);
      }
      if (this.#isFromPartialWsdl(member)) this.#addSiblings(member);
    }
    this.#members.forEach(passImportsToOverridden);
    if (this.#settings.xsdVersion === '1.0') this.#noteExcluded(entries);
    return {
      members: this.#members,
      standalone: this.#standalone,
      entries,
      fromFolders,
      failed: this.#unanswered(),
      wsdlRoots: this.#wsdlRoots(),
    };
  }

  /** Adds the schemas in the entries, and in the documents that a WSDL document among them names. */
  async #addEntries(given: readonly EntryDocument[]): Promise<void> {
    const resources = new Set(given.map(({ resource }) => resource));
    for (const resource of resources) {
      if (resource.isWsdl) this.#wholeWsdls.add(resource);
      for (const schema of resource.schemas) this.#standalone.add(this.#memberFor(resource, schema));
      for (const reference of resource.references) {
        const found = await this.#find(reference, resource, reference.namespace ?? '');
        if (found) resources.add(found);
      }
    }
    const [first] = resources;
    // Operations whose parts all have built-in types need no schema.
    const hasBinding = this.#wsdlRoots().some((root) =>
      elementsIn(root).some(({ local }) => local === 'binding'),
    );
    const needsNoSchema = hasBinding && this.#failed.length === 0;
    if (first && this.#standalone.size === 0 && !this.#store.isBroken && !needsNoSchema) {
      const reasons = this.#failed.map(({ reason }) => reason);
      const message = ['this WSDL document has no schema', ...reasons].join(': ');
      this.#store.fail('load', message, nowhereIn(first.address.file));
    }
  }

  #wsdlRoots(): ForeignElement[] {
    return [...this.#wholeWsdls].flatMap(({ wsdlRoot }) => wsdlRoot ?? []);
  }

  #isFromPartialWsdl({ resource }: SetMember): boolean {
    return resource.isWsdl && !this.#wholeWsdls.has(resource);
  }

  #addSiblings({ resource, schema }: SetMember): void {
    for (const sibling of siblingsUsedBy(schema, resource))
      this.#standalone.add(this.#memberFor(resource, sibling));
  }

  #memberFor(resource: Resource, written: SchemaNode, namespace = written.targetNamespace ?? ''): SetMember {
    const byNamespace = this.#bySchema.get(written) ?? new Map<string, SetMember>();
    this.#bySchema.set(written, byNamespace);
    let member = byNamespace.get(namespace);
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
      member = { resource, schema, namespace, imports: importsOf(schema, resource), targets: new Map() };
      byNamespace.set(namespace, member);
      this.#members.push(member);
    }
    return member;
  }

  async #find(
    reference: DocumentReference,
    from: Resource,
    namespace: string,
  ): Promise<Resource | undefined> {
    const { location, position } = reference;
    const isWithinWsdl = from.isWsdl && location?.startsWith('#');
    if (isWithinWsdl) return undefined;
    const isImport = reference.namespace !== undefined;
    const found = await this.#finder.find(reference, from, isImport && BUILT_IN_NAMESPACES.has(namespace));
    if (!('reason' in found)) return found;
    this.#failed.push({ ...found, namespace, position, isImport, lacksLocation: isImport && !location });
    return undefined;
  }

  async #follow(node: CompositionNode, member: SetMember): Promise<void> {
    const { kind, schemaLocation: location, position } = node;
    const isImport = node.kind === 'import';
    const wanted = isImport ? (node.namespace ?? '') : member.namespace;
    const base = baseWithin(member.schema.foreignAttributes, node.foreignAttributes);
    const reference = { location, base, namespace: isImport ? wanted : undefined, position };
    const isForSibling = this.#isFromPartialWsdl(member) && location?.startsWith('#');
    const resource = isForSibling ? member.resource : await this.#find(reference, member.resource, wanted);
    if (!resource) {
      const needsDocument =
        node.kind === 'redefine' && node.children.some((child) => child.kind !== 'annotation');
      if (!needsDocument) return;
      const reason = this.#failed.pop()?.reason ?? 'nothing to redefine';
      return this.#store.fail('src-redefine.1', reason, position);
    }
    if (resource.isBroken) return;
    const schema = resource.isWsdl ? schemaNamedBy(location, resource) : resource.schemas[0];
    if (!schema) return this.#store.fail(`src-${kind}`, whyNoSchemaIsNamed(location, resource), position);
    const found = schema.targetNamespace ?? '';
    const isChameleon = found === '' && !isImport;
    if (found !== wanted && !isChameleon) return this.#reportWrongNamespace(node, resource, schema, wanted);
    const target = this.#memberFor(resource, schema, wanted);
    member.targets.set(node, target);
    if (isImport) this.#standalone.add(target);
  }

  /** Under `lenient`, a document that is imported or included for the wrong namespace joins the set on its own. */
  #reportWrongNamespace(
    { kind, position }: CompositionNode,
    resource: Resource,
    schema: SchemaNode,
    wanted: string,
  ): void {
    const found = schema.targetNamespace ?? '';
    const finding = `${resource.address.file} has ${describeTarget(found)}`;
    if (kind === 'import') {
      const code = wanted === '' ? 'src-import.3.2' : 'src-import.3.1';
      const message = `${finding}, but is imported for ${wanted || 'no namespace'}`;
      if (this.#store.tolerates(code, message, position)) {
        this.#standalone.add(this.#memberFor(resource, schema, found || wanted));
      }
      return;
    }
    const code = WRONG_NAMESPACE_CODES[kind];
    const message = `${finding}, but this schema has ${describeTarget(wanted)}`;
    if (kind !== 'include') return this.#store.fail(code, message, position);
    if (this.#store.tolerates(code, `${message}. Use <import> for another namespace`, position)) {
      this.#standalone.add(this.#memberFor(resource, schema));
    }
  }

  /** To XSD 1.0, a document that is marked for 1.1 is empty. That explains why its components are not defined. */
  #noteExcluded(entries: ReadonlySet<SetMember>): void {
    for (const member of this.#members) {
      const { namespace, resource, schema } = member;
      if (entries.has(member) || !isMarkedFor11(schema)) continue;
      const reason = `${resource.address.file} has vc:minVersion="1.1", and ${NEEDS_1_1}`;
      const notFound = { reason, url: undefined, hasDownloadFailed: false };
      this.#failed.push({
        ...notFound,
        namespace,
        position: schema.position,
        isImport: false,
        lacksLocation: false,
      });
    }
  }

  /** An import without a location is satisfied by any document of its namespace. */
  #unanswered(): FailedReference[] {
    // Schemas for rpc/encoded import WSDL's own namespace for `arrayType`, which is no reference to a component.
    const present = new Set([WSDL_NAMESPACE, ...this.#members.map(({ namespace }) => namespace)]);
    return this.#failed
      .filter(({ namespace }) => !BUILT_IN_NAMESPACES.has(namespace))
      .filter(({ namespace, lacksLocation }) => !lacksLocation || !present.has(namespace));
  }
}
