// Writing objects that came from preserved documents. Reading the source again gives the objects as they were. What
// the writer makes of those and of today's objects is compared, and the source is patched where the two differ.
import { textOf } from '../../write/document.js';
import { textOrBytes } from '../../write/encode.js';
import { indentOf } from '../../write/options.js';
import type { WriteJob, Writer } from '../../write/writer.js';
import { declarationEnd } from '../../xml/doctype.js';
import { baselineOf, prologKeyOf, type Baseline } from './baseline.js';
import type { DocumentStyle } from './content.js';
import { match, withWritten } from './match.js';
import type { Origin, PreservedSource } from './origin.js';
import { outputOf } from './output.js';
import { print } from './print.js';
import { treeOf, type Tree } from './tree.js';
import { recordingWriter } from './written.js';

const BEFORE_DOCTYPE = /^(?:<!--.*?-->|<\?.*?\?>|[^<]+)*/s;
/** What a DTD's type for an attribute would take out of its value. */
const SPARE_SPACE = /^ | $| {2}/;

/** The source whose root is being written. It gives the prolog. */
interface HostDocument {
  readonly source: PreservedSource;
  readonly baseline: Baseline;
}

/** Absent unless the root was a root in its source, and its `$xml` still agrees with that prolog. */
function hostOf(rootOrigin: Origin | undefined, writer: Writer): HostDocument | undefined {
  if (rootOrigin?.[1] !== 0) return undefined;
  const [source] = rootOrigin;
  const baseline = baselineOf(source, false);
  return baseline.prologKey === prologKeyOf(writer) ? { source, baseline } : undefined;
}

function styleOf(host: HostDocument | undefined, fresh: Tree, indent: string): DocumentStyle {
  const { elements } = host?.baseline ?? fresh;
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

export function rewrite(job: WriteJob): string | Uint8Array {
  const { options } = job;
  const indent = indentOf(options);
  const [writer, written] = recordingWriter({ ...job, options: { ...options, indent: undefined } });
  const freshText = textOf(writer);
  const limits = { ...writer.validator.limits, attributes: Infinity, entityExpansion: Infinity };
  const [writtenRoot] = written;
  if (writtenRoot) writtenRoot.namespaces = { ...writtenRoot.namespaces, ...options.prefixes };
  const host = hostOf(writtenRoot?.origin, writer);

  /** The root element's text. Only elements of the source `withDtd` may rely on a DTD. */
  function patch(withDtd: HostDocument | undefined): [body: string, fresh: Tree] {
    const fresh = withWritten(treeOf(freshText, limits), written);
    for (const element of fresh.elements) {
      if (!element.written.origin) continue;
      const [source, index] = element.written.origin;
      const baseline =
        source === withDtd?.source ? withDtd.baseline : (source.detached ??= baselineOf(source, true));
      // The versions of XML differ in what a character means.
      if (baseline.isXml11 === fresh.isXml11) element.original = baseline.elements[index];
    }
    match(fresh.elements);
    const style = styleOf(host, fresh, indent);
    const [root] = fresh.elements;
    return [root ? print(root, writer.prefixes.hoisted, style) : '', fresh];
  }

  const [body, fresh] = patch(host);
  if (!host) return textOrBytes(fresh.prolog + body + (indent && '\n'), options.encoding);
  const { prolog, epilog, hasAttributeLists } = host.baseline;
  let text = prolog + body + epilog;
  // A default in the DTD would bring back an attribute that was removed. Then the DTD is spelt out, and goes.
  if (hasAttributeLists && !isAsMeant(treeOf(text, limits), fresh))
    text = withFreshDoctype(prolog, fresh) + patch(undefined)[0] + epilog;
  return outputOf(text, host.source, options);
}
