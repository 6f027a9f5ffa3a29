// The flags of `validate` and `convert` that stand for plugins.
import type { Command } from 'commander';
import { listFlag, pairsFlag } from '../options/flag.js';
import type { XmlPlugin } from '../runtime/validate/options.js';
import { CommandError } from './command-error.js';
import { NamedFlag } from './table-flags.js';

export interface PluginFlags {
  readonly keepUnknown?: true;
  readonly keptNamespaces?: readonly string[];
  readonly mappedNamespaces?: Readonly<Record<string, string>>;
}

const KEEP_FLAG = listFlag('--keep-namespace <uri>', 'as --keep-unknown, but only for this namespace');
const MAP_FLAG = pairsFlag(
  '--map-namespace <from=to>',
  'read one namespace as another, as mapNamespaces does',
  String,
);

export function addPluginFlags(command: Command): Command {
  return command
    .option('--keep-unknown', 'keep undeclared elements and attributes, as keepUnknown does')
    .addOption(new NamedFlag('keptNamespaces', KEEP_FLAG))
    .addOption(new NamedFlag('mappedNamespaces', MAP_FLAG));
}

export async function pluginsOf(flags: PluginFlags): Promise<XmlPlugin[]> {
  const { keepUnknown, mapNamespaces } = await import('../runtime/index.js');
  const { keptNamespaces, mappedNamespaces } = flags;
  const plugins: XmlPlugin[] = [];
  if (flags.keepUnknown) plugins.push(keepUnknown());
  if (keptNamespaces) plugins.push(keepUnknown({ namespaces: keptNamespaces }));
  try {
    if (mappedNamespaces) plugins.push(mapNamespaces(mappedNamespaces));
  } catch (error) {
    throw error instanceof TypeError ? new CommandError(`--map-namespace: ${error.message}`) : error;
  }
  return plugins;
}
