// Gathers the attributes that attribute groups and complex types state.
import { quote } from '../../runtime/base/wording.js';
import { childrenOf } from '../../schema/nodes.js';
import { describePosition } from '../../schema/schema-error.js';
import type { Definition } from '../../schema/schema-set.js';
import type { Position, SyntaxNode } from '../../schema/syntax.js';
import type { AttributeGroup, AttributeUse, Wildcard } from '../components.js';
import { type Context, type Site, annotationsOf, positionOf, siteOf } from '../context.js';
import { restrictsBuiltIn } from '../derivation.js';
import { keyOf } from '../names.js';
import { intersectionOf, isExpressibleIn10 } from '../wildcards.js';
import { buildAttributeUse } from './attributes.js';
import { inDependencyOrder } from './order.js';
import { reportCircular, requireDefinition } from './symbols.js';
import { buildWildcard } from './wildcard.js';

/** What one element of the schema says about attributes, with references to groups left as they are. */
export interface StatedAttributes {
  readonly items: (AttributeUse | Definition)[];
  /** Expanded names. */
  readonly prohibited: Set<string>;
  wildcard: Wildcard | undefined;
  isBroken: boolean;
}

type Attributes = Pick<AttributeGroup, 'attributes' | 'attributeWildcard'>;

export function statedAttributesOf(site: Site, children: readonly SyntaxNode[]): StatedAttributes {
  const stated: StatedAttributes = { items: [], prohibited: new Set(), wildcard: undefined, isBroken: false };
  for (const node of children) {
    if (node.kind === 'anyAttribute') stated.wildcard = buildWildcard(site, node);
    else if (node.kind === 'attribute') {
      const use = buildAttributeUse(site, node);
      if (!use) stated.isBroken = true;
      else if (node.use === 'prohibited') stated.prohibited.add(keyOf(use.attribute));
      else stated.items.push(use);
    } else if (node.kind === 'attributeGroup' && node.ref) {
      const group = requireDefinition(site, 'attributeGroup', node.ref, node.position);
      if (group) stated.items.push(group);
      else stated.isBroken = true;
    }
  }
  return stated;
}

/** The first use of each name. `code` is the rule that forbids a second. */
export function distinctUses(context: Context, uses: readonly AttributeUse[], code: string): AttributeUse[] {
  const byKey = new Map<string, AttributeUse>();
  for (const use of uses) {
    const key = keyOf(use.attribute);
    const first = byKey.get(key);
    if (!first) byKey.set(key, use);
    else if (first !== use && (context.version === '1.1' || first.attribute !== use.attribute)) {
      const message = `attribute ${quote(use.attribute.name)} is already given at ${describePosition(positionOf(first))}. Remove one of the two`;
      context.issues.tolerable(code, message, positionOf(use));
    }
  }
  return [...byKey.values()];
}

/** XSD 1.0 allows an element one attribute of type ID. */
export function checkSingleId(context: Context, uses: readonly AttributeUse[], code: string): void {
  if (context.version !== '1.0' || uses.length < 2) return;
  const [first, second] = uses.filter((use) => restrictsBuiltIn(use.attribute.type, 'ID'));
  if (!first || !second) return;
  const message = `attributes ${quote(first.attribute.name)} and ${quote(second.attribute.name)} are both of type xs:ID. Only XSD 1.1 allows more than one`;
  context.issues.tolerable(code, message, positionOf(second));
}

/** Replaces references by what `groupOf` finds for them. Each group counts once, so circles do no harm. */
function expand(
  context: Context,
  stated: StatedAttributes,
  groupOf: (definition: Definition) => StatedAttributes,
  [duplicateCode, wildcardCode]: [string, string],
  at: Position,
): Attributes {
  const uses: AttributeUse[] = [];
  const seen = new Set<Definition>();
  const pending = stated.items.toReversed();
  let { wildcard, isBroken } = stated;
  for (let item = pending.pop(); item; item = pending.pop()) {
    if ('attribute' in item) uses.push(item);
    else if (!seen.has(item)) {
      seen.add(item);
      const group = groupOf(item);
      isBroken ||= group.isBroken;
      if (group.wildcard) wildcard = wildcard ? intersectionOf(wildcard, group.wildcard) : group.wildcard;
      for (const inner of group.items.toReversed()) pending.push(inner);
    }
  }
  if (wildcard && context.version === '1.0' && !isExpressibleIn10(wildcard)) {
    const message =
      'the attribute wildcards here exclude different namespaces, and only XSD 1.1 can express their intersection';
    context.issues.tolerable(wildcardCode, message, at);
  }
  const attributes = distinctUses(context, uses, duplicateCode);
  if (isBroken) context.broken.add(attributes);
  return { attributes, attributeWildcard: wildcard };
}

/** A complex type's own attributes, and its complete wildcard. */
export function expandAttributes(context: Context, stated: StatedAttributes, at: Position): Attributes {
  const groupOf = (definition: Definition): StatedAttributes => {
    const { attributes, attributeWildcard } = context.symbols.attributeGroup.built.get(definition)!;
    const isBroken = context.broken.has(attributes);
    return { items: [...attributes], prohibited: stated.prohibited, wildcard: attributeWildcard, isBroken };
  };
  return expand(context, stated, groupOf, ['ct-props-correct.4', 'src-ct.4'], at);
}

export function resolveAttributeGroups(context: Context): void {
  const { built } = context.symbols.attributeGroup;
  const order = inDependencyOrder(context, 'attributeGroup', ({ node }) =>
    node.kind === 'attributeGroup' ? childrenOf(node, 'attributeGroup').map(({ ref }) => ref) : [],
  );
  const stated = new Map(
    order.map((group) => [group, statedAttributesOf(siteOf(context, group), group.node.children)]),
  );
  for (const [definition, own] of stated) {
    const { name, node, document } = definition;
    for (const item of context.version === '1.0' ? own.items : []) {
      if (!('attribute' in item) && !built.has(item))
        reportCircular(context, 'attributeGroup', item, node.position);
    }
    const content = expand(
      context,
      own,
      (group) => stated.get(group)!,
      ['ag-props-correct.2', 'src-attribute_group.2'],
      node.position,
    );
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
