import { XmlError } from '../../runtime/issue.js';
import { defaultLimits, type Limits } from '../../runtime/limits.js';
import { decodeXml } from '../../runtime/xml/decode.js';
import type { XmlHandler } from '../../runtime/xml/events.js';
import { Scanner } from '../../runtime/xml/scanner.js';
import type { SchemaLimits } from '../options.js';
import type { IssueCollector } from '../schema-error.js';
import type { ForeignElement } from '../syntax.js';
import { readWithLibrary } from './fast-xml-parser.js';
import { declare, NO_NAMESPACES } from './namespaces.js';

type OpenElement = ForeignElement & { content: (string | ForeignElement)[] };

/** A DTD, and two name characters that fast-xml-parser takes for spaces. */
const BEYOND_LIBRARY = /<!DOCTYPE|[\u1680\uFEFF]/;

/** Throws unless the text is well-formed, and tells whether fast-xml-parser would read it rightly. */
function checkForLibrary(text: string, limits: Limits): boolean {
  let hasOpenQuote = false;
  const ignore = (): void => {};
  const handler: XmlHandler = {
    wantsWhitespace: false,
    startElement: ignore,
    text: ignore,
    endElement: ignore,
    // It looks for the end of an instruction only outside quotes.
    instruction: (_, data) => (hasOpenQuote ||= /["']/.test(data.replace(/"[^"]*"|'[^']*'/g, ''))),
  };
  const scanner = new Scanner(handler, limits);
  scanner.write(text, true);
  return !hasOpenQuote && !scanner.isXml11;
}

export function readWithScanner(text: string, file: string, limits: Limits): ForeignElement {
  const open: OpenElement[] = [];
  let root: ForeignElement | undefined;
  const handler: XmlHandler = {
    wantsWhitespace: true,
    startElement({ namespace, local, prefix, attributes, attributeCount, declarations }) {
      const parent = open.at(-1);
      const element: OpenElement = {
        namespace,
        local,
        prefix,
        attributes: attributes
          .slice(0, attributeCount)
          .map(({ namespace, local, prefix, value }) => ({ namespace, local, prefix, value })),
        content: [],
        namespaces: declare(parent?.namespaces ?? NO_NAMESPACES, declarations),
        position: { file, ...scanner.elementPosition(open.length)! },
      };
      parent?.content.push(element);
      open.push(element);
    },
    text(text) {
      const { content } = open.at(-1)!;
      const last = content.at(-1);
      if (typeof last === 'string') content[content.length - 1] = last + text;
      else content.push(text);
    },
    endElement() {
      root = open.pop();
    },
  };
  const scanner = new Scanner(handler, limits);
  scanner.write(text, true);
  return root!;
}

/**
 * A document's root element, or nothing if it is not well-formed. fast-xml-parser reads it once the
 * runtime's scanner has found it well-formed; the scanner also reads what the library would get wrong.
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
    const suitsLibrary = !BEYOND_LIBRARY.test(text) && checkForLibrary(text, limits);
    return (suitsLibrary ? readWithLibrary(text, file) : undefined) ?? readWithScanner(text, file, limits);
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
