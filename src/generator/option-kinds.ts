// The kinds of value, and the flags, that only options of `generate` have.
import { isIdentifier } from '../../templates/code.js';
import { type Flag, FlagError, pairsFlag, refuseRepeat } from '../options/flag.js';
import { functionOption, recordOption, shapeOption, textOption, wordOrOption } from '../options/kinds.js';
import type { OptionKind } from '../options/row.js';
import type {
  CommonOptions,
  Converter,
  ConverterExports,
  ModuleExport,
  NamespaceOptions,
} from './options.js';

const exportName = textOption("an export's name", isIdentifier);
const modulePath = textOption("a package's name, or a path from the destination", (path) =>
  /^[^/\\]/.test(path),
);

export const fileStem = textOption(
  "a file's name, without a folder or an extension",
  (name) => /^[\p{L}\p{Nd}_][\p{L}\p{M}\p{Nd}_. -]*$/u.test(name) && !/\.([cm]?[jt]s|d)$/.test(name),
);

const exportOfModule = shapeOption<ModuleExport>({ module: modulePath, export: exportName }, [
  'module',
  'export',
]);

export const exportedClass: typeof exportOfModule = {
  faultOf: (value, name) =>
    typeof value === 'function'
      ? `${name} must be { module, export } unless the mode is "eval"`
      : exportOfModule.faultOf(value, name),
};

export const exportedRepresentation = wordOrOption(
  ['number', 'string'],
  shapeOption<ConverterExports>(
    { module: modulePath, parse: exportName, format: exportName, is: exportName, type: exportName },
    ['module', 'parse', 'format'],
  ),
);

export const directRepresentation = wordOrOption(
  ['number', 'string'],
  shapeOption<Converter>({ parse: functionOption(), format: functionOption(), is: functionOption() }, [
    'parse',
    'format',
  ]),
);

type NewNames = NonNullable<CommonOptions['names']>;

const namesByKey = recordOption(textOption());

export const newNames: OptionKind<NewNames> = {
  mergesEntries: true,
  faultOf: (value, name) => (typeof value === 'function' ? undefined : namesByKey.faultOf(value, name)),
};

const namePairs = pairsFlag('--name <old=new>', 'rename a Class or a Class.field', String);

export const nameFlag: Flag<NewNames> = {
  ...namePairs,
  read: (argument, earlier) => namePairs.read(argument, typeof earlier === 'function' ? undefined : earlier),
};

export function readModuleExport(text: string): ModuleExport {
  const [, module, name] = /^(.+)#([^#]+)$/.exec(text) ?? [];
  if (!module || !name) throw new FlagError('Expected MODULE#EXPORT, such as ../base.js#Base.');
  return { module, export: name };
}

export function readRepresentation(text: string): 'number' | 'string' | ConverterExports {
  if (text === 'number' || text === 'string') return text;
  const [, module, parse, format, type] = /^(.+)#([^#,]+),([^#,]+)(?:,([^#,]+))?$/.exec(text) ?? [];
  if (module && parse && format) return { module, parse, format, type };
  throw new FlagError('Expected number, string or MODULE#PARSE,FORMAT[,TYPE] after "=".');
}

/** A flag that sets one part of a namespace's options, and is named after it. */
export function namespaceFlag(
  part: keyof NamespaceOptions,
  help: string,
): Flag<Readonly<Record<string, NamespaceOptions>>> {
  return {
    syntax: `--${part} <namespace=${part}>`,
    help: `${help} (repeatable)`,
    read(argument, earlier = {}) {
      const [namespace, value] = argument.asPair();
      if (earlier[namespace]?.[part] !== undefined) refuseRepeat(namespace);
      return { ...earlier, [namespace]: { ...earlier[namespace], [part]: value } };
    },
  };
}
