// What generated code says about a service. Stored code depends on these shapes: only add to them.
import type { Settings } from '../base/definitions.js';
import type { ElementReferenceDefinition, LocalElementDefinition } from '../meta/definitions.js';

export type SoapVersion = '1.1' | '1.2';

/** A part of a message: a global element, or for a part with a type, an element that is named after the part. */
export type PartDefinition = ElementReferenceDefinition | LocalElementDefinition;

export interface MessageDefinition {
  /** In the style `rpc`, the element around the parts of the body. */
  readonly wrapper?: { readonly name: string; readonly namespace: string };
  readonly body?: readonly PartDefinition[];
  readonly headers?: readonly PartDefinition[];
}

export interface OperationDefinition {
  /** As the WSDL spells it. */
  readonly name: string;
  readonly action: string;
  readonly input: MessageDefinition;
  /** Absent for a one-way operation. */
  readonly output?: MessageDefinition;
  /** What the detail of a fault may hold. */
  readonly faults?: readonly PartDefinition[];
  /** What the header of a fault may hold. */
  readonly headerFaults?: readonly PartDefinition[];
}

export interface PortDefinition {
  readonly name: string;
  readonly version: SoapVersion;
  /** Absent where the WSDL has no address. */
  readonly url?: string;
  /** The actions that are not the operations' own, by the operations' keys. */
  readonly actions?: Readonly<Record<string, string>>;
}

/** Ports whose operations have the same messages. */
export interface BindingDefinition {
  readonly ports: readonly PortDefinition[];
  readonly operations: Readonly<Record<string, OperationDefinition>>;
}

export interface ServiceDefinition {
  /** As the WSDL spells it. */
  readonly name: string;
  readonly settings: Settings;
  readonly bindings: readonly BindingDefinition[];
}
