import { childOf } from '../../schema/nodes.js';
import type { ExtensionNode, RestrictionNode } from '../../schema/syntax.js';
import type { SimpleType, Type } from '../components.js';
import { type SyntaxOrigin, originWithin } from '../context.js';
import { isDerived, valueTypeOf } from '../derivation.js';
import { describeType } from '../names.js';
import { isEmptiable } from '../particles.js';
import type { TypeContent } from './complex-types.js';
import { isFacetNode } from './facets.js';
import { buildSimpleType, restrictSimpleType } from './simple-types.js';
import { typeBaseOf } from './type-references.js';

function valueTypeFor(origin: SyntaxOrigin, step: RestrictionNode | ExtensionNode, base: Type): SimpleType {
  const { context } = origin;
  const reject = (code: string, message: string): SimpleType => {
    if (!context.broken.has(base)) context.issues.error(code, message, step.position);
    return context.builtIns.unknown;
  };
  const inherited = valueTypeOf(base);
  const notSimple = (): SimpleType =>
    reject('src-ct.2.1', `${describeType(base)} does not have simple content. Use xs:complexContent`);
  if (step.kind === 'extension') return inherited ?? notSimple();

  if (base.kind === 'simpleType') {
    return reject(
      'src-ct.2.1',
      `a complex type cannot restrict ${describeType(base)}, which is simple. Use xs:extension, or an xs:simpleType`,
    );
  }
  const canBeTextAlone = base.contentKind === 'mixed' && isEmptiable(base.effectiveContent);
  if (!inherited && !canBeTextAlone) return notSimple();
  const valueOrigin = originWithin(origin, 'value');
  const hasFacets = step.children.some((child) => isFacetNode(child) || child.kind === 'assertion');
  const inner = childOf(step, 'simpleType');
  const restricted = inner
    ? buildSimpleType(hasFacets ? originWithin(valueOrigin, 'base') : valueOrigin, inner)
    : inherited;
  if (!restricted)
    return reject(
      'src-ct.2.2',
      `${describeType(base)} has mixed content, so this restriction needs an xs:simpleType for its value`,
    );
  if (inherited && !isDerived(context, restricted, inherited)) {
    const message = `this value type is not derived from that of ${describeType(base)}, which is ${describeType(inherited)}`;
    context.issues.tolerable('derivation-ok-restriction.5.2.2.1', message, step.position);
  }
  const isSpecialType = restricted.variety === 'atomic' && !restricted.primitive;
  if (context.version === '1.1' && !hasFacets && isSpecialType) {
    const message = `this restricts ${describeType(restricted)}, which XSD 1.1 does not allow. Give the value an xs:simpleType`;
    context.issues.tolerable('cos-st-restricts.1.1', message, step.position);
  }
  return hasFacets
    ? restrictSimpleType(
        valueOrigin,
        { ...typeBaseOf(valueOrigin, step, false), final: [] },
        restricted,
        step,
      )
    : restricted;
}

export function resolveSimpleContent(
  origin: SyntaxOrigin,
  step: RestrictionNode | ExtensionNode,
  base: Type,
): TypeContent {
  const valueType = valueTypeFor(origin, step, base);
  return {
    contentKind: 'simple',
    valueType,
    content: undefined,
    effectiveContent: undefined,
    openContent: undefined,
  };
}
