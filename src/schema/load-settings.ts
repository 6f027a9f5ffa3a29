import type { XsdVersion } from '../runtime/base/definitions.js';
import { resolveLimits } from '../runtime/base/limits.js';
import { checkedOptions, LOAD_OPTIONS } from './option-table.js';
import {
  DEFAULT_CACHE,
  DEFAULT_XSD_VERSION,
  defaultSchemaLimits,
  type LoadOptions,
  type SchemaLimits,
} from './options.js';
import { IssueCollector } from './schema-error.js';

/** What all steps of one load share: all of its options, some with their defaults filled in, and its issues. */
export interface LoadSettings extends LoadOptions {
  readonly xsdVersion: XsdVersion;
  readonly limits: SchemaLimits;
  readonly allowRemote: boolean;
  readonly cache: string | false;
  readonly issues: IssueCollector;
  /** Is called with each local path before it is tried, whether or not a file is there. */
  readonly onPath?: ((path: string) => void) | undefined;
}

export function settingsOf(given: LoadOptions): LoadSettings {
  const options = checkedOptions(LOAD_OPTIONS, given);
  const {
    xsdVersion = DEFAULT_XSD_VERSION,
    lenient = false,
    allowRemote = false,
    cache = DEFAULT_CACHE,
  } = options;
  const limits = resolveLimits(defaultSchemaLimits, options.limits);
  const issues = new IssueCollector(lenient, limits.issues);
  return { ...options, xsdVersion, limits, allowRemote, cache, issues };
}
