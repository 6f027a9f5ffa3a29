// Element Declarations Consistent.
import { quote } from '../../runtime/base/wording.js';
import { describePosition } from '../../schema/schema-error.js';
import { memo, zip } from '../collections.js';
import type { ElementDeclaration, TypeAlternative, Wildcard } from '../components.js';
import { type ModelContext, positionOf } from '../context.js';
import { describeType, expandedNameOf } from '../names.js';
import type { LeafParticle } from '../particles.js';
import { admitsName } from '../wildcards.js';

const NONE: readonly ElementDeclaration[] = [];

export function globalElement(
  { symbols: { element } }: ModelContext,
  key: string,
): ElementDeclaration | undefined {
  const definition = element.definitions.get(key);
  return definition && element.built.get(definition);
}

/** The alternatives, ending with a default one. The element's own type is the default where none is stated. */
function typeTableOf({ alternatives, type }: ElementDeclaration): readonly TypeAlternative[] {
  return alternatives.at(-1)?.condition ? [...alternatives, { condition: undefined, type }] : alternatives;
}

/** Whether two elements choose the same types by the same conditions. */
export function haveSameAlternatives(a: ElementDeclaration, b: ElementDeclaration): boolean {
  const [first, second] = [typeTableOf(a), typeTableOf(b)];
  const conditionOf = ({ condition }: TypeAlternative): string =>
    JSON.stringify([condition?.test.trim(), condition?.prefixes]);
  return (
    first.length === second.length &&
    zip(first, second).every(
      ([one, other]) => conditionOf(one) === conditionOf(other) && one.type === other.type,
    )
  );
}

/** Two declarations of one name in one content model. */
function checkPair(
  context: ModelContext,
  first: ElementDeclaration,
  second: ElementDeclaration,
  leaf: LeafParticle,
): void {
  if (first === second || context.broken.has(first.type) || context.broken.has(second.type)) return;
  const there = `at ${describePosition(positionOf(first))}`;
  const report = (difference: string): void => {
    const message = `in one content model, element ${quote(second.name)} has ${difference}`;
    context.issues.tolerable('cos-element-consistent', message, positionOf(leaf));
  };
  if (first.type !== second.type)
    report(
      `${describeType(second.type)} here, but ${describeType(first.type)} ${there}. Give both the same named type`,
    );
  else if (!haveSameAlternatives(first, second))
    report(`other alternatives here than ${there}. Give both the same`);
}

/** XSD 1.1: a wildcard may lead to the global element of a name that the model also declares. */
function checkAgainstGlobal(
  context: ModelContext,
  local: ElementDeclaration,
  wildcards: readonly Wildcard[],
): void {
  const global = local.scope === 'local' ? globalElement(context, expandedNameOf(local)) : undefined;
  if (!global || haveSameAlternatives(local, global)) return;
  const reaches = (wildcard: Wildcard): boolean =>
    wildcard.process !== 'skip' &&
    !wildcard.notDefined &&
    !wildcard.notDefinedSibling &&
    admitsName(wildcard, local.namespace, local.name);
  if (!wildcards.some(reaches)) return;
  const message = `element ${quote(local.name)} has other alternatives than the global element of that name, which a wildcard beside it admits. Give both the same`;
  context.issues.tolerable('cos-element-consistent', message, positionOf(local));
}

/** The other elements that a reference to `head` implies. In XSD 1.1 abstract ones count. */
export function impliedElementsOf(
  context: ModelContext,
  head: ElementDeclaration,
): readonly ElementDeclaration[] {
  return (context.version === '1.0' ? head.substitutes : context.substitutionMembers.get(head)) ?? NONE;
}

const indexByName = memo(
  (elements: readonly ElementDeclaration[]) =>
    new Map(elements.map((element) => [expandedNameOf(element), element])),
);

/**
 * cos-element-consistent. Also returns whether two leaves may match the same name. If not, the model cannot
 * be ambiguous.
 */
export function checkConsistency(
  context: ModelContext,
  leaves: readonly LeafParticle[],
  openWildcard?: Wildcard,
): boolean {
  const seen = new Map<string, ElementDeclaration>();
  const wildcards = openWildcard ? [openWildcard] : [];
  // Many types may refer to one large substitution group, so the largest is looked into rather than listed.
  let largest = { index: -1, members: NONE };
  for (const [index, leaf] of leaves.entries()) {
    const members = leaf.kind === 'element' ? impliedElementsOf(context, leaf.element) : NONE;
    if (members.length > largest.members.length) largest = { index, members };
  }
  const inLargest = indexByName(largest.members);
  let mayOverlap = false;
  const add = (element: ElementDeclaration, leaf: LeafParticle): void => {
    const key = expandedNameOf(element);
    const first = seen.get(key) ?? inLargest.get(key);
    if (!first) seen.set(key, element);
    else {
      mayOverlap = true;
      checkPair(context, first, element, leaf);
    }
  };
  for (const [index, leaf] of leaves.entries()) {
    if (leaf.kind === 'any') wildcards.push(leaf.wildcard);
    else {
      add(leaf.element, leaf);
      if (index !== largest.index)
        for (const other of impliedElementsOf(context, leaf.element)) add(other, leaf);
    }
  }
  if (context.version === '1.1' && wildcards.length)
    for (const element of seen.values()) checkAgainstGlobal(context, element, wildcards);
  return mayOverlap || wildcards.length > 0;
}
