// The open elements that selectors have picked, and the values that their fields find.
import { addToGroup } from '../../base/groups.js';
import { quote } from '../../base/wording.js';
import type { ExpandedName } from '../../meta/name-table.js';
import type { IdentifiedElement, ValidatedValue } from '../../validate/extension.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { Validator } from '../../validate/validator.js';
import { detach } from '../../xml/characters.js';
import type { IdentityField } from './constraints.js';
import { passes, type Path } from './path.js';
import type { NestedScopes, Reach } from './scopes.js';
import { leadsTo } from './selectors.js';

/** A longer key gets a number, since a field with ".//" can put it in the key of every element around it. */
const LONG_KEY = 1000;

/** An open element that a selector has picked, and what its fields have found so far. */
export interface Selection extends Reach {
  readonly scopes: NestedScopes;
  readonly depth: number;
  /** For each field, its value's key; `null` for a node that has no value. */
  readonly keys: (string | null | undefined)[];
  readonly texts: string[];
  /** Only where an extension asks for them. Unlike `keys`, these have long values in full. */
  values?: IdentifiedElement['values'][number][];
  /** Whether a fault was reported that a missing or doubled key would only repeat. */
  hasFault: boolean;
}

/** Whether a path's last step is for this attribute or, without one, for an element. */
function endsWith(path: Path, attribute: ExpandedName | undefined): boolean {
  return path.attribute && attribute ? passes(path.attribute, attribute) : !path.attribute && !attribute;
}

/** Whether a field leads from the element at `depth` to `frame`, or to this attribute of it. */
function leadsToNode(
  { paths }: IdentityField,
  depth: number,
  frame: ValidationFrame,
  attribute: ExpandedName | undefined,
): boolean {
  for (const path of paths) if (endsWith(path, attribute) && leadsTo(path, depth, frame)) return true;
  return false;
}

export class Selections {
  /** Outermost first. */
  private readonly open: Selection[] = [];
  /** The most steps that a field has had. Only a field with ".//" reaches further down than that. */
  private longestField = 0;
  /** The open selections that have such a field and no fault, by constraint. */
  private readonly searching = new Map<NestedScopes, Selection[]>();
  private readonly longKeys = new Map<string, string>();
  /** The key of the value on offer, once a field has wanted it. */
  private key: string | undefined = undefined;
  private readonly validator: Validator;
  private readonly keepsValues: boolean;

  constructor(validator: Validator) {
    this.validator = validator;
    this.keepsValues = validator.extensions.some((extension) => 'identified' in extension);
  }

  get isEmpty(): boolean {
    return this.open.length === 0;
  }

  /** Whether a field might lead to an element at this depth, or to its attributes. */
  mayReach(depth: number): boolean {
    return this.searching.size > 0 || this.firstFrom(depth - this.longestField) < this.open.length;
  }

  /** The one selection of the element at `depth` for a constraint, however many branches and scopes pick it. */
  of(scopes: NestedScopes, depth: number): Selection {
    const { open } = this;
    for (let i = open.length - 1, known = open[i]; known?.depth === depth; known = open[--i])
      if (known.scopes === scopes) return known;
    const selection = { scopes, depth, shared: undefined, exact: [], keys: [], texts: [], hasFault: false };
    const { longestField, hasFieldAtAnyDepth } = scopes.constraint.paths;
    open.push(selection);
    this.longestField = Math.max(this.longestField, longestField);
    if (hasFieldAtAnyDepth) addToGroup<NestedScopes, Selection>(this.searching, scopes, selection);
    return selection;
  }

  /** Removes and returns those of the element that ends at `depth`, if it has any. */
  take(depth: number): Selection[] | undefined {
    const first = this.firstFrom(depth);
    if (first === this.open.length) return undefined;
    for (const list of this.searching.values()) if (list.at(-1)?.depth === depth) list.pop();
    return this.open.splice(first);
  }

  /** Gives an element or attribute to every field that leads to it. */
  offer(
    frame: ValidationFrame,
    attribute: ExpandedName | undefined,
    value: ValidatedValue | undefined,
  ): void {
    const { open } = this;
    const nearDepth = frame.depth - this.longestField;
    this.key = undefined;
    for (const [scopes, list] of this.searching) {
      // The far ones of a constraint all take it, or none does. Each can take only so many before it has a fault.
      const [outermost] = list;
      if (!outermost || outermost.depth >= nearDepth || !this.offerTo(outermost, frame, attribute, value))
        continue;
      for (const each of list.slice(1))
        if (each.depth < nearDepth) this.offerTo(each, frame, attribute, value);
      this.searching.set(
        scopes,
        list.filter(({ hasFault }) => !hasFault),
      );
    }
    for (let i = this.firstFrom(nearDepth), near = open[i]; near; near = open[++i])
      this.offerTo(near, frame, attribute, value);
  }

  reportField(selection: Selection, field: IdentityField, clause: string, problem: string): void {
    if (selection.hasFault) return;
    selection.hasFault = true;
    const { category, local } = selection.scopes.constraint;
    this.validator.report(
      `cvc-identity-constraint.${clause}`,
      `the field ${quote(field.text)} of the ${category} ${quote(local)} ${problem}`,
    );
  }

  /** The index of the first selection that is at least this deep. */
  private firstFrom(depth: number): number {
    const { open } = this;
    let first = open.length;
    while (first > 0 && open[first - 1]!.depth >= depth) first--;
    return first;
  }

  /** Returns whether a field leads to the node. */
  private offerTo(
    selection: Selection,
    frame: ValidationFrame,
    attribute: ExpandedName | undefined,
    value: ValidatedValue | undefined,
  ): boolean {
    const { scopes, keys, depth } = selection;
    const { constraint } = scopes;
    let isWanted = false;
    let index = -1;
    for (const field of constraint.paths.fields) {
      index++;
      if (!leadsToNode(field, depth, frame, attribute)) continue;
      isWanted = true;
      if (value?.isValid === false) selection.hasFault = true;
      else if (keys[index] !== undefined)
        this.reportField(selection, field, '3', 'matches more than one element or attribute');
      else if (!attribute && frame.element?.isNillable && constraint.category === 'key')
        this.reportField(selection, field, '4.2.3', 'is nillable');
      else if (value?.datatype) {
        keys[index] = this.key ??= this.shorten(value.datatype.key(value.text, value.context));
        selection.texts[index] = value.text;
        if (this.keepsValues)
          (selection.values ??= [])[index] = {
            key: value.datatype.key(value.text, value.context),
            datatype: value.datatype,
          };
      } else if (frame.isNil && frame.type?.datatype) keys[index] = null;
      else this.reportField(selection, field, '3', 'has no simple type');
    }
    return isWanted;
  }

  private shorten(key: string): string {
    if (key.length <= LONG_KEY) return key;
    let short = this.longKeys.get(key);
    // No key starts with this character, since XML 1.0 and 1.1 cannot hold it.
    if (short === undefined) this.longKeys.set(detach(key), (short = `\uFFFF${this.longKeys.size}`));
    return short;
  }
}
