// What every way of reading shares, whether its events come from text, a DOM or another parser.
import { replacementsOf } from '../binding/construct.js';
import type { FieldValues } from '../binding/details.js';
import type { GenericClasses } from '../binding/objects.js';
import type { Extension } from '../validate/extension.js';
import type { RootPolicy } from '../validate/roots.js';
import { createValidator, type Validator } from '../validate/validator.js';
import type { Entities } from '../xml/entities.js';
import type { XmlHandler, XmlOrigin } from '../xml/events.js';
import { Binder } from './binder.js';
import type { ReaderOptions } from './options.js';

export interface ReadSetup {
  readonly roots: RootPolicy;
  readonly options: ReaderOptions;
  readonly genericClasses: GenericClasses;
  /** What the call gives: only issues, the root's object, or the objects that its own extensions want. */
  readonly result: 'issues' | 'root' | 'records';
  readonly extensions?: readonly Extension[];
}

export type ReadingValidator<Source extends XmlOrigin> = Validator<Source, Binder | undefined>;

/** It is asked only about the root, which the element loop never reads. */
const wantsRoot: Extension = { wantsObject: () => true, ignores: () => true };

/** The validator for a source. Its sink is a binder if any object is wanted. */
export function validatorFor<Source extends XmlOrigin>(
  { roots, options, genericClasses, result, extensions = [] }: ReadSetup,
  source: (handler: XmlHandler, validator: Validator) => Source,
): ReadingValidator<Source> {
  // One object of options may serve many calls, and those about objects mean nothing where there are only issues.
  const { lenient, classes }: ReaderOptions = result === 'issues' ? {} : options;
  return createValidator({
    roots,
    options,
    isLenient: lenient,
    source,
    sink: (validator) =>
      validator.extensions.some((extension) => 'wantsObject' in extension)
        ? new Binder(validator, genericClasses, replacementsOf(classes))
        : undefined,
    extensions: result === 'root' ? [wantsRoot, ...extensions] : extensions,
  });
}

/** The root's object after a whole document, with what the prolog says that its values depend on. */
export function rootOf(
  validator: ReadingValidator<XmlOrigin & { readonly entities: Entities }>,
): FieldValues {
  validator.throwIfFailed();
  const root = validator.sink?.record as FieldValues; // A root is always bound to an object.
  const { isXml11, declared } = validator.source.entities;
  const entities = [...declared].flatMap(([name, { unparsed }]) =>
    unparsed ? [[name, unparsed] as const] : [],
  );
  if (isXml11) (root.$xml ??= {}).version = '1.1';
  if (entities.length > 0) (root.$xml ??= {}).entities = Object.fromEntries(entities);
  return root;
}
