// Which element a document may start with.
import type { Settings } from '../base/definitions.js';
import { listOf, pluginHint, quote } from '../base/wording.js';
import { defineMeta, elementOfClass, type Meta } from '../meta/class-meta.js';
import type { GeneratedClass } from '../meta/definitions.js';
import { elementFor, type ElementInfo } from '../meta/element-info.js';
import type { ExpandedName } from '../meta/name-table.js';
import type { Schema } from '../meta/schema.js';
import type { StartTag } from '../xml/events.js';
import type { ValidationFrame } from './frame.js';
import { findInstanceAttribute, typeNameOf } from './instance-attributes.js';
import { likelyCause, wrongNamespace } from './suggestions.js';
import type { Validator } from './validator.js';

export interface RootPolicy {
  readonly settings: Settings;
  /** Whether this is part of a document, so that references to IDs may lead out of it. */
  readonly isFragment?: boolean;
  /** The declaration for a root of this name. Absent where any name will do. */
  lookUp?(name: ExpandedName): ElementInfo | undefined;
  /** The root's declaration. Stops the validator if there is none. */
  find(frame: ValidationFrame, validator: Validator, tag: StartTag): ElementInfo;
}

function refuse(frame: ValidationFrame, validator: Validator, expected: readonly ExpandedName[]): never {
  const found = quote(frame.local);
  const mismatch = wrongNamespace(frame, expected);
  if (mismatch)
    return validator.stop('cvc-elt.1', `the root element ${found} ${mismatch}${pluginHint('mapNamespaces')}`);
  const cause =
    likelyCause(frame, expected) || (/^html$/i.test(frame.local) ? '. This looks like an HTML page' : '');
  const names = listOf(expected.map(({ local }) => quote(local)));
  const wanted = names === '' ? 'the schema declares none' : `expected ${names}`;
  return validator.stop('cvc-elt.1', `${found} is not the right root element: ${wanted}${cause}`);
}

/**
 * A root needs no declaration if `xsi:type` names its type (XSD 1.0, 5.2). That is asked of the schema's own
 * types only: with `xs:string`, any document would pass for any schema.
 */
export function undeclaredRoot(schema: Schema, { local, namespace }: ExpandedName): ElementInfo {
  const { settings } = schema.tables;
  const definition = {
    name: local,
    namespace: { uri: namespace, qualified: false, settings },
    type: { anyType: schema },
  };
  // The class of `anyType` is not abstract.
  class Undeclared extends (schema.anyTypeClass as GeneratedClass & (new (init: never) => object)) {
    static override get meta(): object {
      return defineMeta('element', Undeclared, () => definition);
    }
  }
  return elementOfClass(Undeclared);
}

/** Takes any global element of the schema. */
export function anyRootOf(schema: Schema): RootPolicy {
  const { settings, elements, types } = schema.tables;
  const lookUp = ({ namespace, local }: ExpandedName): ElementInfo | undefined => {
    const objectClass = elements.get(namespace, local);
    return objectClass && elementOfClass(objectClass);
  };
  return {
    settings,
    lookUp,
    find(frame, validator, tag) {
      const element = lookUp(frame);
      if (element) return element;
      const [namespace = '', local] = typeNameOf(findInstanceAttribute(tag, 'type')?.value ?? '', validator);
      const isTyped = types.get(namespace, local);
      return isTyped ? undeclaredRoot(schema, frame) : refuse(frame, validator, elements.names());
    },
  };
}

/** Takes just this element. */
export function onlyRoot(
  element: ElementInfo,
  isFragment = false,
  settings = element.schemaNamespace.settings,
): RootPolicy {
  const lookUp = ({ namespace, local }: ExpandedName): ElementInfo | undefined =>
    local === element.local && namespace === element.namespace ? element : undefined;
  return {
    settings,
    isFragment,
    lookUp,
    find: (frame, validator) => lookUp(frame) ?? refuse(frame, validator, [element]),
  };
}

/** Takes an element of any name as a fragment of the class's type. */
export function anyNameOf(meta: Meta): RootPolicy {
  const { settings } = meta.definition.namespace;
  return { settings, isFragment: true, find: (frame) => elementFor(meta, frame) };
}
