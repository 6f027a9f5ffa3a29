import type { Particle } from '../components.js';
import type { ModelContext } from '../context.js';
import { leavesOf } from '../particles.js';
import { checkConsistency } from './element-consistency.js';
import { checkAttribution } from './unique-attribution.js';

/** Bases come before their extensions, so that a fault is told of the type that has it first. */
export function checkContentModels(context: ModelContext): void {
  const done = new Set<Particle>();
  const ambiguous = new Set<Particle>();
  for (const type of context.types) {
    if (type.kind !== 'complexType' || !type.effectiveContent || context.broken.has(type)) continue;
    const { effectiveContent, openContent } = type;
    if (done.has(effectiveContent) && !openContent) continue;
    done.add(effectiveContent);
    const mayOverlap = checkConsistency(context, leavesOf(effectiveContent), openContent?.wildcard);
    if (mayOverlap) checkAttribution(context, type, effectiveContent, ambiguous);
  }
  for (const group of context.symbols.group.built.values())
    checkConsistency(context, leavesOf(group.content));
}
