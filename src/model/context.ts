// What the passes share while a Model is built.
import type { XsdVersion } from '../runtime/base/definitions.js';
import { documentationOf } from '../schema/nodes.js';
import type { IssueCollector } from '../schema/schema-error.js';
import type { Definition, SchemaDocument, SchemaSet } from '../schema/schema-set.js';
import type {
  AnnotationNode,
  DerivationSet,
  ElementNode,
  IdentityConstraintNode,
  Position,
  QualifiedName,
} from '../schema/syntax.js';
import { type BuiltIns, createBuiltIns } from './built-ins.js';
import type {
  Annotated,
  AttributeDeclaration,
  AttributeGroup,
  ElementDeclaration,
  IdentityConstraint,
  ModelGroup,
  Notation,
  Particle,
  Type,
} from './components.js';
import { RuntimeTypes } from './runtime-type.js';

/** A component while it is being built, when its properties can still be set. */
export type Draft<Component> = { -readonly [Key in keyof Component]: Component[Key] };

/** The kind of component in each symbol space. A name must be unique only within its space. */
export interface ComponentBySpace {
  readonly type: Type;
  readonly element: Draft<ElementDeclaration>;
  readonly attribute: AttributeDeclaration;
  readonly group: ModelGroup;
  readonly attributeGroup: AttributeGroup;
  readonly notation: Notation;
}
export type SymbolSpace = keyof ComponentBySpace;

export interface SymbolTable<Component> {
  /** By expanded name. */
  readonly definitions: Map<string, Definition>;
  /** The same by namespace and local name, which saves joining the two for each reference. */
  readonly byNamespace: Map<string, Map<string, Definition>>;
  /** Those and the definitions that they redefine, sorted by name. */
  readonly all: Definition[];
  /** The component of each definition that a pass has reached so far. */
  readonly built: Map<Definition, Component>;
}

/**
 * Where a piece of syntax comes from. That decides its defaults, what its names refer to, and its anonymous
 * types' names.
 */
export interface SyntaxOrigin {
  readonly context: ModelContext;
  readonly document: SchemaDocument;
  /** The top-level definition, unless an element declaration lies between. */
  readonly definition: Definition | undefined;
  /** The names that lead here from a global component. It becomes the `place` of a type. */
  readonly place: readonly string[];
}

/** An element whose type comes later, since types and elements refer to each other. */
export interface PendingElement {
  readonly element: Draft<ElementDeclaration>;
  readonly node: ElementNode;
  readonly origin: SyntaxOrigin;
}

/** An identity constraint, which waits until all are known, since a `keyref` may name any other. */
export interface PendingConstraint {
  readonly element: Draft<ElementDeclaration>;
  readonly node: IdentityConstraintNode;
  readonly origin: SyntaxOrigin;
}

/** A use of a name that refers to nothing. */
export interface UndefinedName {
  readonly space: SymbolSpace | 'identityConstraint';
  readonly name: QualifiedName;
  readonly at: Position;
}

/** The state of one load. No two loads share any. */
export interface ModelContext {
  readonly set: SchemaSet;
  readonly version: XsdVersion;
  readonly issues: IssueCollector;
  readonly builtIns: BuiltIns;
  readonly runtimeTypes: RuntimeTypes;
  readonly symbols: { readonly [S in SymbolSpace]: SymbolTable<ComponentBySpace[S]> };
  readonly identityConstraints: Map<string, Draft<IdentityConstraint>>;
  /** Every type of the schemas, named or not. */
  readonly types: Type[];
  readonly localElements: PendingElement[];
  readonly pendingConstraints: PendingConstraint[];
  /** The namespaces for which a document was not found. */
  readonly namespacesOfMissing: ReadonlySet<string>;
  /** For each of those, the names that such a document may define. */
  readonly undefinedNames: Map<string, UndefinedName[]>;

  /** For each head, its substitutes and the abstract elements that would be among them. */
  readonly substitutionMembers: Map<ElementDeclaration, ElementDeclaration[]>;
  /** For each list of particles that has been measured, how large and how deep it is with its groups expanded. */
  readonly expandedSizes: Map<readonly Particle[], { readonly size: number; readonly depth: number }>;
  /** What has a reported fault, or lacks a part because of one. Checks skip it, so that one fault is told once. */
  readonly broken: Set<object>;

  /** For each list of particles, the same without pointless groups. */
  readonly simplifiedParticles: Map<readonly Particle[], readonly Particle[]>;
  /** For each head, the particles of the choice that stands for its substitution group. */
  readonly substitutionChoices: Map<ElementDeclaration, readonly Particle[]>;
  /** How many messages about undefined names have searched for a similar one. */
  suggestionCount: number;
}

function table<Component>(): SymbolTable<Component> {
  return { definitions: new Map(), byNamespace: new Map(), all: [], built: new Map() };
}

export function createModelContext(set: SchemaSet): ModelContext {
  const builtIns = createBuiltIns(set.xsdVersion);
  return {
    set,
    version: set.xsdVersion,
    issues: set.issues,
    builtIns,
    runtimeTypes: new RuntimeTypes(set.xsdVersion),
    symbols: {
      type: table(),
      element: table(),
      attribute: table(),
      group: table(),
      attributeGroup: table(),
      notation: table(),
    },
    identityConstraints: new Map(),
    types: [],
    localElements: [],
    pendingConstraints: [],
    namespacesOfMissing: new Set(set.missing.flatMap(({ namespaces }) => [...namespaces])),
    undefinedNames: new Map(),

    substitutionMembers: new Map(),
    expandedSizes: new Map(),
    broken: new Set([builtIns.unknown]),

    simplifiedParticles: new Map(),
    substitutionChoices: new Map(),
    suggestionCount: 0,
  };
}

export function originOf(context: ModelContext, definition: Definition): SyntaxOrigin {
  const { document, name } = definition;
  return { context, document, definition, place: [name] };
}

/** One step further down from a global component, such as `item` for the item type of a list. */
export function originWithin(origin: SyntaxOrigin, step: string): SyntaxOrigin {
  return { ...origin, place: [...origin.place, step] };
}

export function textOfAnnotation(annotation: AnnotationNode | undefined): string | undefined {
  return annotation && (documentationOf(annotation).join('\n\n') || undefined);
}

export function annotationsOf(node: {
  readonly annotation?: AnnotationNode;
  readonly position: Position;
}): Annotated {
  return { documentation: textOfAnnotation(node.annotation), source: node.position };
}

/** The position of the first component that has one. Only what is built in has none. */
export function positionOf(...components: (Annotated | undefined)[]): Position {
  return (
    components.find((component) => component?.source)?.source ?? { file: '<built-in>', line: 0, column: 0 }
  );
}

/** The members of `block` or `final` that apply to a kind of component. */
export function methodsIn<Method extends string>(
  given: DerivationSet<string> | undefined,
  methods: readonly Method[],
): Method[] {
  return given ? methods.filter((method) => given === '#all' || given.includes(method)) : [];
}
