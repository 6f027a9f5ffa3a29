import { arrayOption, booleanOption, type OptionsOf } from '../base/option-table.js';
import { isGeneratedClass } from '../meta/class-meta.js';
import type { GeneratedClass } from '../meta/definitions.js';
import type { ValidateOptions } from '../validate/options.js';

/** The options of the calls that make objects, beyond those of validation. */
export const readOptions = {
  /** Goes on after faults against the schema, and keeps in `$xml` what no field can hold. */
  lenient: /* @__PURE__ */ booleanOption(),
  /** Remembers the source text, so that writing changes only what was edited. */
  preserve: /* @__PURE__ */ booleanOption(),
  /** Subclasses of generated classes, to create in their place. */
  classes: /* @__PURE__ */ arrayOption<GeneratedClass>('subclasses of generated classes', isGeneratedClass),
};

/** Users know it as `ReadOptions`, which has the full type of `classes`. */
export interface ReaderOptions extends ValidateOptions, OptionsOf<typeof readOptions> {}
