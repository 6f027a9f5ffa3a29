import { resolveLimits } from '../runtime/base/limits.js';
import type { XsdVersion } from '../runtime/base/definitions.js';
import { defaultSchemaLimits, type SchemaLimits } from './options.js';
import { readSchema } from './read/schema-reader.js';
import { readXmlTree } from './read/xml-tree.js';
import { IssueCollector, type SchemaIssue } from './schema-error.js';
import type { SchemaNode } from './syntax.js';
import { withinStack } from './within-depth.js';

export interface SyntaxOptions {
  /** Where the text is from: the `file` of every position, and the base of its locations if the tree is loaded. */
  readonly file?: string | undefined;
  /** Reads as a processor of this version does. Without it, all of 1.1 is taken and `vc:` excludes nothing. */
  readonly xsdVersion?: XsdVersion | undefined;
  /** Mends or leaves out what is wrong but not vital, such as an unknown attribute. */
  readonly lenient?: boolean | undefined;
  /** Is told of each fault that `lenient` lets pass. */
  readonly onWarning?: ((warning: SchemaIssue) => void) | undefined;
  readonly limits?: Partial<SchemaLimits> | undefined;
}

/** Reads the text of one schema document, and follows none of its references. Throws a SchemaError. */
export function parseSyntax(text: string | Uint8Array, options: SyntaxOptions = {}): SchemaNode {
  const { file = '<text>', xsdVersion, lenient = false, onWarning } = options;
  const limits = resolveLimits(defaultSchemaLimits, options.limits);
  const issues = new IssueCollector(lenient, limits.issues);
  const schema = withinStack(file, issues, () => {
    const root = readXmlTree(text, file, limits, issues);
    return root && readSchema(root, xsdVersion, issues);
  });
  if (!schema || issues.hasErrors) throw issues.toError();
  for (const warning of issues.warnings) onWarning?.(warning);
  return schema;
}
