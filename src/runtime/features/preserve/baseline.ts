// A source as it was: its tree, with what the writer makes of the objects that reading it again gives.
import { rootOf } from '../../read/setup.js';
import { TextReader } from '../../read/text-reader.js';
import type { Writer } from '../../write/writer.js';
import { withWritten, type ComparedElement } from './match.js';
import type { PreservedSource } from './origin.js';
import { treeOf, type Tree } from './tree.js';
import { recordingWriter } from './written.js';

export interface Baseline extends Tree<ComparedElement> {
  /** Absent, like the elements, where the source cannot be used. */
  readonly prologKey: string | undefined;
}

/** What the root's `$xml` says about the prolog. */
export function prologKeyOf({ isXml11, rootDetails }: Writer): string {
  return JSON.stringify([isXml11, rootDetails.entities]);
}

/** `isDetached` is for elements that are written without their document's DTD. */
export function baselineOf(source: PreservedSource, isDetached: boolean): Baseline {
  const { text, roots, rootElement, limits, genericClasses } = source;
  const options = { lenient: true, limits };
  const object = rootOf(new TextReader({ roots, options, genericClasses, result: 'root' }).readAll(text));
  const [writer, written] = recordingWriter({ object, element: rootElement, options });
  writer.run();
  const tree = treeOf(text, limits, isDetached);
  // Where the writer has other elements than the source, nothing tells which is which.
  const isParallel = tree.elements.every(({ name }, i) => name === written[i]?.name);
  if (!isParallel) return { ...tree, elements: [], prologKey: undefined };
  return { ...withWritten(tree, written), prologKey: prologKeyOf(writer) };
}
