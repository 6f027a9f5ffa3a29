// The elements that SOAP puts around the schema's: `Envelope`, `Header`, `Body`, `Fault` and the wrapper of `rpc`.
// Each gets a class like a generated one. So a message is one document to the runtime, and every option applies to it.
import { globalElement } from '../../api/define.js';
import type { ClassMeta, XmlClass } from '../../api/types.js';
import { XmlObject } from '../../api/xml-object.js';
import type { Settings } from '../../base/definitions.js';
import type { ComplexTypeDefinition } from '../../meta/definitions.js';
import type { ExpandedName } from '../../meta/name-table.js';

export type ContainerContent = Pick<ComplexTypeDefinition, 'content' | 'mixed' | 'fields' | 'anyAttribute'>;

const containers = /* @__PURE__ */ new WeakSet<object>();

export function defineContainer(name: ExpandedName, settings: Settings, content: ContainerContent): XmlClass {
  const namespace = { uri: name.namespace, qualified: false, settings };
  const type = { name: name.local, namespace, anonymous: true, ...content };
  class Container extends XmlObject {
    static override get meta(): ClassMeta {
      return globalElement(Container, () => ({ name: name.local, namespace, type }));
    }
  }
  containers.add(Container);
  // The paths of a constructor's issues start with this name.
  return Object.defineProperty(Container, 'name', { value: name.local });
}

export function isContainer(objectClass: object | undefined): boolean {
  return objectClass !== undefined && containers.has(objectClass);
}
