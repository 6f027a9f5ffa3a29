import { Fault } from '../../runtime/fault.js';

/** An element of XQueryX, the XML form of a parsed expression. */
export class XPathNode {
  readonly nodeType = 1;
  readonly kind: string;
  readonly children: XPathNode[] = [];
  text = '';
  /** Of a name. Empty for none. */
  prefix = '';

  constructor(kind: string, text = '') {
    this.kind = kind;
    this.text = text;
  }
}

export type ParseXPath = (text: string) => XPathNode | Fault;

const factory = {
  createElementNS: (_: string, name: string) => new XPathNode(name.replace('xqx:', '')),
  createTextNode: (text: string) => new XPathNode('#text', text),
  createComment: () => new XPathNode('#text'),
};

const writer = {
  insertBefore(parent: XPathNode, child: XPathNode): void {
    if (child.kind === '#text') parent.text += child.text;
    else parent.children.push(child);
  },
  setAttributeNS(node: XPathNode, _: string, name: string, value: string): void {
    if (name === 'xqx:prefix') node.prefix = value;
  },
};

/** Loads fontoxpath, which schemas without XPath never need. */
export async function loadXPathParser(): Promise<ParseXPath> {
  const { default: fontoxpath } = await import('fontoxpath');
  const options = { language: fontoxpath.Language.XPATH_3_1_LANGUAGE, annotateAst: false };
  // Its types ask for a whole DOM, of which the parser uses only these five methods.
  const parseScript = fontoxpath.parseScript as unknown as (
    ...args: [string, typeof options, typeof factory, typeof writer]
  ) => XPathNode;
  return (text) => {
    try {
      return parseScript(text, options, factory, writer);
    } catch (error) {
      if (error instanceof RangeError) return new Fault('limit', 'it is nested too deeply');
      const [, line, column] = /at <>:(\d+):(\d+)/.exec(String(error)) ?? [];
      return new Fault(
        'XPST0003',
        `it is not XPath${column ? ` from character ${column}${line === '1' ? '' : ` of line ${line}`} on` : ''}`,
      );
    }
  };
}
