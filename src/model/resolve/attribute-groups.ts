// Gathers the attributes that attribute groups and complex types state.
import { quote } from '../../runtime/base/wording.js';
import { childrenOf } from '../../schema/nodes.js';
import { describePosition } from '../../schema/schema-error.js';
import type { Definition } from '../../schema/schema-set.js';
import type { Position, SyntaxNode } from '../../schema/syntax.js';
import type { AttributeGroup, AttributeUse, Wildcard } from '../components.js';
import { type ModelContext, type SyntaxOrigin, annotationsOf, originOf, positionOf } from '../context.js';
import { restrictsBuiltIn } from '../derivation.js';
import { expandedNameOf } from '../names.js';
import { intersectionOf, isExpressibleIn10 } from '../wildcards.js';
import { buildAttributeUse } from './attributes.js';
import { inDependencyOrder } from './dependency-order.js';
import { reportCircular, requireDefinition } from './symbols.js';
import { buildWildcard } from './wildcard.js';

/** What one element of the schema says about attributes, with references to groups left as they are. */
export interface StatedAttributes {
  /** Attributes, and the definitions of the groups that are referred to, in the schema's order. */
  readonly items: (AttributeUse | Definition)[];
  /** Expanded names. */
  readonly prohibited: Set<string>;
  wildcard: Wildcard | undefined;
  isBroken: boolean;
}

/** The rules that forbid two attributes of one name, and a wildcard that XSD 1.0 cannot express. */
interface RuleCodes {
  readonly duplicate: string;
  readonly wildcard: string;
}

const TYPE_RULES: RuleCodes = { duplicate: 'ct-props-correct.4', wildcard: 'src-ct.4' };
const GROUP_RULES: RuleCodes = { duplicate: 'ag-props-correct.2', wildcard: 'src-attribute_group.2' };

/** The attributes that a group or a complex type allows. */
export type AllowedAttributes = Pick<AttributeGroup, 'attributes' | 'attributeWildcard'>;

function isAttributeUse(item: AttributeUse | Definition): item is AttributeUse {
  return 'attribute' in item;
}

export function statedAttributesOf(origin: SyntaxOrigin, children: readonly SyntaxNode[]): StatedAttributes {
  const stated: StatedAttributes = { items: [], prohibited: new Set(), wildcard: undefined, isBroken: false };
  for (const node of children) {
    if (node.kind === 'anyAttribute') stated.wildcard = buildWildcard(origin, node);
    else if (node.kind === 'attribute') {
      const use = buildAttributeUse(origin, node);
      if (!use) stated.isBroken = true;
      else if (node.use === 'prohibited') stated.prohibited.add(expandedNameOf(use.attribute));
      else stated.items.push(use);
    } else if (node.kind === 'attributeGroup' && node.ref) {
      const group = requireDefinition(origin, 'attributeGroup', node.ref, node.position);
      if (group) stated.items.push(group);
      else stated.isBroken = true;
    }
  }
  return stated;
}

/** One use may arrive through two groups. XSD 1.0 also lets two uses share a global declaration. */
function isDuplicate(context: ModelContext, first: AttributeUse, second: AttributeUse): boolean {
  return first !== second && (context.version === '1.1' || first.attribute !== second.attribute);
}

/** The first use of each name. `code` is the rule that forbids a second. */
export function distinctUses(
  context: ModelContext,
  uses: readonly AttributeUse[],
  code: string,
): AttributeUse[] {
  const byKey = new Map<string, AttributeUse>();
  for (const use of uses) {
    const key = expandedNameOf(use.attribute);
    const first = byKey.get(key);
    if (!first) byKey.set(key, use);
    else if (isDuplicate(context, first, use)) {
      const message = `attribute ${quote(use.attribute.name)} is already given at ${describePosition(positionOf(first))}. Remove one of the two`;
      context.issues.tolerable(code, message, positionOf(use));
    }
  }
  return [...byKey.values()];
}

/** XSD 1.0 allows an element one attribute of type ID. */
export function checkSingleId(context: ModelContext, uses: readonly AttributeUse[], code: string): void {
  if (context.version !== '1.0' || uses.length < 2) return;
  const [first, second] = uses.filter((use) => restrictsBuiltIn(use.attribute.type, 'ID'));
  if (!first || !second) return;
  const message = `attributes ${quote(first.attribute.name)} and ${quote(second.attribute.name)} are both of type xs:ID. Only XSD 1.1 allows more than one`;
  context.issues.tolerable(code, message, positionOf(second));
}

/** Replaces references by what `findGroup` finds for them. Each group counts once, so circles do no harm. */
function expandGroups(
  context: ModelContext,
  stated: StatedAttributes,
  findGroup: (definition: Definition) => StatedAttributes | undefined,
  codes: RuleCodes,
  at: Position,
): AllowedAttributes {
  const uses: AttributeUse[] = [];
  const seen = new Set<Definition>();
  const pending = stated.items.toReversed();
  let { wildcard, isBroken } = stated;
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (isAttributeUse(item)) {
      uses.push(item);
      continue;
    }
    const group = seen.has(item) ? undefined : findGroup(item);
    if (!group) continue;
    seen.add(item);
    isBroken ||= group.isBroken;
    if (group.wildcard) wildcard = wildcard ? intersectionOf(wildcard, group.wildcard) : group.wildcard;
    for (const inner of group.items.toReversed()) pending.push(inner);
  }
  if (wildcard && context.version === '1.0' && !isExpressibleIn10(wildcard)) {
    const message =
      'the attribute wildcards here exclude different namespaces, and only XSD 1.1 can express their intersection';
    context.issues.tolerable(codes.wildcard, message, at);
  }
  const attributes = distinctUses(context, uses, codes.duplicate);
  if (isBroken) context.broken.add(attributes);
  return { attributes, attributeWildcard: wildcard };
}

/** A complex type's own attributes, and its complete wildcard. */
export function expandAttributes(
  context: ModelContext,
  stated: StatedAttributes,
  at: Position,
): AllowedAttributes {
  const findGroup = (definition: Definition): StatedAttributes | undefined => {
    const group = context.symbols.attributeGroup.built.get(definition);
    return (
      group && {
        items: [...group.attributes],
        prohibited: stated.prohibited,
        wildcard: group.attributeWildcard,
        isBroken: context.broken.has(group.attributes),
      }
    );
  };
  return expandGroups(context, stated, findGroup, TYPE_RULES, at);
}

export function resolveAttributeGroups(context: ModelContext): void {
  const { built } = context.symbols.attributeGroup;
  const order = inDependencyOrder(context, 'attributeGroup', ({ node }) =>
    node.kind === 'attributeGroup' ? childrenOf(node, 'attributeGroup').map(({ ref }) => ref) : [],
  );
  const stated = new Map(
    order.map((group) => [group, statedAttributesOf(originOf(context, group), group.node.children)]),
  );
  for (const [definition, own] of stated) {
    const { name, node, document } = definition;
    // XSD 1.1 allows attribute groups to refer to each other in a circle.
    if (context.version === '1.0') {
      for (const item of own.items) {
        if (!isAttributeUse(item) && !built.has(item))
          reportCircular(context, 'attributeGroup', item, node.position);
      }
    }
    const content = expandGroups(context, own, (group) => stated.get(group), GROUP_RULES, node.position);
    checkSingleId(context, content.attributes, 'ag-props-correct.3');
    built.set(definition, {
      kind: 'attributeGroup',
      name,
      namespace: document.targetNamespace,
      ...content,
      ...annotationsOf(node),
    });
  }
}
