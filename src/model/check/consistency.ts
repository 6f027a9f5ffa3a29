// Element Declarations Consistent.
import { quote } from '../../runtime/base/wording.js';
import { describePosition } from '../../schema/schema-error.js';
import { memo } from '../collections.js';
import type { ElementDeclaration, Type, TypeAlternative, Wildcard } from '../components.js';
import { type Context, positionOf } from '../context.js';
import { describeType, keyOf } from '../names.js';
import type { Leaf } from '../particles.js';
import { admitsName } from '../wildcards.js';

const NONE: readonly ElementDeclaration[] = [];

export function globalElement(
  { symbols: { element } }: Context,
  key: string,
): ElementDeclaration | undefined {
  const definition = element.definitions.get(key);
  return definition && element.built.get(definition);
}

function tableOf({ alternatives, type }: ElementDeclaration): readonly TypeAlternative[] {
  return alternatives.at(-1)?.condition ? [...alternatives, { condition: undefined, type }] : alternatives;
}

/** Whether two elements choose their types by the same conditions, and the types are `alike`. */
export function haveSameAlternatives(
  a: ElementDeclaration,
  b: ElementDeclaration,
  alike = (x: Type, y: Type) => x === y,
): boolean {
  const [first, second] = [tableOf(a), tableOf(b)];
  const spell = ({ condition }: TypeAlternative): string =>
    JSON.stringify([condition?.test.trim(), condition?.prefixes]);
  return (
    first.length === second.length &&
    first.every((one, i) => spell(one) === spell(second[i]!) && alike(one.type, second[i]!.type))
  );
}

function checkPair(
  context: Context,
  first: ElementDeclaration,
  second: ElementDeclaration,
  leaf: Leaf,
): void {
  if (first === second || context.broken.has(first.type) || context.broken.has(second.type)) return;
  const there = `at ${describePosition(positionOf(first))}`;
  const difference =
    first.type !== second.type
      ? `${describeType(second.type)} here, but ${describeType(first.type)} ${there}. Give both the same named type`
      : !haveSameAlternatives(first, second) && `other alternatives here than ${there}. Give both the same`;
  if (!difference) return;
  context.issues.tolerable(
    'cos-element-consistent',
    `in one content model, element ${quote(second.name)} has ${difference}`,
    positionOf(leaf),
  );
}

/** XSD 1.1: a wildcard may lead to the global element of a name that the model also declares. */
function checkAgainstGlobal(
  context: Context,
  local: ElementDeclaration,
  wildcards: readonly Wildcard[],
): void {
  const global = local.scope === 'local' ? globalElement(context, keyOf(local)) : undefined;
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
export function impliedBy(context: Context, head: ElementDeclaration): readonly ElementDeclaration[] {
  return (context.version === '1.0' ? head.substitutes : context.members.get(head)) ?? NONE;
}

const indexByName = memo(
  (elements: readonly ElementDeclaration[]) => new Map(elements.map((element) => [keyOf(element), element])),
);

/** Returns whether two leaves may match the same name. If not, the model cannot be ambiguous. */
export function checkConsistency(context: Context, leaves: readonly Leaf[], open?: Wildcard): boolean {
  const seen = new Map<string, ElementDeclaration>();
  const wildcards = open ? [open] : [];
  // Many types may refer to one large substitution group, so the largest is looked into rather than listed.
  const implied = leaves.map((leaf) => (leaf.kind === 'element' ? impliedBy(context, leaf.element) : NONE));
  const largest = implied.reduce((best, group, i) => (group.length > implied[best]!.length ? i : best), 0);
  const inLargest = indexByName(implied[largest] ?? NONE);
  let mayOverlap = false;
  const add = (element: ElementDeclaration, leaf: Leaf): void => {
    const key = keyOf(element);
    const first = seen.get(key) ?? inLargest.get(key);
    if (!first) seen.set(key, element);
    else {
      mayOverlap = true;
      checkPair(context, first, element, leaf);
    }
  };
  for (const [i, leaf] of leaves.entries()) {
    if (leaf.kind === 'any') wildcards.push(leaf.wildcard);
    else {
      add(leaf.element, leaf);
      if (i !== largest) for (const other of implied[i]!) add(other, leaf);
    }
  }
  if (context.version === '1.1' && wildcards.length)
    for (const element of seen.values()) checkAgainstGlobal(context, element, wildcards);
  return mayOverlap || wildcards.length > 0;
}
