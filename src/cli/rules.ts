// Schematron in the command: loading rule sets, and running them on a document.
import { relative } from 'node:path';
import { XmlError, type Issue } from '../runtime/base/issue.js';
import { defaultLimits, resolveLimits, type Limits } from '../runtime/base/limits.js';
import { listOf, quote } from '../runtime/base/wording.js';
import { ALL_PATTERNS } from '../runtime/schematron/definition.js';
import { readDocument } from '../runtime/schematron/document.js';
import { documentRecorder } from '../runtime/schematron/extension.js';
import { findIssues } from '../runtime/schematron/find-issues.js';
import { Program } from '../runtime/schematron/program.js';
import { phaseOf } from '../runtime/schematron/rules.js';
import type { Check } from '../runtime/validate/options.js';
import type { XPathNode } from '../runtime/xpath/tree/nodes.js';
import type { LoadOptions } from '../schema/options.js';
import { loadRules, type LoadedRules } from '../schematron/load-rules.js';
import { svrlOf, type ActiveRules } from '../schematron/svrl.js';
import { CommandError } from './command-error.js';
import { loadOptionsIn } from './load.js';
import { showFindings } from './output/findings.js';
import type { Terminal } from './output/terminal.js';
import { expandSchemas } from './paths.js';

export interface RulesFlags extends LoadOptions {
  readonly rules?: string[];
  readonly phase?: string;
  readonly svrl?: true;
  readonly documentLimits?: Partial<Limits>;
}

export interface DocumentResult {
  readonly issues: readonly Issue[];
  /** With `--svrl`, if the rules could run. */
  readonly svrl?: string;
}

/** Validates a document against the XSD, with these checks. */
export type SchemaValidation = (chunks: AsyncIterable<Uint8Array>, checks?: Check[]) => Promise<Issue[]>;

/** `loadRules`, with its warnings shown. */
export async function loadRuleSet(
  terminal: Terminal,
  source: string | URL,
  options: LoadOptions,
  onPath?: (path: string) => void,
): Promise<LoadedRules> {
  const loaded = await loadRules(source, loadOptionsIn(options), (path) => {
    onPath?.(path);
    terminal.progress(`Reading ${relative('', path)}`);
  });
  terminal.detail(`read ${String(source)}`);
  await showFindings(terminal, loaded.warnings, { channel: terminal.err, label: 'warning' });
  return loaded;
}

/** The phase applies to the sets that have it. The others run in their default phase. */
async function activeRulesOf(terminal: Terminal, flags: RulesFlags): Promise<ActiveRules[]> {
  const loaded: LoadedRules[] = [];
  for (const source of new Set(await expandSchemas(flags.rules ?? [])))
    loaded.push(await loadRuleSet(terminal, source, flags));
  const phasesOf = ({ definition }: LoadedRules): string[] => [
    ...(definition.phases ?? []).map(({ id }) => id),
    ALL_PATTERNS,
  ];
  const known = [...new Set(loaded.flatMap(phasesOf))];
  const { phase: wanted = '#DEFAULT' } = flags;
  if (wanted !== '#DEFAULT' && !known.includes(wanted))
    throw new CommandError(`the rules have no phase ${quote(wanted)}. Give ${listOf(known.map(quote))}`);
  return loaded.map((each) => {
    const { definition } = each;
    const phase = phaseOf(definition, phasesOf(each).includes(wanted) ? wanted : undefined);
    return { definition, phase: phase?.id, program: new Program(definition, phase) };
  });
}

async function bytesOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}

/** Loads the rules that the flags name. The result checks a document against the XSD, if there is one, and then them. */
export async function withRules(
  terminal: Terminal,
  flags: RulesFlags,
  againstSchema: SchemaValidation | undefined,
): Promise<(chunks: AsyncIterable<Uint8Array>) => Promise<DocumentResult>> {
  const sets = await activeRulesOf(terminal, flags);
  const limits = resolveLimits(defaultLimits, flags.documentLimits);
  const readsPrefixes = sets.some(({ definition }) => definition.readsPrefixes);

  async function read(chunks: AsyncIterable<Uint8Array>): Promise<[readonly Issue[], XPathNode | undefined]> {
    let document: XPathNode | undefined;
    if (againstSchema)
      return [
        await againstSchema(chunks, [documentRecorder(readsPrefixes, (whole) => (document = whole))]),
        document,
      ];
    try {
      return [[], readDocument(await bytesOf(chunks), limits, readsPrefixes)];
    } catch (error) {
      if (error instanceof XmlError) return [error.issues, undefined];
      throw error;
    }
  }

  return async (chunks) => {
    const [earlier, document] = await read(chunks);
    if (!document) return { issues: earlier };
    const result = flags.svrl
      ? svrlOf(sets, document, limits)
      : { issues: sets.flatMap(({ program }) => findIssues(program, document, limits)) };
    return { ...result, issues: [...earlier, ...result.issues] };
  };
}
