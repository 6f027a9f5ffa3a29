// Makes IDs and keys distinct, and points references at them. What it cannot mend, validation finds.
import { append, zip } from '../../model/collections.js';
import type { IdentityConstraint, Model } from '../../model/components.js';
import { type Literal, accepts, identifiersIn, keyOfValue, literal } from '../shared/values.js';
import { findValue } from './find-value.js';
import { fieldsOf } from './identity-paths.js';
import type { Random } from './random.js';
import { type SampleElement, type SampleValue, elementsUnder, valuesOf } from './tree.js';

/** How many of the keys in scope a reference tries. */
const KEYS_TRIED = 50;
/** How often a value with dangling references tries other IDs. */
const ID_ATTEMPTS = 10;

/** The values of all the fields of one selected element: the specification's key-sequence. */
interface KeySequence {
  readonly scope: SampleElement;
  readonly values: readonly SampleValue[];
}

/** Gives a value another text, if it is not fixed and a `wanted` one is found. */
export function replaceText(
  model: Model,
  random: Random,
  sampleValue: SampleValue,
  wanted?: (value: Literal) => boolean,
): boolean {
  if (sampleValue.isFixed || !sampleValue.type) return false;
  const text = findValue(sampleValue.type, { model, random, name: sampleValue.name.local }, wanted);
  if (text) sampleValue.text = text;
  return text !== undefined;
}

/** Sets the text of a typed value, if its type accepts that. */
export function trySetText(model: Model, sampleValue: SampleValue, text: Literal): boolean {
  const isValid = sampleValue.type !== undefined && accepts(model, sampleValue.type, text);
  if (isValid) sampleValue.text = text;
  return isValid;
}

function identifiersOf(
  model: Model,
  { type, text }: SampleValue,
  value = text,
): ReturnType<typeof identifiersIn> {
  return type ? identifiersIn(model, type, value) : { ids: [], references: [] };
}

/** Gives the IDs that the values then have. */
function makeIdsDistinct(model: Model, random: Random, values: readonly SampleValue[]): Set<string> {
  const known = new Set<string>();
  for (const sampleValue of values) {
    const isNew = (value: Literal): boolean => {
      const { ids } = identifiersOf(model, sampleValue, value);
      return new Set(ids).size === ids.length && !ids.some((id) => known.has(id));
    };
    if (!isNew(sampleValue.text)) replaceText(model, random, sampleValue, isNew);
    for (const id of identifiersOf(model, sampleValue).ids) known.add(id);
  }
  return known;
}

/** Replaces the `dangling` references of a value by some of `ids`, if its type allows that. */
function redirect(
  model: Model,
  random: Random,
  sampleValue: SampleValue,
  dangling: ReadonlySet<string>,
  ids: readonly string[],
): boolean {
  if (sampleValue.isFixed) return false;
  const tokens = sampleValue.text.value.trim().split(/\s+/);
  for (let attempt = 0; attempt < ID_ATTEMPTS; attempt++) {
    const text = literal(tokens.map((token) => (dangling.has(token) ? random.pick(ids) : token)).join(' '));
    if (trySetText(model, sampleValue, text)) return true;
  }
  return false;
}

function linkIds(model: Model, random: Random, values: readonly SampleValue[]): void {
  const known = makeIdsDistinct(model, random, values);
  if (known.size === 0) return;
  const ids = [...known];
  const changeableIds = values.filter(
    (sampleValue) => !sampleValue.isFixed && identifiersOf(model, sampleValue).ids.length === 1,
  );
  for (const sampleValue of values) {
    const dangling = new Set(identifiersOf(model, sampleValue).references.filter((name) => !known.has(name)));
    if (dangling.size === 0 || redirect(model, random, sampleValue, dangling, ids)) continue;
    // Where a reference cannot take an ID's value, an ID takes the reference's.
    for (const name of dangling) {
      const id = changeableIds.pop();
      if (id) trySetText(model, id, literal(name));
    }
  }
}

function keySequencesOf(elements: readonly SampleElement[]): Map<IdentityConstraint, KeySequence[]> {
  const sequences = new Map<IdentityConstraint, KeySequence[]>();
  for (const element of elements) {
    for (const scoped of element.selectedBy) {
      const fields = fieldsOf(element, scoped);
      if (fields.every(({ length }) => length === 1))
        append(sequences, scoped.constraint, { scope: scoped.scope, values: fields.flat() });
    }
  }
  return sequences;
}

/** The same for equal values. A text without a type counts as a string. */
function comparisonKeyOf(model: Model, { type, text }: SampleValue, value = text): string | undefined {
  return type ? keyOfValue(model, type, value) : `string:${value.value}`;
}

function makeKeysDistinct(model: Model, random: Random, sequences: readonly KeySequence[]): void {
  const seen = new Map<SampleElement, Set<string>>();
  for (const { scope, values } of sequences) {
    const keys = seen.get(scope) ?? new Set();
    const keyWith = (changed?: SampleValue, value?: Literal): string =>
      JSON.stringify(
        values.map((sampleValue) =>
          comparisonKeyOf(model, sampleValue, sampleValue === changed ? value : undefined),
        ),
      );
    if (keys.has(keyWith()))
      values.some((sampleValue) =>
        replaceText(model, random, sampleValue, (value) => !keys.has(keyWith(sampleValue, value))),
      );
    seen.set(scope, keys.add(keyWith()));
  }
}

/** Gives each field of `to` the value of that field in `from`, if all of them can hold that. */
function copyKeySequence(model: Model, from: KeySequence, to: KeySequence): boolean {
  const fields = zip(from.values, to.values);
  const textAfterCopy = (source: SampleValue, target: SampleValue): Literal =>
    target.isFixed ? target.text : source.text;
  const fits = fields.every(
    ([source, target]) =>
      comparisonKeyOf(model, target, textAfterCopy(source, target)) === comparisonKeyOf(model, source),
  );
  if (fits) for (const [source, target] of fields) target.text = textAfterCopy(source, target);
  return fits;
}

export function linkReferences(model: Model, random: Random, root: SampleElement): void {
  const elements = elementsUnder(root);
  const sequences = keySequencesOf(elements);
  for (const [{ refer }, each] of sequences) if (!refer) makeKeysDistinct(model, random, each);
  linkIds(model, random, elements.flatMap(valuesOf));
  for (const [{ refer }, references] of sequences) {
    const keysByScope = new Map<SampleElement, KeySequence[]>();
    const scopes = new Set(references.map(({ scope }) => scope));
    for (const key of (refer && sequences.get(refer)) ?? [])
      for (let above: SampleElement | undefined = key.scope; above; above = above.parent)
        if (scopes.has(above)) append(keysByScope, above, key);
    for (const reference of references) {
      const keys = keysByScope.get(reference.scope) ?? [];
      const tried = random.rotate(keys.slice(0, KEYS_TRIED));
      // Where the reference can take no key's values, a key takes the reference's.
      if (!tried.some((key) => copyKeySequence(model, key, reference)))
        tried.some((key) => copyKeySequence(model, reference, key));
    }
  }
}
