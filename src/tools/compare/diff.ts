import { append } from '../../model/collections.js';
import type { Model, SourcePosition, Type } from '../../model/components.js';
import { compareText, describeNamespace, expandedNameOf } from '../../model/names.js';
import { ToolError } from '../errors.js';
import { DIFF_OPTIONS } from '../option-tables.js';
import type { DiffOptions } from '../options.js';
import { checkModel, checkOptions } from '../shared/options.js';
import { compareUses, useOf } from './attributes.js';
import { Comparison, labellerOf } from './comparison.js';
import { compareElements } from './elements.js';
import { type Finding, type Verdict, locate, safe, worse } from './finding.js';
import { type GlobalComponent, addedGlobal, removedGlobal } from './globals.js';
import { checkMapping, mapperFor, namespaceUrisOf, withMappedNamespaces } from './map-namespaces.js';
import { type ComparedTypes, applyTypeVerdicts, isNextVersion } from './type-verdicts.js';
import { compareTypes } from './types.js';

export interface Change {
  /**
   * The kind and name of the component, such as `complexType Party`. `complexType A → B` compares two types
   * that one element had.
   */
  readonly component: string;
  readonly message: string;
  /** Whether a document that was valid may no longer be. */
  readonly breaking: boolean;
  /** Whether it counts as breaking only because it could not be shown to be safe. */
  readonly undecided: boolean;
  /** Whether it can break only documents that use `xsi:type` for something other than a derived complex type. */
  readonly onlyXsiType: boolean;
  /** Present if the whole change is a new global component that harms nothing. */
  readonly added?: true;
  /** The place in the old schema and in the new one, where there is one. */
  readonly before?: SourcePosition;
  readonly after?: SourcePosition;
}

/** A finding with the component that it is listed under. */
interface ComponentFinding extends Finding {
  readonly component: string;
  /** Whether `component` names two different types, an old one and the one that took its place. */
  readonly isOfTwoTypes?: boolean;
}

/** A global component that only one of the schemas has. */
interface UnpairedGlobal {
  readonly component: GlobalComponent;
  readonly finding: Finding;
}

