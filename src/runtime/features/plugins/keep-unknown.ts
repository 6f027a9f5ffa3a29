import { arrayOption, checkAgainst, type OptionsOf } from '../../base/option-table.js';
import type { ExpandedName } from '../../meta/name-table.js';
import type { Extension } from '../../validate/extension.js';
import type { XmlPlugin } from '../../validate/options.js';
import { XSI_NAMESPACE } from '../../xml/names.js';
import { declaredChild } from './next-element.js';

const keepUnknownOptions = {
  /** Keeps only names in these namespaces. `''` is no namespace, in which most attributes are. */
  namespaces: /* @__PURE__ */ arrayOption<string>('namespaces', (item) => typeof item === 'string'),
};

export interface KeepUnknownOptions extends OptionsOf<typeof keepUnknownOptions> {}

/** An element or an attribute whose name its parent's type does not declare is kept in `$xml`, and is no issue. */
export function keepUnknown(options: KeepUnknownOptions = {}): XmlPlugin {
  checkAgainst(keepUnknownOptions, options);
  const namespaces = options.namespaces && new Set(options.namespaces);
  const isListed = ({ namespace }: ExpandedName): boolean => namespaces?.has(namespace) ?? true;
  const extension: Extension = {
    keepsElement(frame) {
      const { type, isNil } = frame.parent;
      // A declared child in the wrong place is a fault of another kind, and so is content in a nil element.
      return type !== undefined && !isNil && isListed(frame) && !declaredChild(type, frame);
    },
    // A misspelt `xsi:type` or `xsi:nil` would change what the element means.
    keepsAttribute: (_, attribute) => isListed(attribute) && attribute.namespace !== XSI_NAMESPACE,
  };
  return { name: 'keepUnknown', createExtension: () => extension };
}
