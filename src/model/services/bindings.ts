// Joins the operations of a SOAP binding to those of its port type (WSDL 1.1, sections 2.4, 2.5, 3.3 and 3.4).
import { quote } from '../../runtime/base/wording.js';
import { ALL_VERSIONS } from '../../runtime/soap/versions.js';
import { groupBy } from '../../schema/group-by.js';
import { attributeOf, elementsIn } from '../../schema/nodes.js';
import type { ForeignElement } from '../../schema/syntax.js';
import type { Operation, SoapBinding } from './components.js';
import { documentationIn, nameOf, wsdlChildren, WsdlFault, type WsdlDefinition } from './definitions.js';
import { NotCovered, type LeftOut } from './left-out.js';
import {
  bindMessage,
  checkElementName,
  checkLiteral,
  faultPartsOf,
  headerFaultsOf,
  SOAP_BINDING_NAMESPACES,
  soapChildren,
  type MessageContext,
} from './messages.js';

export interface BindingContext extends MessageContext {
  readonly leftOut: LeftOut;
}

const HTTP_BINDING_NAMESPACE = 'http://schemas.xmlsoap.org/wsdl/http/';
/** That of WSDL 1.1, its common variations, and that of SOAP 1.2. */
const HTTP_TRANSPORT = /\/https?\/?$/i;

function messageNameOf(operation: ForeignElement, direction: string): string | undefined {
  return nameOf(wsdlChildren(operation, direction)[0]);
}

/** Takes the bound operation's counterpart out of its namesakes. Overloads go by their messages' names, else in turn. */
function takeDeclaration(bound: ForeignElement, namesakes: ForeignElement[] = []): ForeignElement {
  const isAlike = (declared: ForeignElement): boolean =>
    ['input', 'output'].every(
      (direction) => messageNameOf(declared, direction) === messageNameOf(bound, direction),
    );
  const [declared] = namesakes.splice(Math.max(namesakes.findIndex(isAlike), 0), 1);
  if (declared) return declared;
  throw new WsdlFault(`the port type has no operation ${quote(nameOf(bound) ?? '')}`, bound);
}

/** What the binding gives each of its operations. */
interface OperationDefaults {
  readonly style: string;
  /** Of a wrapper. WS-I R2717 wants the binding to state it, and services that do not mean this one. */
  readonly namespace: string;
}

function operationOf(
  context: BindingContext,
  bound: ForeignElement,
  declared: ForeignElement,
  defaults: OperationDefaults,
): Operation {
  const name = nameOf(declared) ?? '';
  const [first] = elementsIn(declared).filter(({ local }) => local === 'input' || local === 'output');
  if (first?.local !== 'input') throw new NotCovered('an operation that the service starts', declared);
  const [soapOperation] = soapChildren(bound, 'operation');
  const style = (soapOperation && attributeOf(soapOperation, 'style')?.trim()) ?? defaults.style;
  const [boundInput] = wsdlChildren(bound, 'input');
  const [boundOutput] = wsdlChildren(bound, 'output');
  checkLiteral(boundInput, style);
  checkLiteral(boundOutput, style);

  // WS-I R2729 names the wrapper of a reply.
  const wrapperOf = (suffix: string): Operation['input']['wrapper'] =>
    style === 'rpc'
      ? { name: checkElementName(name, declared) + suffix, namespace: defaults.namespace }
      : undefined;
  const [output] = wsdlChildren(declared, 'output');
  // An operation can be called without the class of one of its faults, which then comes as an `XmlElement`.
  const faults = wsdlChildren(declared, 'fault').flatMap(
    (fault) =>
      context.leftOut.attempt('fault', nameOf(fault) ?? '', () => faultPartsOf(context, fault)) ?? [],
  );
  return {
    name,
    documentation: documentationIn(declared, bound),
    inputName: nameOf(first),
    action: (soapOperation && attributeOf(soapOperation, 'soapAction')?.trim()) ?? '',
    input: bindMessage(context, { declared: first, bound: boundInput, wrapper: wrapperOf('') }),
    output:
      output &&
      bindMessage(context, { declared: output, bound: boundOutput, wrapper: wrapperOf('Response') }),
    faults,
    headerFaults: [...headerFaultsOf(context, boundInput), ...headerFaultsOf(context, boundOutput)],
  };
}

/** Throws a `WsdlFault` where nothing of the binding can be used. */
export function bindingOf(context: BindingContext, { node }: WsdlDefinition): SoapBinding {
  const [soapBinding] = soapChildren(node, 'binding');
  const version = ALL_VERSIONS.find((each) => SOAP_BINDING_NAMESPACES[each] === soapBinding?.namespace);
  if (!soapBinding || !version) {
    const isHttp = elementsIn(node).some(({ namespace }) => namespace === HTTP_BINDING_NAMESPACE);
    throw new NotCovered(
      isHttp ? 'an HTTP binding (GET or POST without SOAP)' : 'a binding other than SOAP',
      node,
    );
  }
  const transport = attributeOf(soapBinding, 'transport')?.trim();
  if (transport && !HTTP_TRANSPORT.test(transport))
    throw new NotCovered(`the transport ${quote(transport)}`, soapBinding);

  const portType = context.definitions.require('portType', node, 'type');
  const declarations = groupBy(wsdlChildren(portType.node, 'operation'), nameOf);
  const defaults = {
    style: attributeOf(soapBinding, 'style')?.trim() ?? 'document',
    namespace: portType.namespace,
  };
  const operations = wsdlChildren(node, 'operation').flatMap((bound) => {
    const resolve = (): Operation =>
      operationOf(context, bound, takeDeclaration(bound, declarations.get(nameOf(bound))), defaults);
    return context.leftOut.attempt('operation', nameOf(bound) ?? '', resolve) ?? [];
  });
  return { version, documentation: documentationIn(portType.node, node), operations };
}
