import type { Model, SchemaWarning } from '../model/components.js';
import type { XmlObject } from '../runtime/index.js';
import type { LoadOptions, SchemaInput } from '../schema/options.js';

/** An export of one of the user's modules. */
export interface ModuleExport {
  /** A package's name, or a path from the destination that starts with `./` or `../`. */
  readonly module: string;
  readonly export: string;
}

/** The exports of a module that convert the values of a simple type, for generated code to import. */
export interface ConverterExports {
  /** A package's name, or a path from the destination that starts with `./` or `../`. */
  readonly module: string;
  /** The name of a function from valid text to a value. */
  readonly parse: string;
  /** The name of a function from a value to text. */
  readonly format: string;
  /** The name of a function that tells its values from others. A member of a union needs one. */
  readonly is?: string | undefined;
  /** The name of the values' TypeScript type. Default: what `parse` returns. */
  readonly type?: string | undefined;
}

/** The same functions, given directly in the mode `eval`. */
export interface Converter {
  readonly parse: (text: string) => unknown;
  readonly format: (value: never) => string;
  readonly is?: ((value: unknown) => boolean) | undefined;
}

export interface NamespaceOptions {
  /** Names its folder, and goes in front of names and tags that would clash. */
  readonly label?: string | undefined;
  /** Its prefix in new documents. */
  readonly prefix?: string | undefined;
}

/** What a generated name stands for. */
export interface NameOrigin {
  readonly kind: 'element' | 'complexType' | 'simpleType' | 'field';
  /** As the schema spells it. An anonymous type has none, nor has a field such as `items` or `any`. */
  readonly xmlName: string | undefined;
  readonly namespace: string;
  /** For a field: the generated name of its class, or `Class.items` in a group occurrence. */
  readonly owner: string | undefined;
}

export type NameFunction = (name: string, origin: NameOrigin) => string | undefined;

export interface Progress {
  readonly stage: 'load' | 'plan' | 'print' | 'format' | 'write';
  /** Files finished in this stage. A stage that is not counted in files goes from 0 of 1 to the next stage. */
  readonly done: number;
  readonly total: number;
}

/**
 * Stands for the class `Project` of ts-morph, whose declarations would cost every user's compiler a megabyte.
 * Declare the parameter as that class to use it: `transform(project: Project)`.
 */
interface AnnotateAsTsMorphProject {
  getSourceFiles(): readonly object[];
}

/** A method's parameter may be declared as a narrower type, which that of a plain function type may not. */
export type Transform = { transform(this: void, project: AnnotateAsTsMorphProject): unknown }['transform'];

export const DEFAULT_DESTINATION = 'generated';
export const DEFAULT_MODULE = 'index';

/** The options that a configuration file does not hold, or holds in a form of its own. */
export type CallOnlyOption = 'schema' | 'model' | 'mode' | 'check' | 'onProgress' | 'onWarning';

/** What every mode takes. Give either `schema` or `model`. */
export interface CommonOptions extends LoadOptions {
  readonly schema?: SchemaInput | undefined;
  readonly model?: Model | undefined;
  /** Generates only what these global elements reach. Each is `name`, `label:name` or `{namespace}name`. */
  readonly roots?: readonly string[] | undefined;
  /** Goes in front of the name of every class and simple type. */
  readonly classPrefix?: string | undefined;
  /**
   * New names, keyed by the name that is generated otherwise: `Class` or `Class.field`. Or a function that is given
   * each generated name, and returns another, or `undefined` to keep it.
   */
  readonly names?: Readonly<Record<string, string>> | NameFunction | undefined;
  /** `camelCase` (default), or `xml` to spell fields as the schema spells their elements and attributes. */
  readonly fieldNames?: 'camelCase' | 'xml' | undefined;
  /** Keyed by namespace. */
  readonly namespaces?: Readonly<Record<string, NamespaceOptions>> | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  readonly onWarning?: ((warning: SchemaWarning) => void) | undefined;
}

/** What the modes that give source code take. */
export interface CodeOptions extends CommonOptions {
  /** Default `ts`. Offline, `js` comes with `.d.ts` files. */
  readonly language?: 'ts' | 'js' | undefined;
  /** Whether to run prettier, with the destination's own configuration. Default true. */
  readonly format?: boolean | undefined;
  /** The output folder. Default `generated`. */
  readonly destination?: string | URL | undefined;
  /** The name of the single file, without its extension. Default `index`. */
  readonly module?: string | undefined;
  /** A subclass of `XmlObject` that takes its place as the base of all classes. */
  readonly baseClass?: ModuleExport | undefined;
  /** Other representations, keyed by simple type: `xs:decimal`, `name`, `label:name` or `{namespace}name`. */
  readonly types?: Readonly<Record<string, 'number' | 'string' | ConverterExports>> | undefined;
  /**
   * Changes the generated TypeScript before it is formatted, and may be async. It is given a `Project` of ts-morph:
   * write `transform(project: Project)`, with `import type { Project } from 'ts-morph'`.
   */
  readonly transform?: Transform | undefined;
}

export interface OfflineOptions extends CodeOptions {
  readonly mode?: 'offline' | undefined;
  /** `multiple` (default): a file per class and a folder per namespace. `single`: one file. */
  readonly style?: 'single' | 'multiple' | undefined;
  /**
   * How generated files end their imports of each other. `js` (default) suits `tsc` and most bundlers, `ts` suits
   * Node and Deno when they run the TypeScript as it is, and `none` suits Next.js.
   */
  readonly importExtension?: 'js' | 'ts' | 'none' | undefined;
  /** Writes the runtime beside the output, which then needs no dependency. */
  readonly standalone?: boolean | undefined;
  /** Changes nothing, and reports the files that are `stale`. */
  readonly check?: boolean | undefined;
}

export interface ReturnOptions extends CodeOptions {
  readonly mode: 'return';
  /** Always `single`, whatever is given. */
  readonly style?: 'single' | 'multiple' | undefined;
}

export interface EvalOptions extends CommonOptions {
  readonly mode: 'eval';
  /** Always `single`, whatever is given. */
  readonly style?: 'single' | 'multiple' | undefined;
  /** Has no effect, as no code is shown. */
  readonly language?: 'ts' | 'js' | undefined;
  /** Has no effect, as no code is shown. */
  readonly format?: boolean | undefined;
  /** A subclass of `XmlObject` that takes its place as the base of all classes. */
  readonly baseClass?: (abstract new (init: never) => XmlObject) | undefined;
  /** Other representations, keyed by simple type: `xs:decimal`, `name`, `label:name` or `{namespace}name`. */
  readonly types?: Readonly<Record<string, 'number' | 'string' | Converter>> | undefined;
}

export type GenerateOptions = OfflineOptions | ReturnOptions | EvalOptions;

/** What the mode `offline` did. Paths start from `destination`, use `/`, and are sorted. */
export interface GenerateResult {
  /** The output folder's absolute path. */
  readonly destination: string;
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
  /** With `check`, the files that a run would write or remove. Otherwise empty. */
  readonly stale: readonly string[];
  readonly warnings: readonly SchemaWarning[];
}
