// Writing objects that came from preserved documents. Reading the source again gives the objects as they were. What
// the writer makes of those and of today's objects is compared, and the source is patched where the two differ.
import { addToGroup } from '../../base/groups.js';
import { textOf } from '../../write/document.js';
import { textOrBytes } from '../../write/encode.js';
import { indentOf, respellingOption } from '../../write/options.js';
import { writerFor } from '../../write/setup.js';
import type { WriteJob } from '../../write/writer.js';
import { declarationEnd } from '../../xml/doctype.js';
import { Abridgement } from './abridgement.js';
import { baselineOf, detachedBaselineOf, prologKeyOf, type Baseline } from './baseline.js';
import type { DocumentStyle } from './content.js';
import { match, withWritten, type ComparedElement } from './match.js';
import { originOf, type PreservedSource } from './origin.js';
import { outputOf } from './output.js';
import { print } from './print.js';
import { SourceUsage } from './source-usage.js';
import { treeOf, type Tree } from './tree.js';
import { recordingWriter } from './written.js';

const BEFORE_DOCTYPE = /^(?:<!--.*?-->|<\?.*?\?>|[^<]+)*/s;
/** What a DTD's type for an attribute would take out of its value. */
const SPARE_SPACE = /^ | $| {2}/;

/** Gives each element that came from a source its original. Only those of the source `withDtd` may rely on a DTD. */
function findOriginals({ elements, isXml11 }: Tree<ComparedElement>, withDtd: Baseline | undefined): void {
  const bySource = new Map<PreservedSource, [element: ComparedElement, index: number][]>();
  for (const element of elements) {
    const { origin } = element.written;
    if (origin) addToGroup(bySource, origin.source, [element, origin.index]);
  }
  for (const [source, found] of bySource) {
    const indexes = found.map(([, index]) => index);
    const baseline = source === withDtd?.source ? withDtd : detachedBaselineOf(source, indexes);
    // The versions of XML differ in what a character means.
    if (baseline?.isXml11 === isXml11)
      for (const [element, index] of found) element.original = baseline.byIndex[index];
  }
}

function styleOf(host: Baseline | undefined, fresh: Tree, indent: string): DocumentStyle {
  const { elements } = host ?? fresh;
  const firstIndent = elements
    .find(({ margin }) => /[\r\n][ \t]/.test(margin))
    ?.margin.replace(/[\r\n]/g, '');
  const lineEnd = (host && /\r?\n/.exec(host.source.text)?.[0]) ?? '\n';
  return { lineEnd, indent: indent || (firstIndent ?? ''), isXml11: fresh.isXml11 };
}

/** Whether the DTD leaves the names and attributes of a patched document as they were meant. */
function isAsMeant(patched: Tree, fresh: Tree): boolean {
  return patched.elements.every(({ name, attributes }, index) => {
    const meant = fresh.elements[index];
    if (meant?.name !== name) return false;
    return [...attributes].every(([key, [, value]]) => {
      const meantValue = meant.attributes.get(key)?.[1];
      return meantValue === value || (meantValue !== undefined && !SPARE_SPACE.test(meantValue));
    });
  });
}

/** The host's prolog, with the writer's own DTD, if any, in the place of the host's. */
function withFreshDoctype(prolog: string, fresh: Tree): string {
  const doctypeAt = prolog.length - prolog.replace(BEFORE_DOCTYPE, '').length;
  const afterDoctype = prolog.slice(declarationEnd(prolog, doctypeAt)).trimStart();
  return prolog.slice(0, doctypeAt) + fresh.prolog.replace(BEFORE_DOCTYPE, '') + afterDoctype;
}

/** `usage` is of the source whose root is being written. With an `abridgement` it may give up, and gives nothing. */
function patchDocument(
  job: WriteJob,
  usage?: SourceUsage,
  abridgement?: Abridgement,
): string | Uint8Array | undefined {
  const { options } = job;
  const indent = indentOf(options);
  const [writer, written] = recordingWriter(
    { ...job, options: { ...options, indent: undefined } },
    abridgement && ((children, object) => abridgement.abridgeNew(children, object)),
  );
  const freshText = textOf(writer);
  const limits = { ...writer.validator.limits, attributes: Infinity, entityExpansion: Infinity };
  const [writtenRoot] = written;
  if (writtenRoot) writtenRoot.namespaces = { ...writtenRoot.namespaces, ...options.prefixes };
  const baseline = usage && baselineOf(usage, abridgement, false);
  // The source gives the prolog, if the root's `$xml` still agrees with that.
  const host = baseline?.prologKey === prologKeyOf(writer) ? baseline : undefined;
  if (abridgement && !host) return undefined;

  /** The root element's text. */
  function patch(withDtd: Baseline | undefined): [body: string | undefined, fresh: Tree] {
    const fresh = withWritten(treeOf(freshText, limits), written);
    findOriginals(fresh, withDtd);
    match(fresh.elements);
    const [root] = fresh.elements;
    return [
      root && print(root, writer.prefixes.hoisted, styleOf(host, fresh, indent), abridgement?.marker),
      fresh,
    ];
  }

  const [body, fresh] = patch(host);
  if (body === undefined) return undefined;
  if (!host) return textOrBytes(fresh.prolog + body + (indent && '\n'), options.encoding);
  const { prolog, epilog, hasAttributeLists } = host;
  let text = prolog + body + epilog;
  // A default in the DTD would bring back an attribute that was removed. Then the DTD is spelt out, and goes.
  if (hasAttributeLists && !isAsMeant(treeOf(text, limits), fresh)) {
    if (abridgement) return undefined;
    text = withFreshDoctype(prolog, fresh) + (patch(undefined)[0] ?? '') + epilog;
  }
  return outputOf(abridgement?.restore(text) ?? text, host.source, options);
}

export function rewrite(job: WriteJob): string | Uint8Array {
  const option = respellingOption(job.options);
  if (option) throw new TypeError(`${option} cannot apply to preserved text. Pass { preserve: false } too`);
  const origin = originOf(job.object);
  if (origin?.index !== 0) return patchDocument(job) ?? '';
  const usage = new SourceUsage(origin.source);
  const writer = writerFor({ ...job, isDryRun: true }, [{ open: (frame) => usage.visit(frame) }]);
  writer.run();
  writer.validator.throwIfFailed();
  // That was the validation. An abridged document could not pass it, and the caller's checks must not run twice.
  const validated = { ...job, options: { ...job.options, lenient: true, checks: undefined } };
  return patchDocument(validated, usage, new Abridgement(usage)) ?? patchDocument(validated, usage) ?? '';
}
