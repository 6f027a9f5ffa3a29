// The package's entries that generated code and its users import, and where `standalone` puts its copy of each.

export interface RuntimeEntry {
  /** Its file in the package, without the extension. */
  readonly source: string;
  /** Its file in the copy's folder, without the extension. */
  readonly copy: string;
}

/** The build makes the copy from these rows, so a new entry needs nothing but its row. */
export const RUNTIME_ENTRIES = {
  'xsd-pastor/runtime': { source: 'src/runtime/index', copy: 'index' },
  'xsd-pastor/codegen/v1': { source: 'src/runtime/codegen-v1', copy: 'codegen-v1' },
  'xsd-pastor/codegen/v1/xpath': { source: 'src/runtime/xpath/index', copy: 'xpath/index' },
  'xsd-pastor/soap': { source: 'src/runtime/soap/index', copy: 'soap/index' },
  'xsd-pastor/codegen/v1/soap': { source: 'src/runtime/soap/codegen-v1', copy: 'soap/codegen-v1' },
  'xsd-pastor/codegen/v1/schematron': { source: 'src/runtime/schematron/index', copy: 'schematron/index' },
} satisfies Record<string, RuntimeEntry>;

export type RuntimeEntryName = keyof typeof RUNTIME_ENTRIES;

/** What every generated module imports. */
export const CODEGEN_ENTRY = 'xsd-pastor/codegen/v1';
/** What generated `services` import. */
export const SOAP_CODEGEN_ENTRY = 'xsd-pastor/codegen/v1/soap';

/** Every copy has these. It has another entry only if the output uses that. */
export const CORE_ENTRIES: readonly RuntimeEntryName[] = ['xsd-pastor/runtime', CODEGEN_ENTRY];

/** Where the build leaves the files to copy, from the package's root. */
export const STANDALONE_BUILD = 'dist/standalone';
