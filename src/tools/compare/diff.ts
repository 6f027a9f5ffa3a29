import type { Model, SourcePosition, Type } from '../../model/components.js';
import { compareText, describeNamespace, expandedNameOf } from '../../model/names.js';
import { ToolError } from '../errors.js';
import { FLAG, checkModel, checkOptions } from '../shared/options.js';
import { compareUses, useOf } from './attributes.js';
import { Comparison, labellerOf } from './comparison.js';
import { compareElements } from './elements.js';
import { type Finding, safe, safeIf, within } from './finding.js';
import { type Global, added, removed } from './globals.js';
import { type CompareOptions, MAPPING, checkMapping, moveFor, moveNamespaces } from './move-namespaces.js';
import { isSuccession, settle } from './retyping.js';
import { compareTypes } from './types.js';

export interface DiffOptions extends CompareOptions {
  /** Counts the changes that are `onlyXsiType` as safe. */
  readonly allowRenames?: boolean | undefined;
}

export interface Change {
  /** The kind and name of the component, such as `complexType Party`. `complexType A → B` compares two types that one element had. */
  readonly component: string;
  readonly message: string;
  /** Whether a document that was valid may no longer be. */
  readonly breaking: boolean;
  /** Whether it counts as breaking only because it could not be shown to be safe. */
  readonly undecided: boolean;
  /** Whether it can break only documents that use `xsi:type` for something other than a derived complex type. */
  readonly onlyXsiType: boolean;
  /** The place in the old schema and in the new one, where there is one. */
  readonly before?: SourcePosition;
  readonly after?: SourcePosition;
}

interface Entry extends Finding {
  readonly component: string;
}

function globalsOf({
  types,
  elements,
  attributes,
  groups,
  attributeGroups,
  notations,
}: Model): Map<string, Global> {
  const all = [
    ...types.toSorted((a, b) => depthOf(a) - depthOf(b)),
    ...elements,
    ...attributes,
    ...groups,
    ...attributeGroups,
    ...notations,
  ];
  return new Map(all.map((each) => [`${'base' in each ? 'type' : each.kind} ${expandedNameOf(each)}`, each]));
}

function depthOf(type: Type): number {
  let depth = 0;
  for (let base = type.base; base; base = base.base) depth++;
  return depth;
}

function entriesOf(model: Model, component: Global, findings: readonly Finding[]): Entry[] {
  const isBuiltIn = 'builtIn' in component && component.builtIn;
  return findings.map((finding) => ({
    ...finding,
    component: `${component.kind} ${isBuiltIn ? `xs:${component.name}` : labellerOf(model)(component)}`,
  }));
}

function compareGlobals(comparison: Comparison, before: Global, after: Global): Finding[] {
  if ('base' in before && 'base' in after) comparison.pair(before, after);
  if (before.kind === 'attribute' && after.kind === 'attribute')
    return compareUses(comparison, useOf(before), useOf(after));
  if (before.kind !== 'element' || after.kind !== 'element') return [];
  // What a lost head means shows in the content models that name it.
  const [old, now] = [before, after].map(
    ({ substitutionHeads }) => substitutionHeads.map(({ name }) => name).join(' ') || 'none',
  );
  return [
    ...(old === now ? [] : [safe(`substitution group changed from ${old} to ${now}`)]),
    ...compareElements(comparison, before, after),
  ];
}

