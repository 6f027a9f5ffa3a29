import { resolveLimits } from '../runtime/base/limits.js';
import { checkedOptions, LOAD_OPTIONS, SYNTAX_OPTIONS } from './option-table.js';
import { defaultSchemaLimits, type SyntaxOptions } from './options.js';
import { readSchema } from './read/schema-reader.js';
import { readXmlTree } from './read/xml-tree.js';
import { IssueCollector } from './schema-error.js';
import type { SchemaNode } from './syntax.js';
import { withinStack } from './within-depth.js';

/** Reads the text of one schema document, and follows none of its references. Throws a SchemaError. */
export function parseSyntax(text: string | Uint8Array, options: SyntaxOptions = {}): SchemaNode {
  // One object may serve this call and `parseSchema` alike.
  const given = checkedOptions({ ...LOAD_OPTIONS, ...SYNTAX_OPTIONS }, options);
  const { file = '<text>', xsdVersion, lenient = false, onWarning } = given;
  const limits = resolveLimits(defaultSchemaLimits, given.limits);
  const issues = new IssueCollector(lenient, limits.issues);
  const schema = withinStack(file, issues, () => {
    const root = readXmlTree(text, file, limits, issues);
    return root && readSchema(root, xsdVersion, issues);
  });
  if (!schema || issues.hasErrors) throw issues.toError();
  for (const warning of issues.warnings) onWarning?.(warning);
  return schema;
}
