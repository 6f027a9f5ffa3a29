// Options may come from plain JavaScript or from a configuration file, so nothing about them is taken on trust.
import { optionsIn, optionsOutside } from '../options/row.js';
import { isRecord, optionFault } from '../runtime/base/option-table.js';
import { describeValue } from '../runtime/base/wording.js';
import { LOAD_OPTIONS } from '../schema/option-table.js';
import { GenerateError, optionError } from './generate-error.js';
import { GENERATE_ROWS } from './option-table.js';
import { DEFAULT_MODULE, type GenerateOptions } from './options.js';
import { type GenerateRulesOptions, RULES_ROWS } from './rules/options.js';

type Rows = typeof GENERATE_ROWS;

function fail(message: string): never {
  throw new GenerateError('option', message);
}

function reject(option: string, complaint: string): never {
  throw optionError(option, ` ${complaint}`, { quoted: true });
}

/** The loader checks the values of its own options. */
function checkValues(options: GenerateOptions, rows: Rows): void {
  for (const [name, value] of Object.entries(optionsOutside(LOAD_OPTIONS, options))) {
    const misspelling = optionFault({ ...LOAD_OPTIONS, ...rows }, name, undefined);
    if (misspelling !== undefined) fail(misspelling);
    const row = rows[name];
    const kind = options.mode === 'eval' ? (row?.inEval ?? row) : row;
    // Without a name in front, so that the command can put a flag there.
    const complaint = value === undefined ? undefined : kind?.faultOf(value, '');
    if (complaint !== undefined) throw optionError(name, complaint);
  }
}

function givenIn(options: GenerateOptions): Map<string, unknown> {
  return new Map(Object.entries(options).filter(([, value]) => value !== undefined && value !== false));
}

function checkSource(options: GenerateOptions): void {
  const given = givenIn(options);
  const { model } = options;
  if (given.has('schema') === given.has('model')) fail('give either "schema" or "model"');
  for (const name of Object.keys(optionsIn(LOAD_OPTIONS, options))) {
    const restates =
      name === 'lenient' || (name === 'xsdVersion' && options.xsdVersion === model?.xsdVersion);
    if (model && given.has(name) && !restates)
      reject(name, 'has no effect on a "model". Give it to parseSchema');
  }
}

function checkOutput(options: GenerateOptions): void {
  const given = givenIn(options);
  const { mode = 'offline' } = options;
  for (const name of given.keys()) {
    const lacking = GENERATE_ROWS[name]?.refusedIn?.[mode];
    if (lacking === 'files') reject(name, `is about files, and the mode "${mode}" writes none`);
    if (lacking === 'source code') {
      const advice = 'Use the mode "offline" or "return"';
      throw optionError(name, ` changes source code, and the mode "${mode}" gives none. ${advice}`);
    }
  }
  if (given.get('importExtension') === 'ts' && options.language === 'js') {
    reject('importExtension', 'cannot be "ts" when the language is "js", since no .ts file is written');
  }
}

function checkModuleName(options: GenerateOptions): void {
  const { mode = 'offline' } = options;
  const isNamed = (givenIn(options).get('module') ?? DEFAULT_MODULE) !== DEFAULT_MODULE;
  if (mode === 'offline' && options.style !== 'single' && isNamed) {
    reject('module', 'names a single file, so it needs the style "single"');
  }
}

function checkIsObject(options: unknown): void {
  if (!isRecord(options)) fail(`the options must be an object, not ${describeValue(options)}`);
}

export function checkOptions(options: GenerateOptions): void {
  checkIsObject(options);
  checkValues(options, GENERATE_ROWS);
  checkSource(options);
  checkOutput(options);
  checkModuleName(options);
}

export function checkRulesOptions(options: GenerateRulesOptions): void {
  checkIsObject(options);
  checkValues(options, RULES_ROWS);
  if (options.schematron === undefined) fail('give "schematron", the path of the rules');
  checkOutput(options);
}