/** By kind and name. Bases come before derived types, so that an inherited change is listed where it was made. */
function globalsOf({
  types,
  elements,
  attributes,
  groups,
  attributeGroups,
  notations,
}: Model): Map<string, GlobalComponent> {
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

function listUnder(
  model: Model,
  component: GlobalComponent,
  findings: readonly Finding[],
): ComponentFinding[] {
  const isBuiltIn = 'builtIn' in component && component.builtIn;
  return findings.map((finding) => ({
    ...finding,
    component: `${component.kind} ${isBuiltIn ? `xs:${component.name}` : labellerOf(model)(component)}`,
  }));
}

function compareGlobals(comparison: Comparison, before: GlobalComponent, after: GlobalComponent): Finding[] {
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
function namespaceFinding(
  uri: string,
  verdicts: readonly Verdict[],
  verb: 'added' | 'removed',
  mayHaveMoved: boolean,
): ComponentFinding {
  const count = `${verdicts.length} component${verdicts.length === 1 ? '' : 's'}`;
  const advice = mayHaveMoved ? '. If it has only moved, map it onto the new namespace (--map OLD=NEW)' : '';
  return {
    verdict: verdicts.reduce(worse, 'safe'),
    message: `${verb}, with ${count}${advice}`,
    component: uri ? `namespace ${uri}` : describeNamespace(uri),
  };
}

/** Lists the components that `model` has and `other` lacks. */
function listUnpaired(
  model: Model,
  other: Model,
  unpaired: readonly UnpairedGlobal[],
  verb: 'added' | 'removed',
): ComponentFinding[] {
  const [ownUris, otherUris] = [namespaceUrisOf(model), namespaceUrisOf(other)];
  const listed: ComponentFinding[] = [];
  const verdictsByNamespace = new Map<string, Verdict[]>();
  for (const { component, finding } of unpaired) {
    if (otherUris.includes(component.namespace)) listed.push(...listUnder(model, component, [finding]));
    else append(verdictsByNamespace, component.namespace, finding.verdict);
  }
  const mayHaveMoved = verb === 'removed' && otherUris.some((uri) => !ownUris.includes(uri));
  for (const [uri, verdicts] of verdictsByNamespace)
    listed.push(namespaceFinding(uri, verdicts, verb, mayHaveMoved));
  return listed;
}

function compareTypePairs(comparison: Comparison): ComparedTypes[] {
  const compared: ComparedTypes[] = [];
  // The list grows as the content of one pair leads to others, so neither cycles nor depth need the stack.
  for (const pair of comparison.pairs) compared.push({ pair, findings: compareTypes(comparison, ...pair) });
  return compared;
}

function listTypePair(
  comparison: Comparison,
  { pair: [before, after], findings }: ComparedTypes,
): ComponentFinding[] {
  const listed = listUnder(comparison.before, before, locate(findings, before, after));
  if (isNextVersion(comparison, before, after)) return listed;
  return listed.map((finding) => ({
    ...finding,
    component: `${finding.component} → ${after.name}`,
    isOfTwoTypes: true,
  }));
}

function compareModels(before: Model, after: Model): ComponentFinding[] {
  const comparison = new Comparison(before, after);
  const [old, now] = [globalsOf(before), globalsOf(after)];
  const ofGlobals = [...old].flatMap(([key, component]) => {
    const namesake = now.get(key);
    if (!namesake) return [];
    const findings = compareGlobals(comparison, component, namesake);
    return listUnder(before, component, locate(findings, component, namesake));
  });
  const comparedTypes = compareTypePairs(comparison);
  const ofTypes = comparedTypes.flatMap((compared) => listTypePair(comparison, compared));

  // A type that replaces another is reported with that one, and not as added.
  const successors = new Set<GlobalComponent>(
    [...comparison.successors.values()].flatMap((types) => [...types]),
  );
  const removed = [...old]
    .filter(([key]) => !now.has(key))
    .map(([, component]) => ({
      component,
      finding: { ...removedGlobal(comparison, component), before: component.source },
    }));
  const added = [...now]
    .filter(([key, component]) => !old.has(key) && !successors.has(component))
    .map(([, component]) => ({
      component,
      finding: { ...addedGlobal(comparison, component), after: component.source },
    }));
  return [
    ...listUnpaired(before, after, removed, 'removed'),
    ...listUnpaired(after, before, added, 'added'),
    ...applyTypeVerdicts(comparison, comparedTypes, [...ofGlobals, ...ofTypes]),
  ];
}

/** A change to a base or a group is found again in each type that has it, at the same position in the schema. */
function withoutRepeats(findings: readonly ComponentFinding[]): ComponentFinding[] {
  const unique = new Map<string, ComponentFinding>();
  for (const finding of findings) {
    const { component, message, verdict, before, after, isOfTwoTypes } = finding;
    const belongsToComponent = isOfTwoTypes || !(before ?? after);
    const key = JSON.stringify([message, verdict, before, after, belongsToComponent && component]);
    if (!unique.has(key)) unique.set(key, finding);
  }
  return [...unique.values()];
}

/** Lists what changed from one set of schemas to another, by component, and what each change does to documents. */
export function diff(before: Model, after: Model, options: DiffOptions = {}): Change[] {
  checkModel(before);
  checkModel(after);
  checkOptions(DIFF_OPTIONS, options);
  checkMapping(before, after, options);
  if (before.xsdVersion !== after.xsdVersion)
    throw new ToolError('load both schemas with the same xsdVersion to compare them');
  const isMapped = Object.keys(options.namespaces ?? {}).length > 0;
  const mapped = isMapped ? withMappedNamespaces(before, mapperFor(options)) : before;
  return withoutRepeats(compareModels(mapped, after))
    .sort((a, b) => compareText(a.component, b.component))
    .map(({ component, message, verdict, added, before, after }) => ({
      component,
      message,
      breaking: verdict !== 'safe' && !(verdict === 'rename' && options.allowRenames),
      undecided: verdict === 'undecided',
      onlyXsiType: verdict === 'rename',
      ...(added && { added }),
      ...(before && { before }),
      ...(after && { after }),
    }));
}
