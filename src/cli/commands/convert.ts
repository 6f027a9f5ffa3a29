import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import type { GeneratedModule } from '../../generator/generated-module.js';
import { valueFlag, wholeNumber } from '../../options/flag.js';
import type { ReadOptions } from '../../runtime/api/options.js';
import { XmlError } from '../../runtime/base/issue.js';
import { decodeXml } from '../../runtime/xml/decode.js';
import { CommandError } from '../command-error.js';
import { addCommonFlags, addDocumentFlags, addExamples, type DocumentFlags } from '../flags.js';
import { deliver, type OutputFlags, outputOption } from '../output/destination.js';
import { showFindings } from '../output/findings.js';
import type { Terminal } from '../output/terminal.js';
import { pluginsOf } from '../plugins.js';
import { FINDINGS, type Status, SUCCESS } from '../status.js';
import { NamedFlag } from '../table-flags.js';

interface Flags extends DocumentFlags, OutputFlags {
  readonly indent: number;
  readonly lenientDocument?: true;
}

interface Conversion extends ReadOptions {
  readonly indent: number;
}

/** The most that `JSON.stringify` takes. */
const DEEPEST_INDENT = 10;
const INDENT_FLAG = valueFlag('--indent <spaces>', 'spaces a level, or 0 for no line breaks', wholeNumber);

function toOtherFormat(text: string, module: GeneratedModule, { indent, ...options }: Conversion): string {
  return /^\s*[[{]/.test(text)
    ? module.parseJson(text, options).toXml({ ...options, indent })
    : JSON.stringify(module.parseXml(text, options), undefined, indent);
}

function convertsLeniently(bytes: Uint8Array, module: GeneratedModule, conversion: Conversion): boolean {
  try {
    toOtherFormat(decodeXml(bytes), module, { ...conversion, lenient: true });
    return true;
  } catch (error) {
    if (error instanceof XmlError) return false;
    throw error;
  }
}

async function convert(terminal: Terminal, given: string | undefined, flags: Flags): Promise<Status> {
  if (flags.indent > DEEPEST_INDENT) throw new CommandError(`--indent can be at most ${DEEPEST_INDENT}`);
  const { InputDocument, expandDocuments } = await import('../documents.js');
  const { moduleOf } = await import('../load.js');
  const [path, ...others] = await expandDocuments(given === undefined ? [] : [given]);
  if (path === undefined || others.length > 0) {
    const position = given === undefined ? undefined : { file: given };
    throw new CommandError(`convert takes one document, not ${others.length + 1}`, position);
  }
  const { indent, documentLimits: limits, lenientDocument: lenient } = flags;
  const conversion = { indent, limits, lenient, plugins: await pluginsOf(flags) };
  const module = await moduleOf(terminal, flags);
  const document = new InputDocument(path);
  const bytes = await buffer(document.chunks());
  try {
    await deliver(terminal, `${toOtherFormat(decodeXml(bytes), module, conversion).trimEnd()}\n`, flags);
    return SUCCESS;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const findings = error.issues.map((issue) => ({ ...issue, file: document.file }));
    await showFindings(terminal, findings, { channel: terminal.err, source: [bytes] });
    if (findings.some(({ code }) => code === 'limit')) {
      terminal.note('To raise limits.NAME, pass --document-limit NAME=N.');
    } else if (!flags.lenientDocument && convertsLeniently(bytes, module, conversion)) {
      terminal.note('To convert it as it is, pass --lenient-document.');
    }
    return FINDINGS;
  }
}

export function defineConvert(program: Command, terminal: Terminal): void {
  const command = program
    .command('convert')
    .description('turn XML into JSON, or that JSON back into XML')
    .usage('--schema <schema> [options] [document]')
    .argument('[document]', 'XML or JSON, told apart by its text; "-" or none for standard input');
  addDocumentFlags(command)
    .addOption(outputOption())
    .addOption(new NamedFlag('indent', INDENT_FLAG).default(2))
    .option('--lenient-document', 'convert a document that breaks the schema, and lose nothing');
  addCommonFlags(command).action(async (document: string | undefined, flags: Flags) => {
    terminal.status = await convert(terminal, document, flags);
  });
  addExamples(
    command,
    'convert --schema order.xsd order.xml --output order.json',
    'convert --schema order.xsd order.json',
  );
}
