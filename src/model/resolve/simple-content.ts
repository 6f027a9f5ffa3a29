import { childOf } from '../../schema/nodes.js';
import type { ExtensionNode, RestrictionNode } from '../../schema/syntax.js';
import type { SimpleType, Type } from '../components.js';
import { type Site, within } from '../context.js';
import { isDerived, valueTypeOf } from '../derivation.js';
import { describeType } from '../names.js';
import { isEmptiable } from '../particles.js';
import type { Content } from './complex-types.js';
import { isFacetNode } from './facets.js';
import { buildSimpleType, restrict } from './simple-types.js';
import { typeBaseOf } from './type-references.js';

function valueTypeFor(site: Site, step: RestrictionNode | ExtensionNode, base: Type): SimpleType {
  const { context } = site;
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
  if (!inherited && !(base.contentKind === 'mixed' && isEmptiable(base.effectiveContent))) return notSimple();
  const valueSite = within(site, 'value');
  const hasFacets = step.children.some((child) => isFacetNode(child) || child.kind === 'assertion');
  const inner = childOf(step, 'simpleType');
  const start = inner ? buildSimpleType(hasFacets ? within(valueSite, 'base') : valueSite, inner) : inherited;
  if (!start)
    return reject(
      'src-ct.2.2',
      `${describeType(base)} has mixed content, so this restriction needs an xs:simpleType for its value`,
    );
  if (inherited && !isDerived(context, start, inherited)) {
    const message = `this value type is not derived from that of ${describeType(base)}, which is ${describeType(inherited)}`;
    context.issues.tolerable('derivation-ok-restriction.5.2.2.1', message, step.position);
  }
  if (context.version === '1.1' && !hasFacets && start.variety === 'atomic' && !start.primitive) {
    const message = `this restricts ${describeType(start)}, which XSD 1.1 does not allow. Give the value an xs:simpleType`;
    context.issues.tolerable('cos-st-restricts.1.1', message, step.position);
  }
  return hasFacets
    ? restrict(valueSite, { ...typeBaseOf(valueSite, step, false), final: [] }, start, step)
    : start;
}

export function resolveSimpleContent(site: Site, step: RestrictionNode | ExtensionNode, base: Type): Content {
  const valueType = valueTypeFor(site, step, base);
  return {
    contentKind: 'simple',
    valueType,
    content: undefined,
    effectiveContent: undefined,
    openContent: undefined,
  };
}
