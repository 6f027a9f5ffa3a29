// Identity-constraint Satisfied (XSD 1.0, 3.11.4), checked as the elements go by.
import { anyURI, boolean, QName } from '../../datatypes/built-in.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { datatypeOf } from '../../datatypes/simple-type.js';
import type { Frame } from '../../validate/frame.js';
import type { Named } from '../../validate/messages.js';
import type { Judged, Observer } from '../../validate/rule.js';
import type { Place, Validator } from '../../validate/validator.js';
import { quote } from '../../base/wording.js';
import { detach } from '../../xml/characters.js';
import { splitExpandedName, XSI_NAMESPACE } from '../../xml/names.js';
import type { IdentityConstraint } from './constraints.js';
import { passes } from './path.js';
import { leadsTo, selectorsOf, type Selectors } from './selectors.js';

/** Key sequences. */
type Table = Set<string>;

/** The tables of an element's children, joined. A sequence that two of them have identifies neither's element. */
interface Risen {
  table: Table;
  readonly conflicts: string[];
}

interface Reference {
  readonly constraint: IdentityConstraint;
  readonly sequence: string;
  readonly shown: string;
  readonly place: Place;
}

/** An open element that has constraints. */
interface Scope {
  readonly depth: number;
  readonly selectors: Selectors;
  /** By the constraint's name. */
  readonly tables: Map<string, Table>;
  readonly references: Reference[];
}

/** An open element that a selector has picked, and what its fields have found so far. */
interface Selection {
  readonly constraint: IdentityConstraint;
  readonly scope: Scope;
  readonly depth: number;
  /** For each field, its value's key; `null` for a node that has no value. */
  readonly keys: (string | null | undefined)[];
  readonly texts: string[];
  /** Whether a fault was reported that a missing or doubled key would only repeat. */
  isSpoilt: boolean;
}

/** Every schema declares `xsi:nil` and its kin, so a field can match them. */
function instanceDatatype({ namespace, local }: Named): Datatype | undefined {
  if (namespace !== XSI_NAMESPACE) return undefined;
  return datatypeOf(local === 'nil' ? boolean : local === 'type' ? QName : anyURI);
}

export class Tracker implements Observer {
  private readonly validator: Validator;
  private readonly scopes: Scope[] = [];
  private readonly selections: Selection[] = [];
  /** By depth: the tables that have come up from the open element's children. */
  private readonly risen: (Map<string, Risen> | undefined)[] = [];
  /** For each key's name, how many open scopes refer to it. Other tables need not outlive their scope. */
  private readonly wanted = new Map<string, number>();

  constructor(validator: Validator) {
    this.validator = validator;
  }

  enter({ depth, element }: Frame): void {
    if (this.scopes.at(-1)?.depth === depth) return;
    const selectors = selectorsOf(element!);
    this.scopes.push({ depth, selectors, tables: new Map(), references: [] });
    for (const name of selectors.referred) this.wanted.set(name, (this.wanted.get(name) ?? 0) + 1);
  }

  open(frame: Frame): void {
    if (this.isUnseen(frame)) return;
    for (const scope of this.scopes) {
      for (const constraint of scope.selectors.select(scope.depth, frame) ?? []) {
        this.selections.push({ constraint, scope, depth: frame.depth, keys: [], texts: [], isSpoilt: false });
      }
    }
  }

  attribute(frame: Frame, name: Named, value: Judged): void {
    if (this.selections.length === 0 || this.isUnseen(frame)) return;
    const datatype = value.datatype ?? instanceDatatype(name);
    if (datatype || this.validator.xsdVersion === '1.0')
      this.offer(frame, name, datatype === value.datatype ? value : { ...value, datatype });
  }

  close(frame: Frame, value: Judged | undefined): void {
    const { selections, scopes } = this;
    if (selections.length > 0 && !this.isUnseen(frame)) this.offer(frame, undefined, value);
    let first = selections.length;
    while (selections[first - 1]?.depth === frame.depth) first--;
    if (first < selections.length) for (const selection of selections.splice(first)) this.complete(selection);
    const scope = scopes.at(-1)?.depth === frame.depth ? scopes.pop() : undefined;
    if (scope !== undefined || this.risen[frame.depth] !== undefined) this.leave(frame.depth, scope);
  }

  /** XSD 1.1 leaves out what a wildcard skips. 1.0 is silent, and schemas such as XCCDF rely on the same. */
  private isUnseen(frame: Frame): boolean {
    return frame.type === undefined;
  }

