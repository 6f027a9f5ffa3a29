// Options may come from plain JavaScript or from a configuration file, so nothing about them is taken on trust.
import { isIdentifier } from '../../templates/code.js';
import { describeValue, listOf, quote, suggest } from '../runtime/base/wording.js';
import type { LoadOptions } from '../schema/options.js';
import { GenerateError, optionError } from './generate-error.js';
import { isClassName } from './names/spelling.js';
import type { GenerateOptions, OfflineOptions } from './options.js';

/** A value's place in the options: `types` and `["a"].parse`. The options as a whole have the name ''. */
interface OptionPath {
  readonly option: string;
  readonly within: string;
}

type Check = (value: unknown, path: OptionPath) => void;

function fail(message: string): never {
  throw new GenerateError('option', message);
}

function failAt({ option, within }: OptionPath, complaint: string): never {
  if (option === '') fail(`the options ${complaint}`);
  throw optionError(option, `${within} ${complaint}`);
}

function expecting(what: string, test: (value: unknown) => boolean): Check {
  return (value, path) => test(value) || failAt(path, `must be ${what}, not ${describeValue(value)}`);
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Map);
const textThat = (what: string, test: (text: string) => boolean): Check =>
  expecting(what, (value) => typeof value === 'string' && test(value));
const oneOf = (...words: string[]): Check =>
  textThat(listOf(words.map(quote)), (text) => words.includes(text));

const text = textThat('a string', () => true);
const flag = expecting('true or false', (value) => typeof value === 'boolean');
const callback = expecting('a function', (value) => typeof value === 'function');
const anObject = expecting('an object', isRecord);
const exportName = textThat("an export's name", isIdentifier);
const modulePath = textThat("a package's name, or a path from the destination", (path) =>
  /^[^/\\]/.test(path),
);

function shape(checks: Readonly<Record<string, Check | undefined>>, required: readonly string[] = []): Check {
  return (value, path) => {
    if (!isRecord(value)) return anObject(value, path);
    const keys = Object.keys(checks);
    for (const key of new Set([...Object.keys(value), ...required])) {
      const inner = path.option ? { ...path, within: `${path.within}.${key}` } : { option: key, within: '' };
      if (!keys.includes(key))
        fail(`there is no option ${quote(inner.option + inner.within)}${suggest(key, keys)}`);
      if (value[key] !== undefined || required.includes(key)) checks[key]?.(value[key], inner);
    }
  };
}

function recordOf(check: Check): Check {
  return (value, path) => {
    if (!isRecord(value)) return anObject(value, path);
    for (const [key, each] of Object.entries(value)) {
      check(each, { ...path, within: `${path.within}[${JSON.stringify(key)}]` });
    }
  };
}

function mapping(converter: Check): Check {
  return (value, path) => (typeof value === 'string' ? oneOf('number', 'string') : converter)(value, path);
}

/** The loader checks these itself. */
export const LOAD_OPTIONS: Readonly<Record<keyof LoadOptions, undefined>> = {
  locations: undefined,
  xsdVersion: undefined,
  lenient: undefined,
  catalogs: undefined,
  allowRemote: undefined,
  cache: undefined,
  limits: undefined,
};

const CHECKS: Readonly<Record<keyof OfflineOptions, Check | undefined>> = {
  ...LOAD_OPTIONS,
  schema: undefined,
  model: expecting(
    'what parseSchema gave',
    (value) => isRecord(value) && Array.isArray(value.anonymousTypes),
  ),
  mode: oneOf('offline', 'eval', 'return'),
  style: oneOf('single', 'multiple'),
  language: oneOf('ts', 'js'),
  format: flag,
  destination: expecting('a path or a file: URL', (value) =>
    typeof value === 'string' ? value !== '' : isRecord(value) && value.protocol === 'file:',
  ),
  module: textThat(
    "a file's name, without a folder or an extension",
    (name) => /^[\p{L}\p{Nd}_][\p{L}\p{M}\p{Nd}_. -]*$/u.test(name) && !/\.([cm]?[jt]s|d)$/.test(name),
  ),
  standalone: flag,
  check: flag,
  roots: expecting(
    'an array of one or more names',
    (value) => Array.isArray(value) && value.length > 0 && value.every((root) => typeof root === 'string'),
  ),
  classPrefix: textThat(
    'a capital, then letters, digits or _',
    (prefix) => prefix === '' || isClassName(prefix),
  ),
  names: recordOf(text),
  namespaces: recordOf(shape({ label: text, prefix: text })),
  onProgress: callback,
  onWarning: callback,
  transform: callback,
  baseClass: (value, path) => {
    if (typeof value === 'function') failAt(path, 'must be { module, export } unless the mode is "eval"');
    shape({ module: modulePath, export: exportName }, ['module', 'export'])(value, path);
  },
  types: recordOf(
    mapping(
      shape({ module: modulePath, parse: exportName, format: exportName, is: exportName, type: exportName }, [
        'module',
        'parse',
        'format',
      ]),
    ),
  ),
};

const EVAL_CHECKS: typeof CHECKS = {
  ...CHECKS,
  transform: (_, path) =>
    failAt(path, 'changes source code, and the mode "eval" gives none. Use the mode "offline" or "return"'),
  baseClass: expecting('a class in the mode "eval"', (value) => typeof value === 'function'),
  types: recordOf(mapping(shape({ parse: callback, format: callback, is: callback }, ['parse', 'format']))),
};

const MEANINGLESS: Readonly<Record<string, readonly string[]>> = {
  eval: ['destination', 'module', 'standalone', 'check'],
  return: ['standalone', 'check'],
};

function checkAgreement(options: GenerateOptions): void {
  const given = new Map(
    Object.entries(options).filter(([, value]) => value !== undefined && value !== false),
  );
  const { model, mode = 'offline' } = options;
  if (given.has('schema') === given.has('model')) fail('give either "schema" or "model"');
  const reject = (option: string, complaint: string): never => {
    throw optionError(option, ` ${complaint}`, { quoted: true });
  };
  for (const key of Object.keys(LOAD_OPTIONS)) {
    const restates = key === 'lenient' || (key === 'xsdVersion' && options.xsdVersion === model?.xsdVersion);
    if (model && given.has(key) && !restates)
      reject(key, 'has no effect on a "model". Give it to parseSchema');
  }
  for (const key of MEANINGLESS[mode] ?? []) {
    if (given.has(key)) reject(key, `is about files, and the mode "${mode}" writes none`);
  }
  if (mode === 'offline' && options.style !== 'single' && (given.get('module') ?? 'index') !== 'index') {
    reject('module', 'names a single file, so it needs the style "single"');
  }
}

export function checkOptions(options: GenerateOptions): void {
  shape(isRecord(options) && options.mode === 'eval' ? EVAL_CHECKS : CHECKS)(options, {
    option: '',
    within: '',
  });
  checkAgreement(options);
}
