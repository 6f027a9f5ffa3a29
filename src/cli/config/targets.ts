// From a configuration file's value to its targets. Its keys are the rows of the option tables.
import { dirname } from 'node:path';
import type { ConfigTarget, RulesTarget } from '../../config/define-config.js';
import { GENERATE_ROWS } from '../../generator/option-table.js';
import { RULES_ROWS } from '../../generator/rules/options.js';
import { isPathOrUrl, pathOption, textOption } from '../../options/kinds.js';
import { type OptionRows, rowOf } from '../../options/row.js';
import { isRecord, option } from '../../runtime/base/option-table.js';
import { describeValue, quote, suggest } from '../../runtime/base/wording.js';
import { hasScheme } from '../../schema/find/url.js';
import { LOAD_OPTIONS } from '../../schema/option-table.js';
import { CommandError } from '../command-error.js';
import { pathFrom } from '../paths.js';
import { type ConfigFile, positionAt } from './read.js';

const TARGET_ROWS: OptionRows = {
  name: textOption('a string', (name) => name !== ''),
  schema: option('a path, a glob, a URL or an array of these', (value) =>
    Array.isArray(value) ? value.length > 0 && value.every(isPathOrUrl) : isPathOrUrl(value),
  ),
  schematron: pathOption(),
  ...LOAD_OPTIONS,
  ...Object.fromEntries(Object.entries(GENERATE_ROWS).filter(([, row]) => !row.isCallOnly)),
};

const TARGET_KEYS = Object.keys(TARGET_ROWS);
/** These cannot be shared between targets. */
const OWN_KEYS = ['name', 'schema', 'schematron'];

/** With the key's place, if only one place in the text can be meant. */
function fail({ file, text }: ConfigFile, message: string, key?: string): never {
  const [mention, ...others] = [...text.matchAll(/["']?([\w$-]+)["']?\s*:/g)].filter(
    ([, name]) => name === key,
  );
  throw new CommandError(
    message,
    mention && others.length === 0 ? positionAt(file, text, mention.index) : { file },
  );
}

function checkKeys(config: ConfigFile, value: Record<string, unknown>, known: string[], path: string): void {
  for (const [key, given] of Object.entries(value)) {
    if (!known.includes(key))
      fail(config, `there is no option ${quote(path + key)}${suggest(key, known)}`, key);
    const row = rowOf(TARGET_ROWS, key);
    if (row?.isFunction && config.file.endsWith('.json')) {
      const advice = 'Use pastorize.config.ts or pastorize.config.js';
      fail(config, `${path}${key} is a function, which a JSON file cannot hold. ${advice}`, key);
    }
    // The generator's options are checked once flags have had their say, but a path is needed before that.
    const isCheckedLater = Object.hasOwn(GENERATE_ROWS, key) && !OWN_KEYS.includes(key) && !row?.resolvePaths;
    const fault = given === undefined || isCheckedLater ? undefined : row?.faultOf(given, path + key);
    if (fault !== undefined) fail(config, fault, key);
  }
}

function checkRulesTarget(config: ConfigFile, target: Record<string, unknown>, path: string): void {
  if (target.schema !== undefined)
    fail(config, `${path} has both "schema" and "schematron". Give each a target of its own`);
  const stray = Object.keys(target).find(
    (key) => target[key] !== undefined && rowOf(GENERATE_ROWS, key) && !rowOf(RULES_ROWS, key),
  );
  if (stray !== undefined)
    fail(config, `${path}.${stray} is about classes, and this target generates rules`, stray);
}

/** Later options win. Where both give an object of entries, such as `locations`, so do later entries. */
export function overlay<Options extends object>(earlier: Partial<Options>, later: Options): Options {
  const options = new Map<string, unknown>(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) {
    const old = options.get(key);
    const merges = rowOf(TARGET_ROWS, key)?.mergesEntries && isRecord(old) && isRecord(value);
    if (value !== undefined) options.set(key, merges ? { ...old, ...value } : value);
  }
  // Every key of `later` is there, with a value of its type.
  return Object.fromEntries(options) as Options;
}

/** All paths but those in `schema`, whose globs need to know the folder apart from the pattern. */
function resolvePaths(target: Record<string, unknown>, folder: string): ConfigTarget | RulesTarget {
  const resolve = (path: string): string => (hasScheme(path) ? path : pathFrom(folder, path));
  const resolved = { ...target };
  for (const [key, row] of Object.entries(TARGET_ROWS)) {
    const value = target[key] ?? row.default;
    if (row.resolvePaths && value !== undefined) resolved[key] = row.resolvePaths(value, resolve);
  }
  // `checkKeys` has seen to a part of this, and the check of each job sees to the rest.
  return resolved as unknown as ConfigTarget | RulesTarget;
}

export function targetsOf(config: ConfigFile): (ConfigTarget | RulesTarget)[] {
  const { value } = config;
  if (!isRecord(value)) {
    fail(
      config,
      `the configuration must be an object such as { targets: [...] }, not ${describeValue(value)}`,
    );
  }
  checkKeys(config, value, [...TARGET_KEYS, 'targets'], '');
  const { targets, ...shared } = value;
  if (targets === undefined && shared.schema === undefined && shared.schematron === undefined) {
    const advice = config.file.endsWith('.json') ? '' : ', and must be the default export';
    fail(config, `the configuration needs "schema" or "targets"${advice}`);
  }
  for (const key of targets === undefined ? [] : OWN_KEYS) {
    if (shared[key] !== undefined) fail(config, `"${key}" belongs in each of the "targets"`, key);
  }
  const list: unknown = targets === undefined ? [shared] : targets;
  if (!Array.isArray(list) || list.length === 0)
    fail(config, '"targets" must be an array of one or more objects', 'targets');
  return list.map((target: unknown, index) => {
    const path = `targets[${index}]`;
    if (!isRecord(target)) fail(config, `${path} must be an object, not ${describeValue(target)}`);
    checkKeys(config, target, TARGET_KEYS, `${path}.`);
    if (target.schematron !== undefined) checkRulesTarget(config, target, path);
    else if (target.schema === undefined) fail(config, `${path} needs "schema" or "schematron"`);
    return resolvePaths(overlay(shared, target), dirname(config.file));
  });
}
