// What to say about a name that refers to nothing.
import { closest, listOf, quote } from '../../runtime/base/wording.js';
import { XS_NAMESPACE, expandedName, splitExpandedName } from '../../runtime/xml/names.js';
import { writtenName } from '../../schema/nodes.js';
import { describePosition } from '../../schema/schema-error.js';
import type { Position, QualifiedName } from '../../schema/syntax.js';
import { isBuiltInOf11 } from '../built-ins.js';
import { append } from '../collections.js';
import type { ModelContext, UndefinedName } from '../context.js';
import { describeNamespace } from '../names.js';

export const SPACE_WORDS = {
  type: 'type',
  element: 'element',
  attribute: 'attribute',
  group: 'group',
  attributeGroup: 'attribute group',
  notation: 'notation',
  identityConstraint: 'identity constraint',
};

/** Suggestions compare a name with every other, so only the first faults get one. */
const MOST_SUGGESTIONS = 200;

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
  if (context.suggestionCount >= MOST_SUGGESTIONS) return '';
  context.suggestionCount++;
  const names = expandedNamesIn(context, space).map(splitExpandedName);
  const elsewhere = names.filter(([, other]) => other === local).map(([other]) => describeNamespace(other));
  if (elsewhere.length > 0) return `. There is one in ${listOf(elsewhere, 'and')}: check the name's prefix`;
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

function describeName({ space, name }: UndefinedName): string {
  return `${SPACE_WORDS[space]} ${quote(writtenName(name))}`;
}

function describePlace(namespace: string): string {
  return namespace === '' ? 'without a namespace' : `in ${namespace}`;
}

/** `lenient` has fallbacks for types and elements. Nothing says what an undefined group or attribute would allow. */
function report(
  { issues }: ModelContext,
  names: readonly UndefinedName[],
  message: string,
  at: Position,
): void {
  const hasFallbacks = names.every(({ space }) => space === 'type' || space === 'element');
  if (hasFallbacks) issues.tolerable('src-resolve', message, at);
  else issues.error('src-resolve', message, at);
}

/** A name that a missing document may define waits for {@link reportNeededDocuments}. */
export function reportUndefined(
  context: ModelContext,
  space: keyof typeof SPACE_WORDS,
  name: QualifiedName,
  at: Position,
): void {
  const use = { space, name, at };
  if (context.namespacesOfMissing.has(name.namespace)) {
    append(context.undefinedNames, name.namespace, use);
    return;
  }
  const message = `${describeName(use)} is not defined ${describePlace(name.namespace)}`;
  const advice = adviceFor(context, space, name);
  // Where there is a likely mend, the error does not offer `lenient` as well.
  if (advice !== '' && !context.issues.lenient) context.issues.error('src-resolve', message + advice, at);
  else report(context, [use], message + advice, at);
}

/** The first use of each name. */
function distinctNames(uses: readonly UndefinedName[]): UndefinedName[] {
  const byName = new Map<string, UndefinedName>();
  for (const use of uses) {
    const key = `${use.space} ${use.name.local}`;
    if (!byName.has(key)) byName.set(key, use);
  }
  return [...byName.values()];
}

/** One issue for each missing document whose namespace has undefined names, at the first use of one. */
export function reportNeededDocuments(context: ModelContext): void {
  const byNamespace = new Map(
    [...context.undefinedNames].map(([namespace, uses]) => [namespace, distinctNames(uses)]),
  );
  for (const { namespaces, reason, position } of context.set.missing) {
    const names = [...namespaces].flatMap((namespace) => byNamespace.get(namespace) ?? []);
    const [first] = names;
    if (!first) continue;
    const others = names.length - 1;
    const subject = others === 0 ? 'is' : `and ${others} other ${others === 1 ? 'name' : 'names'} are`;
    const finding = `${describeName(first)} ${subject} not defined ${describePlace(first.name.namespace)}`;
    report(context, names, `${finding}: ${reason}. See ${describePosition(position)}`, first.at);
  }
}
