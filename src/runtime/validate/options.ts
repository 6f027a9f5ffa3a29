import { defaultLimits, limitsOption } from '../base/limits.js';
import { arrayOption, isRecord, type OptionsOf } from '../base/option-table.js';
import type { Plugin } from './extension.js';

/** What `check` and `action` give, for the option `checks`. */
export interface Check extends Plugin {
  readonly kind: 'check' | 'action';
}

/** What `keepUnknown`, `mapNamespaces`, `repair` and `repairSyntax` give, for the option `plugins`. */
export interface XmlPlugin extends Plugin {
  readonly name: string;
}

function isPlugin(value: unknown): boolean {
  return isRecord(value) && typeof value.createExtension === 'function';
}

/** The options of every call that reads, validates or writes. */
export const validateOptions = {
  /** Bounds on the work that one document can cause. */
  limits: /* @__PURE__ */ limitsOption(defaultLimits),
  /** Your own rules and actions. */
  checks: /* @__PURE__ */ arrayOption<Check>('checks, actions and rules', isPlugin),
  /** Each forgives one way in which a document deviates from its schema. */
  plugins: /* @__PURE__ */ arrayOption<XmlPlugin>('plugins, such as keepUnknown()', isPlugin),
};

export interface ValidateOptions extends OptionsOf<typeof validateOptions> {}
