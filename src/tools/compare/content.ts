// Says what changed in a content model, name by name. The verdicts come from the inclusion of one model in the other.
import type { Content } from '../../model/check/matcher.js';
import type { ElementDeclaration, GroupParticle, Model, Particle, Wildcard } from '../../model/components.js';
import { describeNamespace, keyOf } from '../../model/names.js';
import { type Leaf, groupOf, isLeaf, isWithin, leavesOf } from '../../model/particles.js';
import { describeWildcard } from '../../model/wildcards.js';
import { listOf } from '../../runtime/base/wording.js';
import { type Occurrence, cardinality, keyOfLeaf, occurrencesIn } from '../shared/occurrences.js';
import { UNCHECKED, compareProcessing } from './attributes.js';
import { type Comparison, isComplex, isNamesake } from './comparison.js';
import { compareElements } from './elements.js';
import { type Finding, breaking, isSafe, safe, safeIf, undecided, within } from './finding.js';
import { type Binding, type Match, describeChild, inclusion } from './inclusion.js';
import { anyTypeOf, hasLinks } from './survey.js';

function describeLeaf(leaf: Leaf): string {
  return leaf.kind === 'element'
    ? `element ${leaf.element.name}`
    : describeWildcard(leaf.wildcard).replace(/^the /, '');
}

function compareOccurrences(before: Occurrence | undefined, after: Occurrence | undefined): Finding[] {
  if (!after) return [breaking('removed')];
  if (!before) return [safeIf(after.min === 0, `added, ${after.min ? 'required' : 'optional'}`)];
  if (before.min === after.min && before.max === after.max) return [];
  return [safeIf(isWithin(before, after), `occurs ${cardinality(after)}, was ${cardinality(before)}`)];
}

/** Without the leaves of these keys, to see what else changed. */
function without(content: Content, keys: ReadonlySet<string>): Content {
  const strip = (particle: GroupParticle): GroupParticle => ({
    ...particle,
    particles: particle.particles.flatMap((each): Particle | [] => {
      if (!isLeaf(each)) return strip(each);
      return !keys.has(keyOfLeaf(each)) ? each : particle.kind === 'choice' ? groupOf('sequence', []) : [];
    }),
  });
  return {
    effectiveContent: content.effectiveContent && strip(content.effectiveContent),
    openContent: content.openContent,
  };
}

function declarationFor(
  model: Model,
  match: Match,
  { name, namespace }: Binding['child'],
): ElementDeclaration | undefined {
  return 'kind' in match ? match : match.process === 'skip' ? undefined : model.element(name, namespace);
}

function toWildcard(comparison: Comparison, before: ElementDeclaration, { process }: Wildcard): Finding[] {
  if (process === 'strict')
    return [breaking('now matches a strict wildcard, which has no declaration for it')];
  const doubts = hasLinks(comparison.before) ? [undecided(UNCHECKED)] : [];
  if (process === 'skip' || !isComplex(before.type)) return doubts;
  const pair = [before.type, anyTypeOf(comparison.after)] as const;
  comparison.pair(...pair);
  return [...doubts, { ...safe('now validated only as far as global declarations go'), pair }];
}

function compareBinding(comparison: Comparison, { child, before, after }: Binding): Finding[] {
  if (!('kind' in before) && !('kind' in after))
    return within('wildcard', compareProcessing(comparison, before, after));
  const [old, now] = [
    declarationFor(comparison.before, before, child),
    declarationFor(comparison.after, after, child),
  ];
  let findings: Finding[];
  if (old && now)
    findings = isNamesake(old, now) || old.abstract ? [] : compareElements(comparison, old, now);
  else if (!('kind' in after)) findings = toWildcard(comparison, old!, after);
  else {
    const needsType = !('kind' in before) && before.process === 'strict';
    findings = [
      {
        verdict: needsType ? 'rename' : 'breaking',
        message: `now declared, where a wildcard took it with any ${needsType ? 'xsi:type' : 'content'}`,
      },
    ];
  }
  return within(`element ${describeChild(child)}`, findings, old, now);
}

/** Where the search stops at a fault, what lies behind it is paired by name. */
function bindingsByName(before: Content, after: Content, known: readonly Binding[]): Binding[] {
  const elementsIn = ({ effectiveContent }: Content): ElementDeclaration[] =>
    leavesOf(effectiveContent).flatMap((leaf) => (leaf.kind === 'element' ? leaf.element : []));
  const heirs = new Map(elementsIn(after).map((element) => [keyOf(element), element]));
  const bound = new Set(known.map((binding) => binding.before));
  return elementsIn(before).flatMap((element) => {
    const heir = heirs.get(keyOf(element));
    return heir && !bound.has(element) ? { child: element, before: element, after: heir } : [];
  });
}

function describeOpenContent({ openContent }: Content): string {
  if (!openContent) return 'none';
  const { mode, wildcard } = openContent;
  return `${mode}, ${wildcard.process}, ${wildcard.namespaces ? listOf(wildcard.namespaces.map(describeNamespace), 'and') : describeWildcard(wildcard)}`;
}

export function compareContent(comparison: Comparison, before: Content, after: Content): Finding[] {
  const models = [comparison.before, comparison.after] as const;
  const { outcome, bindings } = inclusion(models, before, after);
  const [old, now] = [occurrencesIn(before.effectiveContent), occurrencesIn(after.effectiveContent)];
  const changed = new Set<string>();
  let findings = [...new Set([...old.keys(), ...now.keys()])].flatMap((key) => {
    const [a, b] = [old.get(key), now.get(key)];
    const changes = compareOccurrences(a, b);
    if (!changes.every(isSafe)) changed.add(key);
    return within(describeLeaf((a ?? b)!.leaf), changes, a?.leaf, b?.leaf);
  });
  if (JSON.stringify(before.openContent) !== JSON.stringify(after.openContent))
    findings.push(
      safeIf(
        outcome === 'included' || !before.openContent,
        `open content changed from ${describeOpenContent(before)} to ${describeOpenContent(after)}`,
      ),
    );

  if (outcome === 'included') {
    // A wildcard or a substitution group has taken over what a name no longer allows.
    findings = findings.map((finding) =>
      isSafe(finding)
        ? finding
        : { ...finding, verdict: 'safe', message: `${finding.message}, but the content still allows it` },
    );
    const isWider =
      findings.length === 0 && typeof inclusion([models[1], models[0]], after, before).outcome === 'object';
    if (isWider) findings.push(safe('its content allows more than it did'));
  } else {
    const rest = changed.size
      ? inclusion(models, without(before, changed), without(after, changed)).outcome
      : outcome;
    if (typeof rest === 'object' && typeof outcome === 'object')
      findings.push(breaking(`content changed: ${rest.refuses}`));
    else if (changed.size === 0) findings.push(undecided('content changed, and is too large to compare'));
  }
  const all = outcome === 'included' ? bindings : [...bindings, ...bindingsByName(before, after, bindings)];
  return [...findings, ...all.flatMap((binding) => compareBinding(comparison, binding))];
}
