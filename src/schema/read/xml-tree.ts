import { XmlError } from '../../runtime/base/issue.js';
import { defaultLimits } from '../../runtime/base/limits.js';
import { decodeXml } from '../../runtime/xml/decode.js';
import { nowhereIn } from '../nodes.js';
import type { SchemaLimits } from '../options.js';
import type { IssueCollector } from '../schema-error.js';
import type { ForeignElement } from '../syntax.js';
import { isDtd } from './dtd.js';
import { libraryCanRead, readWithLibrary } from './fast-xml-parser.js';
import { readWithScanner } from './scanner-tree.js';
import { checkWellFormed } from './well-formed.js';

/**
 * A document's root element, or nothing if it is not well-formed. fast-xml-parser builds the tree. It accepts some
 * ill-formed text, so the runtime's scanner checks first. The scanner also reads what the library would get wrong.
 */
export function readXmlTree(
  input: string | Uint8Array,
  file: string,
  { depth, entityExpansion }: SchemaLimits,
  issues: IssueCollector,
): ForeignElement | undefined {
  const limits = { ...defaultLimits, depth, entityExpansion };
  try {
    const text = decodeXml(input);
    const facts = checkWellFormed(text, limits);
    return libraryCanRead(text, facts) ? readWithLibrary(text, file) : readWithScanner(text, file, limits);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    if (isDtd(input)) {
      issues.error(
        'syntax',
        'this is a DTD, not an XML Schema. Convert it to XSD first, for example with Trang',
        nowhereIn(file),
      );
      return undefined;
    }
    for (const { code, message, line = 0, column = 0 } of error.issues) {
      issues.error(code, message, { file, line, column });
    }
    return undefined;
  }
}