/** A namespace that only one side has is one change, and not one for each of its components. */
function wholeNamespaces(
  model: Model,
  other: Model,
  lone: readonly [Global, Finding][],
  verb: string,
): Entry[] {
  const shared = new Set(other.namespaces.map(({ uri }) => uri));
  const isWhole = ({ namespace }: Global): boolean => !shared.has(namespace);
  const entries = lone
    .filter(([component]) => !isWhole(component))
    .flatMap(([component, finding]) => entriesOf(model, component, [finding]));
  for (const uri of new Set(lone.flatMap(([component]) => (isWhole(component) ? component.namespace : [])))) {
    const verdicts = lone.flatMap(([{ namespace }, { verdict }]) => (namespace === uri ? verdict : []));
    const count = `${verdicts.length} component${verdicts.length === 1 ? '' : 's'}`;
    const isReplaced =
      verb === 'removed' &&
      other.namespaces.some((each) => !model.namespaces.some((own) => own.uri === each.uri));
    const finding = safeIf(
      !verdicts.includes('breaking'),
      `${verb}, with ${count}${isReplaced ? '. If it has only moved, map it onto the new namespace (--map OLD=NEW)' : ''}`,
    );
    const verdict = finding.verdict === 'safe' && verdicts.includes('rename') ? 'rename' : finding.verdict;
    entries.push({ ...finding, verdict, component: uri ? `namespace ${uri}` : describeNamespace(uri) });
  }
  return entries;
}

function entriesFor(before: Model, after: Model): Entry[] {
  const comparison = new Comparison(before, after);
  const [old, now] = [globalsOf(before), globalsOf(after)];
  const entries = [...old].flatMap(([key, component]) => {
    const heir = now.get(key);
    return heir
      ? entriesOf(before, component, within('', compareGlobals(comparison, component, heir), component, heir))
      : [];
  });
  // The list grows as the content of one pair leads to others, so neither cycles nor depth need the stack.
  const results: Finding[][] = [];
  for (const [a, b] of comparison.pairs) results.push(compareTypes(comparison, a, b));
  const ofTypes = comparison.pairs.flatMap(([a, b], i) => {
    const suffix = isSuccession(comparison, a, b) ? '' : ` → ${b.name}`;
    const found = entriesOf(before, a, within('', results[i]!, a, b));
    return found.map((entry) => ({ ...entry, component: entry.component + suffix }));
  });
  const successors = new Set<Global>([...comparison.successors.values()].flatMap((types) => [...types]));
  const lone = (globals: typeof old, others: typeof old): Global[] =>
    [...globals].flatMap(([key, each]) => (others.has(key) ? [] : each));
  return [
    ...wholeNamespaces(
      before,
      after,
      lone(old, now).map((each) => [each, { ...removed(comparison, each), before: each.source }]),
      'removed',
    ),
    ...wholeNamespaces(
      after,
      before,
      lone(now, old)
        .filter((each) => !successors.has(each))
        .map((each) => [each, { ...added(comparison, each), after: each.source }]),
      'added',
    ),
    ...settle(comparison, results, [...entries, ...ofTypes]),
  ];
}

/** Lists what changed from one set of schemas to another, by component, and what each change does to documents. */
export function diff(before: Model, after: Model, options: DiffOptions = {}): Change[] {
  checkModel(before);
  checkModel(after);
  checkOptions(options, { namespaces: MAPPING, allowRenames: FLAG });
  checkMapping(before, after, options);
  if (before.xsdVersion !== after.xsdVersion)
    throw new ToolError('load both schemas with the same xsdVersion to compare them');
  const isMapped = Object.keys(options.namespaces ?? {}).length > 0;

  // A change to a base or a group is found again in each type that has it, at the same place in the schema.
  const unique = new Map<string, Entry>();
  for (const entry of entriesFor(isMapped ? moveNamespaces(before, moveFor(options)) : before, after)) {
    const { component, message, verdict, before: from, after: to } = entry;
    const isOwn = component.includes('→') || !(from ?? to);
    const key = JSON.stringify([message, verdict, from, to, isOwn && component]);
    if (!unique.has(key)) unique.set(key, entry);
  }
  return [...unique.values()]
    .sort((a, b) => compareText(a.component, b.component))
    .map(({ component, message, verdict, before, after }) => ({
      component,
      message,
      breaking: verdict !== 'safe' && !(verdict === 'rename' && options.allowRenames),
      undecided: verdict === 'undecided',
      onlyXsiType: verdict === 'rename',
      ...(before && { before }),
      ...(after && { after }),
    }));
}
