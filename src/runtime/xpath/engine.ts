// The one file that knows fontoxpath: its parser, its evaluator, and the bridge to our operations.
import fontoxpath from 'fontoxpath';
import { fail, XPathError } from './error.js';
import type { Operation, OperationResult, DynamicContext } from './functions/definition.js';
import { ELEMENT, facade, type XPathNode } from './nodes.js';
import { respell } from './parser-workarounds.js';
import { booleanOf, integerOf, stringOf } from './values/atomic.js';
import type { Item } from './values/items.js';

const BRIDGE_NAMESPACE = 'urn:xsd-pastor:xpath:1';
const BRIDGES = { items: 'item()*', integers: 'xs:integer*', double: 'xs:double*' };
const MAX_ARGUMENTS = 4;

/** The function through which an expression calls an operation, named after what it returns. */
export type Bridge = keyof typeof BRIDGES;

/** An element of XQueryX, the XML form of a parsed expression. */
export class XPathSyntax {
  readonly nodeType = ELEMENT;
  readonly kind: string;
  readonly children: XPathSyntax[] = [];
  text: string;
  /** Of a name. Empty for none, and absent for XPath 3's `Q{uri}local`. */
  prefix: string | undefined = '';

  constructor(kind: string, text = '') {
    this.kind = kind;
    this.text = text;
  }

  /** A child that XQueryX requires of this kind of element. A negative index counts from the end. */
  child(index: number): XPathSyntax {
    return this.children.at(index) ?? fail('XPST0003', `its ${this.kind} lacks a part`);
  }
}

/** An expression for fontoxpath. In it the prefix `o` is for bridges, and `n3` for the fourth of `namespaces`. */
export interface RewrittenExpression {
  readonly text: string;
  readonly operations: readonly Operation[];
  readonly namespaces: readonly string[];
}

interface Evaluation extends DynamicContext {
  readonly operations: readonly Operation[];
  /** What an operation threw. It is kept here because fontoxpath wraps it. */
  error: unknown;
}

const syntaxFactory = {
  createElementNS: (_: string, name: string) => new XPathSyntax(name.replace('xqx:', '')),
  createTextNode: (text: string) => new XPathSyntax('#text', text),
  createComment: () => new XPathSyntax('#text'),
};

const syntaxWriter = {
  insertBefore(parent: XPathSyntax, child: XPathSyntax): void {
    if (child.kind === '#text') parent.text += child.text;
    else parent.children.push(child);
  },
  setAttributeNS(node: XPathSyntax, _: string, name: string, value: string): void {
    if (name === 'xqx:prefix') node.prefix = value;
    else if (name === 'xqx:URI' && value) node.prefix = undefined;
  },
};

function parseStrictly(text: string): XPathSyntax {
  const options = { language: fontoxpath.Language.XPATH_3_1_LANGUAGE, annotateAst: false };
  // Its types ask for a whole DOM, of which the parser uses only these five methods.
  const parseScript = fontoxpath.parseScript as unknown as (
    ...args: [string, typeof options, typeof syntaxFactory, typeof syntaxWriter]
  ) => XPathSyntax;
  try {
    const mainModule = parseScript(text, options, syntaxFactory, syntaxWriter).child(-1);
    const queryBody = mainModule.child(-1);
    return queryBody.child(0);
  } catch (error) {
    if (error instanceof RangeError) throw error;
    const [, line, column] = /at <>:(\d+):(\d+)/.exec(String(error)) ?? [];
    const ofLine = line === '1' ? '' : ` of line ${line}`;
    const place = column ? ` from character ${column}${ofLine} on` : '';
    fail('XPST0003', `it is not XPath${place}`);
  }
}

export function parse(text: string): XPathSyntax {
  try {
    return parseStrictly(text);
  } catch (error) {
    try {
      return parseStrictly(respell(text));
    } catch {
      // Only the first error has the right place.
      throw error;
    }
  }
}

/** fontoxpath's own values are only strings, booleans and integers. */
function toItem(value: OperationResult): Item {
  if (typeof value === 'object') return value;
  if (typeof value === 'string') return stringOf(value);
  return typeof value === 'number' ? integerOf(value) : booleanOf(value);
}

const isList: (value: OperationResult | readonly OperationResult[]) => value is readonly OperationResult[] =
  Array.isArray;

function bridge(
  context: { currentContext: Evaluation },
  index: number,
  ...args: OperationResult[][]
): readonly OperationResult[] {
  const evaluation = context.currentContext;
  try {
    const operation = evaluation.operations[index] ?? fail('FOER0000', `there is no operation ${index}`);
    const result = operation.apply(
      evaluation,
      args.map((values) => values.map(toItem)),
    );
    if (result === undefined) return [];
    return isList(result) ? result : [result];
  } catch (error) {
    evaluation.error = error;
    throw error;
  }
}

let isRegistered = false;

/** fontoxpath's registry is global, so it gets only these, which hold no state. */
function registerBridges(): void {
  for (const [localName, result] of Object.entries(BRIDGES)) {
    for (let count = 0; count <= MAX_ARGUMENTS; count++) {
      // Arrays, because it refuses to pass a sequence that has an attribute in it.
      const parameters = ['xs:integer', ...new Array<string>(count).fill('array(*)')];
      fontoxpath.registerCustomXPathFunction(
        { namespaceURI: BRIDGE_NAMESPACE, localName },
        parameters,
        result,
        bridge,
      );
    }
  }
  isRegistered = true;
}

/** Throws XPathError. fontoxpath compiles a text once, and keeps the result. */
export function evaluate(
  { text, operations, namespaces }: RewrittenExpression,
  node: XPathNode | null,
  value: DynamicContext['value'],
): boolean {
  if (!isRegistered) registerBridges();
  const evaluation: Evaluation = { operations, value, now: undefined, error: undefined };
  const namespaceResolver = (prefix: string): string | null => {
    if (prefix === 'o') return BRIDGE_NAMESPACE;
    return prefix.startsWith('n') ? (namespaces[+prefix.slice(1)] ?? null) : null;
  };
  try {
    return fontoxpath.evaluateXPathToBoolean(text, node, facade, null, {
      currentContext: evaluation,
      namespaceResolver,
    });
  } catch (thrown) {
    const error = evaluation.error ?? thrown;
    if (error instanceof XPathError) throw error;
    const message = error instanceof Error ? error.message : String(error);
    const [, code = 'FOER0000', reason = message] = /^([A-Z]{4}\d{4})\W+(.*)/.exec(message) ?? [];
    if (code === 'XPDY0002') fail(code, 'the facet of a simple type has no context item. Use $value');
    fail(code, reason.replace(/\.$/, ''));
  }
}
