// Reads the services of WSDL documents. Whatever is wrong with them is a warning, since the classes do not need them.
import { WSDL_NAMESPACE } from '../../schema/find/wsdl.js';
import { attributeOf, elementsIn } from '../../schema/nodes.js';
import type { SchemaSet } from '../../schema/schema-set.js';
import type { ForeignElement } from '../../schema/syntax.js';
import type { Model } from '../components.js';
import { bindingOf, type BindingContext } from './bindings.js';
import {
  SERVICES,
  type ModelWithServices,
  type ServicePort,
  type SoapBinding,
  type WsdlService,
} from './components.js';
import {
  documentationIn,
  nameOf,
  wsdlChildren,
  WsdlDefinitions,
  WsdlFault,
  type WsdlDefinition,
} from './definitions.js';
import { LeftOut, NotCovered } from './left-out.js';
import { soapChildren } from './messages.js';

/** What each binding resolves to, unless none of its operations can be called. */
type Bindings = ReadonlyMap<WsdlDefinition, SoapBinding | undefined>;

function resolveBindings(context: BindingContext): Bindings {
  return new Map(
    context.definitions.all('binding').map((definition) => {
      const binding = context.leftOut.attempt('binding', definition.name, () =>
        bindingOf(context, definition),
      );
      return [definition, binding?.operations.length ? binding : undefined];
    }),
  );
}

function serviceOf(
  { definitions, leftOut }: BindingContext,
  { name, node }: WsdlDefinition,
  bindings: Bindings,
): WsdlService {
  const ports = wsdlChildren(node, 'port').flatMap((port): ServicePort[] => {
    const portName = nameOf(port) ?? '';
    const binding = leftOut.attempt('port', portName, () =>
      bindings.get(definitions.require('binding', port, 'binding')),
    );
    const [address] = soapChildren(port, 'address');
    const url = (address && attributeOf(address, 'location')?.trim()) || undefined;
    return binding ? [{ name: portName, documentation: documentationIn(port), url, binding }] : [];
  });
  return { name, documentation: documentationIn(node), ports };
}

/** A standard such as ONVIF publishes bindings, and leaves the addresses to each device. */
function servicesOfUnusedBindings(bindings: Bindings, services: readonly WsdlService[]): WsdlService[] {
  const used = new Set(services.flatMap(({ ports }) => ports.map(({ binding }) => binding)));
  return [...bindings].flatMap(([{ name }, binding]) =>
    binding && !used.has(binding)
      ? {
          name,
          documentation: undefined,
          ports: [{ name, documentation: undefined, url: undefined, binding }],
        }
      : [],
  );
}

function noteUnbound(documents: readonly ForeignElement[], { definitions, leftOut }: BindingContext): void {
  const versionTwo = documents.filter(({ namespace }) => namespace !== WSDL_NAMESPACE).flatMap(elementsIn);
  for (const node of versionTwo.filter(({ local }) => local === 'interface')) {
    leftOut.add(new NotCovered('WSDL 2.0', node), `the operations of ${JSON.stringify(nameOf(node) ?? '')}`);
  }
  if (definitions.all('binding').length > 0) return;
  for (const { name, node } of definitions.all('portType')) {
    leftOut.add(new WsdlFault('the WSDL has no binding', node), `the operations of ${JSON.stringify(name)}`);
  }
}

/** The model, with the services of the set's WSDL documents if it has any. */
export function withServices(model: Model, { wsdlRoots: documents, issues }: SchemaSet): ModelWithServices {
  if (documents.length === 0) return model;
  const context = { definitions: new WsdlDefinitions(documents), model, issues, leftOut: new LeftOut() };
  const bindings = resolveBindings(context);
  const services = context.definitions.all('service').map((service) => serviceOf(context, service, bindings));
  noteUnbound(documents, context);
  context.leftOut.report(issues);
  const callable = services.filter(({ ports }) => ports.length > 0);
  return { ...model, [SERVICES]: [...callable, ...servicesOfUnusedBindings(bindings, services)] };
}
