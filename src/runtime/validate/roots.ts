// Which element a document may start with.
import { metaOf } from '../meta/class-meta.js';
import type { Settings } from '../meta/definitions.js';
import type { ElementRules } from '../meta/element-rules.js';
import type { Schema } from '../meta/schema.js';
import { listOf, quote } from '../wording.js';
import type { StartTag } from '../xml/events.js';
import type { Frame } from './frame.js';
import { likelyCause, type Named } from './messages.js';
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
  return validator.stop(
    'cvc-elt.1',
    `${quote(frame.local)} is not the right root element: ${wanted}${cause}`,
  );
}

export function anyRootOf(schema: Schema): Roots {
  const { settings, elements } = schema.tables;
  return {
    settings,
    find(frame, validator) {
      const owner = elements.get(frame.namespace, frame.local);
      return owner ? metaOf(owner).element! : refuse(frame, validator, elements.names());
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
