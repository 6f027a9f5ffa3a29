// From a configuration file's value to its targets. `checkOptions` checks the options that belong to the generator.
import { dirname } from 'node:path';
import { resolveLimits } from '../../runtime/base/limits.js';
import { describeValue, quote, suggest } from '../../runtime/base/wording.js';
import { hasScheme } from '../../schema/find/address.js';
import { defaultSchemaLimits } from '../../schema/options.js';
import { CommandError } from '../command-error.js';
import { pathFrom } from '../paths.js';
import type { ConfigTarget } from '../../config/define-config.js';
import { type ConfigFile, positionAt } from './read.js';

type Expectation = readonly [what: string, test: (value: unknown) => boolean];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Map);
const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isPath = (value: unknown): boolean => isName(value) || value instanceof URL;
const isPaths = (value: unknown): value is unknown[] => Array.isArray(value) && value.every(isPath);
const FLAG: Expectation = ['true or false', (value) => typeof value === 'boolean'];

const EXPECTED: Readonly<Record<keyof ConfigTarget, Expectation | undefined>> = {
  name: ['a string', isName],
  schema: [
    'a path, a glob, a URL or an array of these',
    (value) => isPath(value) || (isPaths(value) && value.length > 0),
  ],
  destination: ['a path', isPath],
  locations: ['an object of paths or URLs', (value) => isRecord(value) && isPaths(Object.values(value))],
  catalogs: ['an array of paths', isPaths],
  xsdVersion: ['"1.0" or "1.1"', (value) => value === '1.0' || value === '1.1'],
  lenient: FLAG,
  allowRemote: FLAG,
  cache: ['a path or false', (value) => value === false || isName(value)],
  limits: ['an object', isRecord],
  style: undefined,
  module: undefined,
  language: undefined,
  format: undefined,
  standalone: undefined,
  roots: undefined,
  classPrefix: undefined,
  baseClass: undefined,
  names: undefined,
  namespaces: undefined,
  types: undefined,
  transform: undefined,
};

const TARGET_KEYS = Object.keys(EXPECTED);
/** These cannot be shared between targets. */
const OWN_KEYS = ['name', 'schema'];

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
    if (key === 'transform' && config.file.endsWith('.json')) {
      const advice = 'Use pastorize.config.ts or pastorize.config.js';
      fail(config, `${path}${key} is a function, which a JSON file cannot hold. ${advice}`, key);
    }
    const [what, test] = new Map(Object.entries(EXPECTED)).get(key) ?? [];
    if (given !== undefined && test?.(given) === false) {
      fail(config, `${path}${key} must be ${what}, not ${describeValue(given)}`, key);
    }
  }
  try {
    resolveLimits(defaultSchemaLimits, isRecord(value.limits) ? value.limits : undefined);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    fail(config, path + error.message, 'limits');
  }
}

/** Later options win. Where both give an object of entries, such as `locations`, so do later entries. */
export function overlay<Options extends object>(earlier: Partial<Options>, later: Options): Options {
  const options = new Map<string, unknown>(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) {
    const old = options.get(key);
    const isTable = ['locations', 'limits', 'names', 'namespaces', 'types'].includes(key);
    if (value !== undefined)
      options.set(key, isTable && isRecord(old) && isRecord(value) ? { ...old, ...value } : value);
  }
  // Every key of `later` is there, with a value of its type.
  return Object.fromEntries(options) as Options;
}

/** All paths but those in `schema`, whose globs need to know the folder apart from the pattern. */
function rebase(target: ConfigTarget, folder: string): ConfigTarget {
  const { destination = 'generated', cache = '.xsd-cache', catalogs, locations } = target;
  const path = (given: string | URL): string | URL =>
    typeof given === 'string' && !hasScheme(given) ? pathFrom(folder, given) : given;
  return {
    ...target,
    destination: path(destination),
    cache: cache && pathFrom(folder, cache),
    catalogs: catalogs?.map(path),
    locations: locations && Object.fromEntries(Object.entries(locations).map(([key, to]) => [key, path(to)])),
  };
}

export function targetsOf(config: ConfigFile): ConfigTarget[] {
  const { value } = config;
  if (!isRecord(value)) {
    fail(
      config,
      `the configuration must be an object such as { targets: [...] }, not ${describeValue(value)}`,
    );
  }
  checkKeys(config, value, [...TARGET_KEYS, 'targets'], '');
  const { targets, ...shared } = value;
  if (targets === undefined && shared.schema === undefined) {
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
    if (target.schema === undefined) fail(config, `${path} needs "schema"`);
    // What `rebase` touches has just been checked.
    return rebase(overlay(shared, target) as unknown as ConfigTarget, dirname(config.file));
  });
}
