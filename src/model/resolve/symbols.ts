// Finds the definitions that names refer to.
import { closest, quote } from '../../runtime/base/wording.js';
import { XSI_NAMESPACE, XS_NAMESPACE, expandedName, splitExpandedName } from '../../runtime/xml/names.js';
import { writtenName } from '../../schema/nodes.js';
import { describePosition } from '../../schema/schema-error.js';
import type { Definition } from '../../schema/schema-set.js';
import type { Position, QualifiedName } from '../../schema/syntax.js';
import { isBuiltInOf11 } from '../built-ins.js';
import type { ComponentBySpace, ModelContext, SymbolSpace, SyntaxOrigin } from '../context.js';
import { compareText, describeNamespace } from '../names.js';

const SPACE_WORDS = {
  type: 'type',
  element: 'element',
  attribute: 'attribute',
  group: 'group',
  attributeGroup: 'attribute group',
  notation: 'notation',
  identityConstraint: 'identity constraint',
};

/** The spaces whose definitions can form a circle: the rule that forbids it, and the words for one step of it. */
const CIRCLES = {
  type: { code: 'st-props-correct.2', relation: 'is derived from' },
  element: { code: 'e-props-correct.6', relation: 'is in the substitution group of' },
  group: { code: 'mg-props-correct.2', relation: 'contains' },
  attributeGroup: { code: 'src-attribute_group.3', relation: 'contains' },
};

/** Suggestions compare a name with every other, so only the first faults get one. */
const MOST_SUGGESTIONS = 200;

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

/** The first pass: gives each top-level definition its place in a symbol table. */
export function declareSymbols(context: ModelContext): void {
  const sorted = context.set.definitions.toSorted(
    (a, b) =>
      compareText(a.document.targetNamespace, b.document.targetNamespace) || compareText(a.name, b.name),
  );
  for (const definition of sorted) {
    const { name, node, document } = definition;
    const space = spaceOf(definition);
    // The schema for schemas declares the built-in types, in terms that only they may use.
    if (space === 'type' && document.targetNamespace === XS_NAMESPACE && context.builtIns.types.has(name))
      continue;
    const { definitions, byNamespace, all } = context.symbols[space];
    const key = expandedName(document.targetNamespace, name);
    const first = definitions.get(key);
    if (first) reportDuplicate(context, space, name, first.node.position, node.position);
    else {
      definitions.set(key, definition);
      const siblings = byNamespace.get(document.targetNamespace) ?? new Map<string, Definition>();
      byNamespace.set(document.targetNamespace, siblings.set(name, definition));
      for (let step: Definition | undefined = definition; step; step = step.redefines) all.push(step);
    }
  }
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

function expandedNamesIn(context: ModelContext, space: keyof typeof SPACE_WORDS): string[] {
  if (space === 'identityConstraint') return [...context.identityConstraints.keys()];
  const keys = [...context.symbols[space].definitions.keys()];
  if (space !== 'type') return keys;
  return [...keys, ...[...context.builtIns.types.keys()].map((name) => expandedName(XS_NAMESPACE, name))];
}

/** What to add to the message about an undefined name: its likely cause, or a name that might be meant. */
function adviceFor(context: ModelContext, space: keyof typeof SPACE_WORDS, name: QualifiedName): string {
  const { namespace, local } = name;
  if (space === 'type' && namespace === XS_NAMESPACE && isBuiltInOf11(local)) {
    return ". It is a type of XSD 1.1: set xsdVersion: '1.1' (--xsd 1.1)";
  }
  const missing = context.set.missing.find((document) => document.namespace === namespace);
  if (missing) return `: ${missing.reason}`;

  if (context.suggestionCount >= MOST_SUGGESTIONS) return '';
  context.suggestionCount++;
  const names = expandedNamesIn(context, space).map(splitExpandedName);
  const elsewhere = names.find(([, other]) => other === local);
  if (elsewhere) return `. There is one in ${describeNamespace(elsewhere[0])}: check the name's prefix`;
  const match = closest(
    local,
    names.filter(([other]) => other === namespace).map(([, other]) => other),
  );
  if (match !== undefined) return `. Did you mean ${quote(writtenName({ ...name, local: match }))}?`;
  const key = expandedName(namespace, local);
  const other = (['type', 'element', 'attribute', 'group', 'attributeGroup'] as const).find((kind) =>
    context.symbols[kind].definitions.has(key),
  );
  if (!other) return '';
  const article = other === 'type' || other === 'group' ? 'a' : 'an';
  return `. That is the name of ${article} ${SPACE_WORDS[other]}`;
}

export function reportUndefined(
  context: ModelContext,
  space: keyof typeof SPACE_WORDS,
  name: QualifiedName,
  at: Position,
): void {
  const where = name.namespace === '' ? 'without a namespace' : `in ${name.namespace}`;
  const message = `${SPACE_WORDS[space]} ${quote(writtenName(name))} is not defined ${where}`;
  context.issues.error('src-resolve', message + adviceFor(context, space, name), at);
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
