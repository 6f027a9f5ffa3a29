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

export type Draft<Component> = { -readonly [Key in keyof Component]: Component[Key] };

/** The component of each symbol space. */
export interface Components {
  readonly type: Type;
  readonly element: Draft<ElementDeclaration>;
  readonly attribute: AttributeDeclaration;
  readonly group: ModelGroup;
  readonly attributeGroup: AttributeGroup;
  readonly notation: Notation;
}
export type Space = keyof Components;

export interface SymbolTable<Component> {
  /** By expanded name. */
  readonly definitions: Map<string, Definition>;
  /** The same by namespace and local name, which saves joining the two for each reference. */
  readonly byNamespace: Map<string, Map<string, Definition>>;
  /** Those and the definitions that they redefine, sorted by name. */
  readonly all: Definition[];
  readonly built: Map<Definition, Component>;
}

/** Where a piece of syntax stands. */
export interface Site {
  readonly context: Context;
  readonly document: SchemaDocument;
  /** The top-level definition, unless an element declaration lies between. */
  readonly definition: Definition | undefined;
  readonly place: readonly string[];
}

/** An element whose type comes later, since types and elements refer to each other. */
export interface PendingElement {
  readonly element: Draft<ElementDeclaration>;
  readonly node: ElementNode;
  readonly site: Site;
}

export interface PendingConstraint {
  readonly element: Draft<ElementDeclaration>;
  readonly node: IdentityConstraintNode;
  readonly site: Site;
}

export interface Context {
  readonly set: SchemaSet;
  readonly version: XsdVersion;
  readonly issues: IssueCollector;
  readonly builtIns: BuiltIns;
  readonly runtimeTypes: RuntimeTypes;
  readonly symbols: { readonly [S in Space]: SymbolTable<Components[S]> };
  readonly identityConstraints: Map<string, Draft<IdentityConstraint>>;
  /** Every type of the schemas, named or not. */
  readonly types: Type[];
  readonly localElements: PendingElement[];
  readonly pendingConstraints: PendingConstraint[];

  /** For each head, its substitutes and the abstract elements that would be among them. */
  readonly members: Map<ElementDeclaration, ElementDeclaration[]>;
  /** For each list of particles, how large and how deep it is with its groups expanded. */
  readonly extents: Map<readonly Particle[], { readonly size: number; readonly depth: number }>;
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

export function createContext(set: SchemaSet): Context {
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

    members: new Map(),
    extents: new Map([[builtIns.anyType.content!.particles, { size: 1, depth: 1 }]]),
    broken: new Set([builtIns.unknown]),

    simplifiedParticles: new Map(),
    substitutionChoices: new Map(),
    suggestionCount: 0,
  };
}

export function siteOf(context: Context, definition: Definition): Site {
  const { document, name } = definition;
  return { context, document, definition, place: [name] };
}

export function within(site: Site, step: string): Site {
  return { ...site, place: [...site.place, step] };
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

/** The position of the first component that has one. What a schema defines always has. */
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
