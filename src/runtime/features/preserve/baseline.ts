// A source as it was: its tree, with what the writer makes of the objects that reading it again gives.
import type { Writer } from '../../write/writer.js';
import { Abridgement } from './abridgement.js';
import { withWritten, type ComparedElement } from './match.js';
import type { PreservedSource } from './origin.js';
import { SourceUsage } from './source-usage.js';
import { treeOf, type Tree } from './tree.js';
import { recordingWriter } from './written.js';

/** After so many baselines for some of a source's elements, one for all is made and kept. */
const MOST_PARTIAL_BASELINES = 3;

export interface Baseline extends Tree<ComparedElement> {
  readonly source: PreservedSource;
  readonly prologKey: string;
  /** The elements and placeholders, by their indexes in the source. */
  readonly byIndex: readonly ComparedElement[];
}

/** What the root's `$xml` says about the prolog. */
export function prologKeyOf({ isXml11, rootDetails }: Writer): string {
  return JSON.stringify([isXml11, rootDetails.entities]);
}

/** Absent where the source cannot be used. `isDetached` is for elements that are written without their document's DTD. */
export function baselineOf(
  usage: SourceUsage,
  abridgement: Abridgement | undefined,
  isDetached: boolean,
): Baseline | undefined {
  const { source } = usage;
  const { text, rootElement, options } = source;
  const [writer, written] = recordingWriter(
    { object: usage.root, element: rootElement, options },
    abridgement && ((children, _, index) => abridgement.abridgeOld(children, index)),
  );
  writer.run();
  const tree = treeOf(abridgement?.sourceText(written) ?? text, options.limits, isDetached);
  // Where the writer has other elements than the source, nothing tells which is which.
  if (tree.elements.some(({ name }, i) => name !== written[i]?.name)) return undefined;
  const compared = withWritten(tree, written);
  const byIndex: ComparedElement[] = [];
  for (const element of compared.elements) byIndex[element.written.index] = element;
  return { ...compared, source, byIndex, prologKey: prologKeyOf(writer) };
}

/** For elements that are written outside their document. Doing so for each in turn must not take quadratic time. */
export function detachedBaselineOf(
  source: PreservedSource,
  indexes: readonly number[],
): Baseline | undefined {
  const { detached } = source;
  if (detached && indexes.every((index) => detached.indexes?.has(index) ?? true)) return detached.baseline;
  const usage = new SourceUsage(source);
  const count = (detached?.count ?? 0) + 1;
  const isPartial = count <= MOST_PARTIAL_BASELINES;
  for (const index of indexes) usage.use(index);
  const baseline = baselineOf(usage, isPartial ? new Abridgement(usage) : undefined, true);
  source.detached = { baseline, indexes: isPartial ? new Set(indexes) : undefined, count };
  return baseline;
}
