// Finds the definitions that names refer to.
import { quote } from '../../runtime/base/wording.js';
import { XSI_NAMESPACE, XS_NAMESPACE, expandedName } from '../../runtime/xml/names.js';
import { writtenName } from '../../schema/nodes.js';
import { describePosition } from '../../schema/schema-error.js';
import type { Definition } from '../../schema/schema-set.js';
import type { Position, QualifiedName } from '../../schema/syntax.js';
import type { ComponentBySpace, ModelContext, SymbolSpace, SyntaxOrigin } from '../context.js';
import { compareText, describeNamespace } from '../names.js';
import { reportUndefined, SPACE_WORDS } from './undefined-names.js';

/** The spaces whose definitions can form a circle: the rule that forbids it, and the words for one step of it. */
const CIRCLES = {
  type: { code: 'st-props-correct.2', relation: 'is derived from' },
  element: { code: 'e-props-correct.6', relation: 'is in the substitution group of' },
  group: { code: 'mg-props-correct.2', relation: 'contains' },
  attributeGroup: { code: 'src-attribute_group.3', relation: 'contains' },
};

function spaceOf({ node: { kind } }: Definition): SymbolSpace {
  return kind === 'simpleType' || kind === 'complexType' ? 'type' : kind;
}

export function reportDuplicate(
  context: ModelContext,
  space: keyof typeof SPACE_WORDS,
  name: string,
  first: Position,
  second: Position,
): void {
  const message = `${SPACE_WORDS[space]} ${quote(name)} is already defined at ${describePosition(first)}. Rename or remove one of the two`;
  context.issues.tolerable('sch-props-correct.2', message, second);
}

export function declareSymbol(context: ModelContext, definition: Definition): void {
  const { name, node, document } = definition;
  const space = spaceOf(definition);
  // The schema for schemas declares the built-in types, in terms that only they may use.
  if (space === 'type' && document.targetNamespace === XS_NAMESPACE && context.builtIns.types.has(name))
    return;
  const { definitions, byNamespace, all } = context.symbols[space];
  const key = expandedName(document.targetNamespace, name);
  const first = definitions.get(key);
  if (first) return reportDuplicate(context, space, name, first.node.position, node.position);
  definitions.set(key, definition);
  const siblings = byNamespace.get(document.targetNamespace) ?? new Map<string, Definition>();
  byNamespace.set(document.targetNamespace, siblings.set(name, definition));
  for (let step: Definition | undefined = definition; step; step = step.redefines) all.push(step);
}

/** The first pass: gives each top-level definition its place in a symbol table. */
export function declareSymbols(context: ModelContext): void {
  const sorted = context.set.definitions.toSorted(
    (a, b) =>
      compareText(a.document.targetNamespace, b.document.targetNamespace) || compareText(a.name, b.name),
  );
  for (const definition of sorted) declareSymbol(context, definition);
}

/** Whether another definition has taken this one's name, through `redefine`. */
export function isRedefined(context: ModelContext, definition: Definition): boolean {
  const { byNamespace } = context.symbols[spaceOf(definition)];
  return byNamespace.get(definition.document.targetNamespace)?.get(definition.name) !== definition;
}

/** The definition that a name refers to, if any. Reports nothing. */
export function findDefinition(
  origin: SyntaxOrigin,
  space: SymbolSpace,
  { namespace, local }: QualifiedName,
): Definition | undefined {
  const own = origin.definition;
  // Within a redefinition, its own name means the original.
  if (own?.redefines) {
    const isOwnName =
      own.name === local && own.document.targetNamespace === namespace && spaceOf(own) === space;
    if (isOwnName) return own.redefines;
  }
  return origin.context.symbols[space].byNamespace.get(namespace)?.get(local);
}

/** src-resolve.4: a document may refer only to namespaces that it imports itself. */
export function checkImported({ context, document }: SyntaxOrigin, name: QualifiedName, at: Position): void {
  const { namespace } = name;
  if (namespace === document.targetNamespace || document.imports.has(namespace)) return;
  if (namespace === XS_NAMESPACE || namespace === XSI_NAMESPACE) return;
  const [code, element] =
    namespace === ''
      ? ['src-resolve.4.1', '<xs:import/>']
      : ['src-resolve.4.2', `<xs:import namespace="${namespace}"/>`];
  const message = `${quote(writtenName(name))} is in ${describeNamespace(namespace)}, which this document does not import. Add ${element}`;
  context.issues.tolerable(code, message, at);
}

/** The definition that a name refers to. Reports one that is missing or out of reach. */
export function requireDefinition(
  origin: SyntaxOrigin,
  space: SymbolSpace,
  name: QualifiedName,
  at: Position,
): Definition | undefined {
  const definition = findDefinition(origin, space, name);
  if (definition) checkImported(origin, name, at);
  else reportUndefined(origin.context, space, name, at);
  return definition;
}

export function reportCircular(
  context: ModelContext,
  space: keyof typeof CIRCLES,
  { name, node }: Definition,
  at: Position,
): void {
  const { code, relation } = CIRCLES[space];
  const message = `${SPACE_WORDS[space]} ${quote(name)} ${relation} itself. Break the circle here`;
  context.issues.error(node.kind === 'complexType' ? 'ct-props-correct.3' : code, message, at);
}

/** The component of a name. Components are built after those they need, so one that is not yet built needs itself. */
export function resolveName<S extends SymbolSpace>(
  origin: SyntaxOrigin,
  space: S,
  name: QualifiedName,
  at: Position,
): ComponentBySpace[S] | undefined {
  const definition = requireDefinition(origin, space, name, at);
  if (!definition) return undefined;
  const component = origin.context.symbols[space].built.get(definition);
  if (!component) reportCircular(origin.context, space === 'group' ? 'group' : 'type', definition, at);
  return component;
}
