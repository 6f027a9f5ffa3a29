// The parts of a message, and where a binding puts them in the envelope (WSDL 1.1, sections 2.3 and 3.5 to 3.7).
import { quote } from '../../runtime/base/wording.js';
import { tokensOf } from '../../runtime/xml/characters.js';
import { isNcName } from '../../runtime/xml/names.js';
import { attributeOf, elementsIn } from '../../schema/nodes.js';
import type { IssueCollector } from '../../schema/schema-error.js';
import type { ForeignElement } from '../../schema/syntax.js';
import type { Model } from '../components.js';
import type { BoundMessage, MessagePart } from './components.js';
import {
  documentationIn,
  nameOf,
  referenceIn,
  wsdlChildren,
  WsdlFault,
  type WsdlDefinitions,
} from './definitions.js';
import { NotCovered } from './left-out.js';

export interface MessageContext {
  readonly definitions: WsdlDefinitions;
  readonly model: Pick<Model, 'element' | 'type'>;
  readonly issues: IssueCollector;
}

/** An `input` or an `output`, in the port type and in the binding. */
export interface MessageUse {
  readonly declared: ForeignElement;
  readonly bound: ForeignElement | undefined;
  /** In the style `rpc`: the wrapper's name, and its namespace unless the binding gives one. */
  readonly wrapper: BoundMessage['wrapper'];
}

export const SOAP_BINDING_NAMESPACES = {
  '1.1': 'http://schemas.xmlsoap.org/wsdl/soap/',
  '1.2': 'http://schemas.xmlsoap.org/wsdl/soap12/',
};
const MIME_NAMESPACE = 'http://schemas.xmlsoap.org/wsdl/mime/';

/** In the namespace of either version, since documents mix them. */
export function soapChildren(parent: ForeignElement | undefined, local: string): ForeignElement[] {
  const namespaces = Object.values(SOAP_BINDING_NAMESPACES);
  const children = parent ? elementsIn(parent) : [];
  return children.filter((child) => namespaces.includes(child.namespace) && child.local === local);
}

export function checkElementName(name: string, node: ForeignElement): string {
  if (isNcName(name)) return name;
  throw new WsdlFault(`${quote(name)} cannot be the name of an element`, node);
}

/** `namespace` is that of the element for a part with a type. */
function partOf({ model }: MessageContext, node: ForeignElement, namespace = ''): MessagePart {
  const common = { name: nameOf(node) ?? '', documentation: documentationIn(node) };
  const kind = attributeOf(node, 'element') === undefined ? 'type' : 'element';
  const reference = referenceIn(node, kind);
  // Without a declared prefix, a name that only one namespace has will do.
  const find = <Found>(lookUp: (local: string, namespace?: string) => Found | undefined): Found => {
    const isUnprefixed = reference.written === reference.local;
    const found =
      lookUp(reference.local, reference.namespace) ?? (isUnprefixed ? lookUp(reference.local) : undefined);
    if (found) return found;
    throw new WsdlFault(`the ${kind} ${quote(reference.written)} of a part is not defined`, node);
  };
  if (kind === 'element') return { ...common, kind, element: find((...name) => model.element(...name)) };
  const type = find((...name) => model.type(...name));
  return { ...common, name: checkElementName(common.name, node), kind, namespace, type };
}

function partNodesOf({ definitions }: MessageContext, referrer: ForeignElement): ForeignElement[] {
  return wsdlChildren(definitions.require('message', referrer, 'message').node, 'part');
}

function partNamed(name: string, parts: readonly ForeignElement[], referrer: ForeignElement): ForeignElement {
  const part = parts.find((each) => nameOf(each) === name);
  if (part) return part;
  throw new WsdlFault(`the message has no part ${quote(name)}`, referrer);
}

/** The part that a `soap:header` or a `soap:headerfault` names. */
function headerNodeOf(context: MessageContext, header: ForeignElement): ForeignElement {
  const name = attributeOf(header, 'part') ?? attributeOf(header, 'parts') ?? '';
  return partNamed(name.trim(), partNodesOf(context, header), header);
}

function headerOf(context: MessageContext, header: ForeignElement): MessagePart {
  return partOf(context, headerNodeOf(context, header), attributeOf(header, 'namespace')?.trim());
}

export function checkLiteral(bound: ForeignElement | undefined, style: string): void {
  const mime = bound && elementsIn(bound).find(({ namespace }) => namespace === MIME_NAMESPACE);
  if (mime) throw new NotCovered('a MIME binding (SOAP with Attachments)', mime);
  const uses = [...soapChildren(bound, 'body'), ...soapChildren(bound, 'header')];
  const encoded = uses.find((node) => attributeOf(node, 'use')?.trim() === 'encoded');
  if (encoded) throw new NotCovered(`${style}/encoded`, encoded);
}

/** In the wrapped style a message has the name of its one element, so a document that omits it can still be used. */
function impliedBody(
  { definitions, model, issues }: MessageContext,
  declared: ForeignElement,
): MessagePart[] | undefined {
  const { namespace, local, written } = referenceIn(declared, 'message');
  const element = definitions.has('message', local) ? undefined : model.element(local, namespace);
  if (!element) return undefined;
  issues.warn(
    'wsdl',
    `the message ${quote(written)} is not defined. The element of that name is taken for it`,
    declared.position,
  );
  return [{ kind: 'element', name: 'parameters', documentation: undefined, element }];
}

export function bindMessage(context: MessageContext, { declared, bound, wrapper }: MessageUse): BoundMessage {
  const [body] = soapChildren(bound, 'body');
  const headers = soapChildren(bound, 'header');
  const headerParts = headers.map((header) => headerOf(context, header));
  const implied = wrapper ? undefined : impliedBody(context, declared);
  if (implied)
    return { documentation: documentationIn(declared), wrapper, body: implied, headers: headerParts };

  const parts = partNodesOf(context, declared);
  const listed = body && attributeOf(body, 'parts');
  // Without `parts`, the body would also have those that are headers. No service means that.
  const inHeaders = headers.map((header) => headerNodeOf(context, header));
  const inBody =
    body && listed !== undefined
      ? tokensOf(listed).map((name) => partNamed(name, parts, body))
      : parts.filter((part) => !inHeaders.includes(part));
  return {
    documentation: documentationIn(
      declared,
      context.definitions.require('message', declared, 'message').node,
    ),
    wrapper: wrapper && {
      ...wrapper,
      namespace: (body && attributeOf(body, 'namespace')?.trim()) ?? wrapper.namespace,
    },
    // WS-I R2301: in the order of the message, whatever that of `parts` or `parameterOrder`.
    body: parts.filter((part) => inBody.includes(part)).map((part) => partOf(context, part)),
    headers: headerParts,
  };
}

export function headerFaultsOf(context: MessageContext, bound: ForeignElement | undefined): MessagePart[] {
  const faults = soapChildren(bound, 'header').flatMap((header) => soapChildren(header, 'headerfault'));
  return faults.map((fault) => headerOf(context, fault));
}

/** The parts of a port type's `fault`, with its documentation. */
export function faultPartsOf(context: MessageContext, fault: ForeignElement): MessagePart[] {
  return partNodesOf(context, fault).map((node) => ({
    ...partOf(context, node),
    documentation: documentationIn(fault, node),
  }));
}
