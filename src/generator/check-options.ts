// Options may come from plain JavaScript or from a configuration file, so nothing about them is taken on trust.
import { isIdentifier } from '../../templates/code.js';
import { describeValue, listOf, quote, suggest } from '../runtime/base/wording.js';
import type { LoadOptions } from '../schema/options.js';
import { GenerateError } from './generate-error.js';
import { isClassName } from './names/spelling.js';
import type { GenerateOptions, OfflineOptions } from './options.js';

type Check = (value: unknown, name: string) => void;

function fail(message: string): never {
  throw new GenerateError('option', message);
}

function expecting(what: string, test: (value: unknown) => boolean): Check {
  return (value, name) => test(value) || fail(`${name} must be ${what}, not ${describeValue(value)}`);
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
  return (value, name) => {
    if (!isRecord(value)) return anObject(value, name || 'the options');
    const keys = Object.keys(checks);
    for (const key of new Set([...Object.keys(value), ...required])) {
      const path = name ? `${name}.${key}` : key;
      if (!keys.includes(key)) fail(`there is no option ${quote(path)}${suggest(key, keys)}`);
      if (value[key] !== undefined || required.includes(key)) checks[key]?.(value[key], path);
    }
  };
}

function recordOf(check: Check): Check {
  return (value, name) => {
    if (!isRecord(value)) return anObject(value, name);
    for (const [key, each] of Object.entries(value)) check(each, `${name}[${JSON.stringify(key)}]`);
  };
}

function mapping(converter: Check): Check {
  return (value, name) => (typeof value === 'string' ? oneOf('number', 'string') : converter)(value, name);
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
  baseClass: (value, name) => {
    if (typeof value === 'function') fail(`${name} must be { module, export } unless the mode is "eval"`);
    shape({ module: modulePath, export: exportName }, ['module', 'export'])(value, name);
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

const EVAL_CHECKS = {
  ...CHECKS,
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
  for (const key of Object.keys(LOAD_OPTIONS)) {
    const restates = key === 'lenient' || (key === 'xsdVersion' && options.xsdVersion === model?.xsdVersion);
    if (model && given.has(key) && !restates)
      fail(`"${key}" has no effect on a "model". Give it to parseSchema`);
  }
  for (const key of MEANINGLESS[mode] ?? []) {
    if (given.has(key)) fail(`"${key}" is about files, and the mode "${mode}" writes none`);
  }
  if (mode === 'offline' && options.style !== 'single' && (given.get('module') ?? 'index') !== 'index') {
    fail('"module" names a single file, so it needs the style "single"');
  }
}

export function checkOptions(options: GenerateOptions): void {
  shape(isRecord(options) && options.mode === 'eval' ? EVAL_CHECKS : CHECKS)(options, '');
  checkAgreement(options);
}
