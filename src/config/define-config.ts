import type { CallOnlyOption, OfflineOptions } from '../generator/options.js';
import type { ForRules } from '../generator/rules/options.js';

/** The options of `generate` that can be stored. Paths start from the configuration file's folder. */
type Stored = Omit<OfflineOptions, CallOnlyOption>;

/** One set of schemas, and where and how its code is generated. */
export interface ConfigTarget extends Stored {
  /** Files, folders, globs or URLs, loaded as one set. */
  readonly schema: string | URL | readonly (string | URL)[];
  readonly schematron?: undefined;
  /** For `pastorize --target`. */
  readonly name?: string | undefined;
}

/** One set of Schematron rules, and where and how its module is generated. */
export interface RulesTarget extends ForRules<Stored> {
  /** A Schematron schema, or an XSD that has rules in `appinfo`. */
  readonly schematron: string | URL;
  readonly schema?: undefined;
  /** For `pastorize --target`. */
  readonly name?: string | undefined;
}

/** What a `pastorize.config` file holds: one target, or several beside the options that they share. */
export type Config =
  | ((ConfigTarget | RulesTarget) & { readonly targets?: undefined })
  | (Stored & { readonly targets: readonly (ConfigTarget | RulesTarget)[]; readonly schema?: undefined });

/** Gives a configuration its type, for an editor to complete and check. */
export function defineConfig(config: Config): Config {
  return config;
}
