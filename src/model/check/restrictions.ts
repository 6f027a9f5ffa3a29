// Checks that restrictions, and redefinitions that do not extend, allow nothing that their bases do not.
import { quote } from '../../runtime/base/wording.js';
import type { Definition } from '../../schema/schema-set.js';
import type { SyntaxNode } from '../../schema/syntax.js';
import type { Annotated, ComplexType } from '../components.js';
import { type ModelContext, positionOf } from '../context.js';
import type { ContentModel } from '../inclusion/matcher.js';
import { describeType } from '../names.js';
import type { AllowedAttributes } from '../resolve/attribute-groups.js';
import { attributeMismatches } from './attribute-restriction.js';
import { contentMismatch } from './content-restriction.js';
import type { Mismatch } from './mismatch.js';
import { particleMismatch } from './particle-restriction.js';

/** `undefined` for a valid restriction. */
type RestrictionOutcome = Mismatch | 'undecided' | undefined;

function report(
  context: ModelContext,
  outcome: RestrictionOutcome,
  subject: string,
  base: string,
  owner: Annotated,
  code?: string,
): void {
  if (outcome === 'undecided') {
    context.issues.warn(
      'limit',
      `${subject} is taken to restrict ${base}, but has too many possible contents to verify that`,
      positionOf(owner),
    );
  } else if (outcome) {
    context.issues.tolerable(
      code ?? outcome.code,
      `${subject} does not restrict ${base}: ${outcome.explain()}`,
      positionOf(outcome.at, owner),
    );
  }
}

function compareContent(context: ModelContext, own: ContentModel, base: ContentModel): RestrictionOutcome {
  return context.version === '1.0'
    ? particleMismatch(context, own.effectiveContent, base.effectiveContent)
    : contentMismatch(context, own, base);
}

function compareTypes(context: ModelContext, type: ComplexType, base: ComplexType): RestrictionOutcome {
  const mismatch = (clause: string, message: string): Mismatch => ({
    code: `derivation-ok-restriction.${clause}`,
    explain: () => message,
    at: undefined,
  });
  // Simple content is compared when its type is built.
  if (type.contentKind === 'simple') return undefined;
  if (base.contentKind === 'simple')
    return mismatch('5', 'the base has simple content. Use xs:simpleContent');
  if (type.contentKind === 'mixed' && base.contentKind !== 'mixed')
    return mismatch('5.4.1.2', 'it is mixed, but the base is not');
  return compareContent(context, type, base);
}

function attributesOf({ effectiveAttributes, attributeWildcard }: ComplexType): AllowedAttributes {
  return { attributes: effectiveAttributes, attributeWildcard };
}

export function checkRestrictions(context: ModelContext): void {
  for (const type of context.types) {
    if (type.kind !== 'complexType' || type.derivation !== 'restriction' || context.broken.has(type))
      continue;
    const { base } = type;
    if (base?.kind !== 'complexType' || base.builtIn) continue;
    const outcomes = [
      compareTypes(context, type, base),
      ...attributeMismatches(context, attributesOf(type), attributesOf(base)),
    ];
    for (const outcome of outcomes)
      if (outcome) report(context, outcome, describeType(type), describeType(base), type);
  }
}

function refersToItself({ name, node: root, document }: Definition): boolean {
  const refers = (node: SyntaxNode): boolean => {
    if (node.kind === 'element') return false;
    const ref = node.kind === root.kind && 'ref' in node ? node.ref : undefined;
    const children: readonly SyntaxNode[] = node.children;
    return (ref?.local === name && ref.namespace === document.targetNamespace) || children.some(refers);
  };
  return refers(root);
}

/** Each redefinition that must restrict its original, with that original. */
function restrictingPairs<Component>(built: ReadonlyMap<Definition, Component>): [Component, Component][] {
  return [...built].flatMap(([definition, component]): [Component, Component][] => {
    const original = definition.redefines && !refersToItself(definition) && built.get(definition.redefines);
    return original ? [[component, original]] : [];
  });
}

export function checkRedefinitions(context: ModelContext): void {
  const { broken, symbols } = context;
  const original = 'the one that it redefines';
  for (const [group, base] of restrictingPairs(symbols.group.built)) {
    if (broken.has(group.content.particles) || broken.has(base.content.particles)) continue;
    const outcome = compareContent(
      context,
      { effectiveContent: group.content, openContent: undefined },
      { effectiveContent: base.content, openContent: undefined },
    );
    report(context, outcome, `group ${quote(group.name)}`, original, group, 'src-redefine.6.2.2');
  }
  for (const [group, base] of restrictingPairs(symbols.attributeGroup.built)) {
    if (broken.has(group.attributes) || broken.has(base.attributes)) continue;
    for (const outcome of attributeMismatches(context, group, base)) {
      report(context, outcome, `attribute group ${quote(group.name)}`, original, group, 'src-redefine.7.2.2');
    }
  }
}
