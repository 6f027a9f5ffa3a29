// Which element a document may start with.
import { globalElement, metaOf, type ClassMeta } from '../meta/class-meta.js';
import type { Settings } from '../base/definitions.js';
import type { ElementRules } from '../meta/element-rules.js';
import type { Schema } from '../meta/schema.js';
import { AnyType } from '../api/xml-object.js';
import { listOf, quote } from '../base/wording.js';
import type { StartTag } from '../xml/events.js';
import type { Frame } from './frame.js';
import { findInstanceAttribute } from './instance-attributes.js';
import { likelyCause, wrongNamespace, type Named } from './messages.js';
import type { Validator } from './validator.js';

export interface Roots {
  readonly settings: Settings;
  /** Whether this is part of a document, so that references to IDs may lead out of it. */
  readonly isFragment?: boolean;
  /** The root's declaration. Stops the validator if there is none. */
  find(frame: Frame, validator: Validator, tag: StartTag): ElementRules;
}

function refuse(frame: Frame, validator: Validator, expected: readonly Named[]): never {
  const cause =
    likelyCause(frame, expected) || (/^html$/i.test(frame.local) ? '. This looks like an HTML page' : '');
  const names = listOf(expected.map(({ local }) => quote(local)));
  const wanted = names === '' ? 'the schema declares none' : `expected ${names}`;
  const namespaces = wrongNamespace(frame, expected);
  return validator.stop(
    'cvc-elt.1',
    namespaces
      ? `the root element ${quote(frame.local)} ${namespaces}`
      : `${quote(frame.local)} is not the right root element: ${wanted}${cause}`,
  );
}

/**
 * A root needs no declaration if `xsi:type` names its type (XSD 1.0, 5.2). That is asked of the schema's own
 * types only: with `xs:string`, any document would pass for any schema.
 */
export function undeclaredRoot(schema: Schema, { local, namespace }: Named): ElementRules {
  const { settings } = schema.tables;
  const definition = {
    name: local,
    namespace: { uri: namespace, qualified: false, settings },
    type: { anyType: schema },
  };
  class Undeclared extends AnyType {
    static override get meta(): ClassMeta {
      return globalElement(Undeclared, () => definition);
    }
  }
  return metaOf(Undeclared).element!;
}

export function anyRootOf(schema: Schema): Roots {
  const { settings, elements, types } = schema.tables;
  return {
    settings,
    find(frame, validator, tag) {
      const owner = elements.get(frame.namespace, frame.local);
      if (owner) return metaOf(owner).element!;
      const typeName = tag.attributes[findInstanceAttribute(tag, 'type')]?.value.trim() ?? '';
      const colon = typeName.indexOf(':');
      const namespace = validator.resolvePrefix(typeName.slice(0, Math.max(colon, 0))) ?? '';
      const isTyped = types.get(namespace, typeName.slice(colon + 1));
      return isTyped ? undeclaredRoot(schema, frame) : refuse(frame, validator, elements.names());
    },
  };
}

export function onlyRoot(element: ElementRules, settings: Settings, isFragment = false): Roots {
  return {
    settings,
    isFragment,
    find: (frame, validator) =>
      frame.local === element.local && frame.namespace === element.namespace
        ? element
        : refuse(frame, validator, [element]),
  };
}
