// Finds the definitions that names refer to.
import { closest, quote } from '../../runtime/base/wording.js';
import { XSI_NAMESPACE, XS_NAMESPACE, expandedName, splitExpandedName } from '../../runtime/xml/names.js';
import { writtenName } from '../../schema/nodes.js';
import { describePosition } from '../../schema/schema-error.js';
import type { Definition } from '../../schema/schema-set.js';
import type { Position, QualifiedName } from '../../schema/syntax.js';
import { isBuiltInOf11 } from '../built-ins.js';
import type { Components, Context, Site, Space } from '../context.js';
import { compareText, describeNamespace } from '../names.js';

const WORDS = {
  type: 'type',
  element: 'element',
  attribute: 'attribute',
  group: 'group',
  attributeGroup: 'attribute group',
  notation: 'notation',
  identityConstraint: 'identity constraint',
};

const CIRCULAR = {
  type: 'st-props-correct.2',
  element: 'e-props-correct.6',
  group: 'mg-props-correct.2',
  attributeGroup: 'src-attribute_group.3',
};

/** Suggestions compare a name with every other, so only the first faults get one. */
const SUGGESTIONS = 200;

function spaceOf({ node: { kind } }: Definition): Space {
  return kind === 'simpleType' || kind === 'complexType' ? 'type' : kind;
}

export function reportDuplicate(
  context: Context,
  space: keyof typeof WORDS,
  name: string,
  first: Position,
  second: Position,
): void {
  const message = `${WORDS[space]} ${quote(name)} is already defined at ${describePosition(first)}. Rename or remove one of the two`;
  context.issues.tolerable('sch-props-correct.2', message, second);
}

/** The first pass: gives each top-level definition its place in a symbol table. */
export function declareSymbols(context: Context): void {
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
export function isRedefined(context: Context, definition: Definition): boolean {
  const { byNamespace } = context.symbols[spaceOf(definition)];
  return byNamespace.get(definition.document.targetNamespace)?.get(definition.name) !== definition;
}

/** The definition that a name refers to, if any. Reports nothing. */
export function findDefinition(
  site: Site,
  space: Space,
  { namespace, local }: QualifiedName,
): Definition | undefined {
  const own = site.definition;
  if (
    own?.redefines &&
    own.name === local &&
    own.document.targetNamespace === namespace &&
    spaceOf(own) === space
  ) {
    return own.redefines;
  }
  return site.context.symbols[space].byNamespace.get(namespace)?.get(local);
}

function keysIn(context: Context, space: keyof typeof WORDS): string[] {
  if (space === 'identityConstraint') return [...context.identityConstraints.keys()];
  const keys = [...context.symbols[space].definitions.keys()];
  if (space !== 'type') return keys;
  return [...keys, ...[...context.builtIns.types.keys()].map((name) => expandedName(XS_NAMESPACE, name))];
}

function adviceFor(context: Context, space: keyof typeof WORDS, name: QualifiedName): string {
  const { namespace, local } = name;
  if (space === 'type' && namespace === XS_NAMESPACE && isBuiltInOf11(local)) {
    return ". It is a type of XSD 1.1: set xsdVersion: '1.1' (--xsd 1.1)";
  }
  const missing = context.set.missing.find((document) => document.namespace === namespace);
  if (missing) return `: ${missing.reason}`;

  if (context.suggestionCount >= SUGGESTIONS) return '';
  context.suggestionCount++;
  const names = keysIn(context, space).map(splitExpandedName);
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
  return other ? `. That is the name of ${/^[ae]/.test(other) ? 'an' : 'a'} ${WORDS[other]}` : '';
}

export function reportUndefined(
  context: Context,
  space: keyof typeof WORDS,
  name: QualifiedName,
  at: Position,
): void {
  const where = name.namespace === '' ? 'without a namespace' : `in ${name.namespace}`;
  const message = `${WORDS[space]} ${quote(writtenName(name))} is not defined ${where}`;
  context.issues.error('src-resolve', message + adviceFor(context, space, name), at);
}

/** src-resolve.4: a document may refer only to namespaces that it imports itself. */
export function checkImported({ context, document }: Site, name: QualifiedName, at: Position): void {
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
  site: Site,
  space: Space,
  name: QualifiedName,
  at: Position,
): Definition | undefined {
  const definition = findDefinition(site, space, name);
  if (definition) checkImported(site, name, at);
  else reportUndefined(site.context, space, name, at);
  return definition;
}

export function reportCircular(
  context: Context,
  space: keyof typeof CIRCULAR,
  { name, node }: Definition,
  at: Position,
): void {
  const code = node.kind === 'complexType' ? 'ct-props-correct.3' : CIRCULAR[space];
  const how =
    space === 'type'
      ? 'is derived from'
      : space === 'element'
        ? 'is in the substitution group of'
        : 'contains';
  context.issues.error(code, `${WORDS[space]} ${quote(name)} ${how} itself. Break the circle here`, at);
}

/** The component of a name. Components are built after those they need, so one that is not yet built needs itself. */
export function resolveName<S extends Space>(
  site: Site,
  space: S,
  name: QualifiedName,
  at: Position,
): Components[S] | undefined {
  const definition = requireDefinition(site, space, name, at);
  if (!definition) return undefined;
  const component = site.context.symbols[space].built.get(definition);
  if (!component) reportCircular(site.context, space === 'group' ? 'group' : 'type', definition, at);
  return component;
}
