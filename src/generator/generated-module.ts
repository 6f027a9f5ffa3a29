import type {
  Issue,
  ReadOptions,
  Root,
  Schema,
  ValidateOptions,
  XmlClass,
  XmlInput,
  XmlSource,
} from '../runtime/codegen-v1.js';
import type { Service } from '../runtime/soap/service.js';

/** What every generated module exports. Give `generate<M>` a type of your own to reach the classes. */
export interface GeneratedModule {
  readonly [name: string]: unknown;
  /** Finds the module's classes and types by their XML names. */
  readonly schema: Schema;
  /** Only a module from a WSDL has it. */
  readonly services?: Readonly<Record<string, Service>>;
  readonly parseXml: (input: XmlInput, options?: ReadOptions) => Root;
  readonly validateXml: (input: XmlInput, options?: ValidateOptions) => Issue[];
  readonly parseJson: (text: string, options?: ReadOptions) => Root;
  readonly streamXml: <C extends XmlClass>(
    source: XmlSource,
    classes: C | readonly C[],
    options?: ReadOptions,
  ) => AsyncIterable<InstanceType<C>>;
  readonly validateXmlStream: (source: XmlSource, options?: ValidateOptions) => Promise<Issue[]>;
}
