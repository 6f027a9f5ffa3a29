import type { Settings } from '../base/definitions.js';
import { isRecord } from '../base/option-table.js';
import { describeValue, listOf, quote } from '../base/wording.js';
import type {
  BindingDefinition,
  OperationDefinition,
  ServiceDefinition,
  SoapVersion,
} from './definitions.js';
import type { Bindings } from './typing.js';

/** One address of a service, with one version of SOAP. */
export interface Port {
  /** As the WSDL spells it. */
  readonly name: string;
  readonly version: SoapVersion;
  /** Absent where the WSDL has no address. */
  readonly url: string | undefined;
  /** By the names of the client's methods. */
  readonly operations: Readonly<Record<string, OperationDefinition>>;
  /** The same number for ports whose operations have the same messages. */
  readonly binding: number;
}

/** A member of a generated module's `services`. */
export interface Service<Types extends Bindings = Bindings> {
  /** As the WSDL spells it. */
  readonly name: string;
  /** The first is the default. */
  readonly ports: readonly Port[];
  readonly settings: Settings;
  /** For type inference only: absent at run time. */
  readonly types?: Types;
}

function portsOf({ ports, operations }: BindingDefinition, binding: number): Port[] {
  return ports.map(({ name, version, url, actions = {} }) => {
    const own = new Map(Object.entries(actions));
    const withActions = Object.entries(operations).map(
      ([key, operation]) => [key, { ...operation, action: own.get(key) ?? operation.action }] as const,
    );
    return { name, version, url, operations: Object.fromEntries(withActions), binding };
  });
}

/** The definition is made on first use, so that a module with many services loads fast. */
export function service<Types extends Bindings>(define: () => ServiceDefinition): Service<Types> {
  let definition: ServiceDefinition | undefined;
  let ports: Port[] | undefined;
  const defined = (): ServiceDefinition => (definition ??= define());
  return {
    get name() {
      return defined().name;
    },
    get ports() {
      return (ports ??= defined().bindings.flatMap(portsOf));
    },
    get settings() {
      return defined().settings;
    },
  };
}

/** The port of this name, or the first. Throws a `TypeError` if there is none. */
export function findPort(from: Service, name: string | undefined): Port {
  const given: unknown = from;
  if (!isRecord(given) || !Array.isArray(given.ports))
    throw new TypeError(`expected a member of the generated "services", but found ${describeValue(given)}`);
  const port = from.ports.find((each) => each.name === (name ?? each.name));
  if (port) return port;
  const names = listOf(from.ports.map((each) => quote(each.name)));
  throw new TypeError(`the service ${from.name} has no port ${quote(name ?? '')}. Use ${names}`);
}
