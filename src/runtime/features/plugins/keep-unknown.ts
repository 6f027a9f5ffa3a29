import { arrayOption, checkAgainst, type OptionsOf } from '../../base/option-table.js';
import type { ExpandedName } from '../../meta/name-table.js';
import { reportContent } from '../../validate/content.js';
import type { Extension } from '../../validate/extension.js';
import type { XmlPlugin } from '../../validate/options.js';
import type { Validator } from '../../validate/validator.js';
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
  return { name: 'keepUnknown', createExtension: (_, validator) => extensionFor(isListed, validator) };
}

function extensionFor(isListed: (name: ExpandedName) => boolean, validator: Validator): Extension {
  /** The latest element with a value that had a child kept, and how much of its text came before that. */
  let withChild = { ordinal: 0, textLength: 0 };
  return {
    keepsElement(frame) {
      const { type, isNil, content, ordinal, text } = frame.parent;
      // A declared child in the wrong place is a fault of another kind, and so is content in a nil element.
      if (type === undefined || isNil || !isListed(frame) || declaredChild(type, frame)) return false;
      if (content === 'simple' && withChild.ordinal !== ordinal)
        withChild = { ordinal, textLength: text.length };
      return true;
    },
    // A misspelt `xsi:type` or `xsi:nil` would change what the element means.
    keepsAttribute: (_, attribute) => isListed(attribute) && attribute.namespace !== XSI_NAMESPACE,
    // To join the text on both sides of a child would make up a value that was not sent.
    close(frame) {
      if (frame.ordinal === withChild.ordinal && frame.text.length > withChild.textLength)
        reportContent(validator, frame, 'an element before the end of that text');
    },
  };
}
