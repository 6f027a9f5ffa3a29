// Handwritten schemas often list a type's elements with no `sequence` around them.
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { elementsIn } from '../nodes.js';
import type { ForeignElement } from '../syntax.js';
import type { GrammarRule } from './grammar.js';

const RULES_WITH_COMPOSITOR: ReadonlySet<string> = new Set([
  'complexType',
  'complexType/top',
  'extension',
  'restriction/complexContent',
  'group/top',
]);
const LEAVES: ReadonlySet<string> = new Set(['element', 'any']);
const PARTICLES: ReadonlySet<string> = new Set([...LEAVES, 'group', 'choice', 'sequence']);

function isAmong(names: ReadonlySet<string>, { namespace, local }: ForeignElement): boolean {
  return namespace === XS_NAMESPACE && names.has(local);
}

/** The first `element` or `any` that stands where a compositor should. */
export function findBareParticle(parent: ForeignElement, rule: GrammarRule): ForeignElement | undefined {
  return RULES_WITH_COMPOSITOR.has(rule.name)
    ? elementsIn(parent).find((child) => isAmong(LEAVES, child))
    : undefined;
}

/** The parent's content with all of its particles in one sequence, which takes the place of `bare`. */
export function withSequence(parent: ForeignElement, bare: ForeignElement): ForeignElement['content'] {
  const particles = elementsIn(parent).filter((child) => isAmong(PARTICLES, child));
  const sequence = { ...bare, local: 'sequence', attributes: [], content: particles };
  return parent.content.flatMap((child) => {
    if (child === bare) return sequence;
    return typeof child !== 'string' && isAmong(PARTICLES, child) ? [] : child;
  });
}
