import { XmlError } from '../../base/issue.js';
import { classOf, type Root } from '../../api/xml-object.js';
import type { ReadOptions } from '../../api/options.js';
import { elementMeta } from '../../binding/construct.js';
import { readElement } from '../../read/read.js';

/** Actions run while XML is read, so a root that came from JSON takes that way too. */
export function reread(root: Root, options: ReadOptions): Root {
  const text = root.toXml({ limits: options.limits, lenient: options.lenient });
  try {
    return readElement(elementMeta(classOf(root)).owner, text, { ...options, preserve: false });
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The caller never saw the text that lines and columns refer to.
    throw new XmlError(error.issues.map(({ code, message, path }) => ({ code, message, path })));
  }
}
