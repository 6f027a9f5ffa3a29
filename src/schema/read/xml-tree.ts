import { XmlError } from '../../runtime/base/issue.js';
import { defaultLimits, type Limits } from '../../runtime/base/limits.js';
import { decodeXml } from '../../runtime/xml/decode.js';
import { elementsIn } from '../nodes.js';
import type { SchemaLimits } from '../options.js';
import type { IssueCollector } from '../schema-error.js';
import type { ForeignElement } from '../syntax.js';
import { readWithLibrary } from './fast-xml-parser.js';
import { TreeBuilder } from './tree-builder.js';

/** XML 1.1, a DTD, and two name characters that fast-xml-parser takes for spaces. */
const BEYOND_LIBRARY = /^<\?xml\s+version\s*=\s*.1\.1|<!DOCTYPE|[\u1680\uFEFF]/;

function readWithScanner(text: string, file: string, limits: Limits): ForeignElement {
  return elementsIn({ content: new TreeBuilder('whole', file, limits).read(text).document })[0]!;
}

function read(text: string, file: string, limits: Limits): ForeignElement {
  const outline = BEYOND_LIBRARY.test(text) ? undefined : new TreeBuilder('prose', file, limits).read(text);
  const root = outline && !outline.hasOtherText ? readWithLibrary(outline) : undefined;
  return root ?? readWithScanner(text, file, limits);
}

/**
 * A document's root element, or nothing if it is not well-formed. fast-xml-parser reads the declarations.
 * The runtime's scanner checks that the text is well-formed, notes positions, reads the free XML inside
 * annotations (most of UBL), and takes over the few documents that the library would get wrong.
 */
export function readXmlTree(
  input: string | Uint8Array,
  file: string,
  { depth, entityExpansion }: SchemaLimits,
  issues: IssueCollector,
): ForeignElement | undefined {
  const limits = { ...defaultLimits, depth, entityExpansion };
  try {
    return read(decodeXml(input), file, limits);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    for (const { code, message, line = 0, column = 0 } of error.issues) {
      issues.error(code, message, { file, line, column });
    }
    return undefined;
  }
}

/** Runs work that recurses over a tree. Only a raised `limits.depth` lets a tree outgrow the call stack. */
export function withinStack<Result>(file: string, issues: IssueCollector, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!/call stack size/.test(String(error))) throw error;
    return issues.fatal('limit', 'elements nest too deep to be read', { file, line: 0, column: 0 });
  }
}
