// The services of WSDL 1.1 documents, with their messages resolved to the schemas' components.
import type { SoapVersion } from '../../runtime/soap/definitions.js';
import type { ElementDeclaration, Model, Type } from '../components.js';

interface Documented {
  readonly name: string;
  readonly documentation: string | undefined;
}

export type MessagePart =
  | (Documented & { readonly kind: 'element'; readonly element: ElementDeclaration })
  /** Its element is named after the part. */
  | (Documented & { readonly kind: 'type'; readonly namespace: string; readonly type: Type });

export interface BoundMessage {
  readonly documentation: string | undefined;
  /** In the style `rpc`, the element around the parts of the body. */
  readonly wrapper: { readonly name: string; readonly namespace: string } | undefined;
  readonly body: readonly MessagePart[];
  readonly headers: readonly MessagePart[];
}

export interface Operation extends Documented {
  /** The name of its input, which tells overloaded operations apart. */
  readonly inputName: string | undefined;
  readonly action: string;
  readonly input: BoundMessage;
  /** Absent for a one-way operation. */
  readonly output: BoundMessage | undefined;
  readonly faults: readonly MessagePart[];
  readonly headerFaults: readonly MessagePart[];
}

export interface SoapBinding {
  readonly version: SoapVersion;
  /** That of its port type. */
  readonly documentation: string | undefined;
  readonly operations: readonly Operation[];
}

export interface ServicePort extends Documented {
  readonly url: string | undefined;
  readonly binding: SoapBinding;
}

/** Has only the ports and operations that can be called, and at least one of each. */
export interface WsdlService extends Documented {
  readonly ports: readonly ServicePort[];
}

/** The key of a Model's services, which are not public. The ES module and CommonJS builds share it. */
export const SERVICES: unique symbol = Symbol.for('xsd-pastor.services');

export interface ModelWithServices extends Model {
  /** Absent unless a WSDL document was loaded. */
  readonly [SERVICES]?: readonly WsdlService[];
}