  /** Gives an element or attribute to every field that leads to it. */
  private offer(frame: Frame, name: Named | undefined, value: Judged | undefined): void {
    let key: string | undefined;
    for (const selection of this.selections) {
      const { fields } = selection.constraint.paths;
      for (let index = 0; index < fields.length; index++) {
        const isMatch = fields[index]!.some(
          (path) =>
            (path.attribute && name ? passes(path.attribute, name) : !path.attribute && !name) &&
            leadsTo(path, selection.depth, frame),
        );
        if (!isMatch) continue;
        if (value?.isValid === false) selection.isSpoilt = true;
        else if (selection.keys[index] !== undefined)
          this.spoil(selection, index, '3', 'matches more than one element or attribute');
        else if (!name && frame.element?.isNillable && selection.constraint.category === 'key')
          this.spoil(selection, index, '4.2.3', 'is nillable');
        else if (value?.datatype) {
          selection.keys[index] = key ??= value.datatype.key(value.text, value.context);
          selection.texts[index] = value.text;
        } else if (frame.isNil && frame.type!.datatype) selection.keys[index] = null;
        else this.spoil(selection, index, '3', 'has no simple type');
      }
    }
  }

  private spoil(selection: Selection, index: number, clause: string, problem: string): void {
    const { category, local, definition } = selection.constraint;
    if (!selection.isSpoilt)
      this.validator.report(
        `cvc-identity-constraint.${clause}`,
        `the field ${quote(definition.fields[index]!)} of the ${category} ${quote(local)} ${problem}`,
      );
    selection.isSpoilt = true;
  }

  private complete(selection: Selection): void {
    const { constraint, scope, keys, texts } = selection;
    const { category, definition } = constraint;
    const missing = definition.fields.findIndex((_, index) => typeof keys[index] !== 'string');
    if (missing >= 0 && category === 'key') {
      // A fault in the element's own attributes or children has most likely said so already.
      const { issues, frame } = this.validator;
      const last = issues.at(-1);
      if (last?.code.startsWith('cvc-complex-type') && `${last.path}/`.startsWith(`${frame.path}/`)) return;
      this.spoil(selection, missing, '4.2.1', 'is missing');
    }
    if (missing >= 0 || selection.isSpoilt) return;
    // No key holds this character, since XML cannot.
    const sequence = detach(keys.join('\0'));
    const shown = (): string => texts.map(quote).join(', ');
    if (category === 'keyref') {
      if (!scope.tables.get(definition.refer!)?.has(sequence))
        scope.references.push({ constraint, sequence, shown: shown(), place: this.validator.place() });
      return;
    }
    let table = scope.tables.get(definition.name);
    if (table === undefined) scope.tables.set(definition.name, (table = new Set()));
    if (!table.has(sequence)) table.add(sequence);
    else
      this.validator.report(
        `cvc-identity-constraint.4.${category === 'key' ? '2.2' : '1'}`,
        `${shown()} is used twice, but must be unique by ${quote(constraint.local)}`,
      );
  }

  /** Resolves an element's key references, and hands its tables up (3.11.5). Its own keys outrank its descendants'. */
  private leave(depth: number, scope: Scope | undefined): void {
    const { wanted, risen } = this;
    const tables = new Map<string, Table>();
    for (const [name, { table, conflicts }] of risen[depth] ?? []) {
      for (const sequence of conflicts) table.delete(sequence);
      tables.set(name, table);
    }
    risen[depth] = undefined;
    for (const [name, own] of scope?.tables ?? []) {
      const table = tables.get(name);
      if (table === undefined) tables.set(name, own);
      else for (const sequence of own) table.add(sequence);
    }
    for (const { constraint, sequence, shown, place } of scope?.references ?? []) {
      const refer = constraint.definition.refer!;
      if (tables.get(refer)?.has(sequence)) continue;
      if (shown.split(', ').some((text) => this.validator.ids.doubted?.has(text))) continue;
      const message = `${shown} matches no key of ${quote(splitExpandedName(refer)[1])}, as ${quote(constraint.local)} requires`;
      this.validator.reportAt(place, 'cvc-identity-constraint.4.3', message);
    }
    for (const name of scope?.selectors.referred ?? []) wanted.set(name, wanted.get(name)! - 1);
    for (const [name, table] of tables) if (wanted.get(name)) this.raise(depth - 1, name, table);
  }

  /** The smaller table goes into the larger, which keeps the work near linear. */
  private raise(depth: number, name: string, table: Table): void {
    const tables = (this.risen[depth] ??= new Map<string, Risen>());
    const risen = tables.get(name);
    if (risen === undefined) return void tables.set(name, { table, conflicts: [] });
    const [small, large] = risen.table.size < table.size ? [risen.table, table] : [table, risen.table];
    for (const sequence of small) {
      if (large.has(sequence)) risen.conflicts.push(sequence);
      else large.add(sequence);
    }
    risen.table = large;
  }
}
