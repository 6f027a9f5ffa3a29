// Identity-constraint Satisfied (XSD 1.0, 3.11.4), checked as the elements go by.
import type { IssueLocation } from '../../base/issue.js';
import { quote } from '../../base/wording.js';
import { anyURI, boolean, QName } from '../../datatypes/built-in.js';
import type { CompiledType } from '../../datatypes/compiled-type.js';
import { datatypeOf } from '../../datatypes/simple-type.js';
import type { ExpandedName } from '../../meta/name-table.js';
import type { Rule } from '../../meta/rule.js';
import type { RuleChecker, ValidatedValue } from '../../validate/extension.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { Validator } from '../../validate/validator.js';
import { detach } from '../../xml/characters.js';
import { splitExpandedName, XSI_NAMESPACE } from '../../xml/names.js';
import type { IdentityConstraint, IdentityField } from './constraints.js';
import { KeyTables, type KeyTable } from './key-tables.js';
import { passes, type Path } from './path.js';
import { leadsTo, selectorsOf, type Selectors } from './selectors.js';

/** A key reference that had no key yet when its element ended. */
interface PendingReference {
  readonly constraint: IdentityConstraint;
  readonly sequence: string;
  /** The texts of its fields. */
  readonly texts: readonly string[];
  readonly location: IssueLocation;
}

/** An open element that has constraints. */
interface ConstrainedElement {
  readonly depth: number;
  readonly selectors: Selectors;
  /** By the constraint's name. */
  readonly tables: Map<string, KeyTable>;
  readonly references: PendingReference[];
}

/** An open element that a selector has picked, and what its fields have found so far. */
interface Selection {
  readonly constraint: IdentityConstraint;
  readonly owner: ConstrainedElement;
  readonly depth: number;
  /** For each field, its value's key; `null` for a node that has no value. */
  readonly keys: (string | null | undefined)[];
  readonly texts: string[];
  /** Whether a fault was reported that a missing or doubled key would only repeat. */
  hasFault: boolean;
}

/** Every schema declares `xsi:nil` and its kin, so a field can match them. */
function instanceDatatype({ namespace, local }: ExpandedName): CompiledType | undefined {
  if (namespace !== XSI_NAMESPACE) return undefined;
  if (local === 'nil') return datatypeOf(boolean);
  return datatypeOf(local === 'type' ? QName : anyURI);
}

/** XSD 1.1 leaves out what a wildcard skips. 1.0 is silent, and schemas such as XCCDF rely on the same. */
function isSkipped(frame: ValidationFrame): boolean {
  return frame.type === undefined;
}

/** Whether a path's last step is for this attribute or, without one, for an element. */
function endsWith(path: Path, attribute: ExpandedName | undefined): boolean {
  return path.attribute && attribute ? passes(path.attribute, attribute) : !path.attribute && !attribute;
}

function describeTexts(texts: readonly string[]): string {
  return texts.map(quote).join(', ');
}

export class IdentityChecker implements RuleChecker {
  private readonly validator: Validator;
  private readonly owners: ConstrainedElement[] = [];
  private readonly selections: Selection[] = [];
  private readonly tables = new KeyTables();

  constructor(validator: Validator) {
    this.validator = validator;
  }

  start(rules: readonly Rule[], { depth }: ValidationFrame): void {
    const selectors = selectorsOf(rules);
    this.owners.push({ depth, selectors, tables: new Map(), references: [] });
    this.tables.countReferrer(selectors.referred, 1);
  }

  open(frame: ValidationFrame): void {
    if (isSkipped(frame)) return;
    for (const owner of this.owners) {
      for (const constraint of owner.selectors.select(owner.depth, frame) ?? []) {
        this.selections.push({ constraint, owner, depth: frame.depth, keys: [], texts: [], hasFault: false });
      }
    }
  }

  attribute(frame: ValidationFrame, name: ExpandedName, value: ValidatedValue): void {
    if (this.selections.length === 0 || isSkipped(frame)) return;
    const datatype = value.datatype ?? instanceDatatype(name);
    if (datatype || this.validator.xsdVersion === '1.0')
      this.offer(frame, name, datatype === value.datatype ? value : { ...value, datatype });
  }

  close(frame: ValidationFrame, value: ValidatedValue | undefined): void {
    const { selections, owners } = this;
    const { depth } = frame;
    if (selections.length > 0 && !isSkipped(frame)) this.offer(frame, undefined, value);
    let first = selections.length;
    while (selections[first - 1]?.depth === depth) first--;
    if (first < selections.length) for (const selection of selections.splice(first)) this.complete(selection);

    const owner = owners.at(-1)?.depth === depth ? owners.pop() : undefined;
    if (owner === undefined && !this.tables.hasAt(depth)) return;
    const tables = this.tables.take(depth, owner?.tables);
    if (owner !== undefined) {
      this.resolveReferences(owner, tables);
      this.tables.countReferrer(owner.selectors.referred, -1);
    }
    this.tables.handUp(depth, tables);
  }

  /** Gives an element or attribute to every field that leads to it. */
  private offer(
    frame: ValidationFrame,
    attribute: ExpandedName | undefined,
    value: ValidatedValue | undefined,
  ): void {
    let key: string | undefined;
    for (const selection of this.selections) {
      const { constraint, keys, depth } = selection;
      let index = -1;
      for (const field of constraint.paths.fields) {
        index++;
        if (!field.paths.some((path) => endsWith(path, attribute) && leadsTo(path, depth, frame))) continue;
        if (value?.isValid === false) selection.hasFault = true;
        else if (keys[index] !== undefined)
          this.reportField(selection, field, '3', 'matches more than one element or attribute');
        else if (!attribute && frame.element?.isNillable && constraint.category === 'key')
          this.reportField(selection, field, '4.2.3', 'is nillable');
        else if (value?.datatype) {
          keys[index] = key ??= value.datatype.key(value.text, value.context);
          selection.texts[index] = value.text;
        } else if (frame.isNil && frame.type?.datatype) keys[index] = null;
        else this.reportField(selection, field, '3', 'has no simple type');
      }
    }
  }

  private reportField(selection: Selection, field: IdentityField, clause: string, problem: string): void {
    if (selection.hasFault) return;
    selection.hasFault = true;
    const { category, local } = selection.constraint;
    this.validator.report(
      `cvc-identity-constraint.${clause}`,
      `the field ${quote(field.text)} of the ${category} ${quote(local)} ${problem}`,
    );
  }

  /** A selected element ends. */
  private complete(selection: Selection): void {
    const { validator } = this;
    const { constraint, owner, keys, texts } = selection;
    const { category, tableName } = constraint;
    const missing = constraint.paths.fields.find((_, index) => typeof keys[index] !== 'string');
    if (missing && category === 'key' && !this.hasJustReportedContent())
      this.reportField(selection, missing, '4.2.1', 'is missing');
    if (missing || selection.hasFault) return;

    // No key holds this character, since XML cannot.
    const sequence = detach(keys.join('\0'));
    const table = owner.tables.get(tableName);
    if (category === 'keyref') {
      if (!table?.has(sequence))
        owner.references.push({
          constraint,
          sequence,
          texts: texts.map(detach),
          location: validator.locate(),
        });
    } else if (table === undefined) owner.tables.set(tableName, new Set([sequence]));
    else if (!table.has(sequence)) table.add(sequence);
    else {
      validator.report(
        `cvc-identity-constraint.4.${category === 'key' ? '2.2' : '1'}`,
        `${describeTexts(texts)} is used twice, but must be unique by ${quote(constraint.local)}`,
      );
    }
  }

  /** A fault in the element's own attributes or children has most likely said already that a field is missing. */
  private hasJustReportedContent(): boolean {
    const { issues, frame } = this.validator;
    const last = issues.at(-1);
    return (
      last !== undefined &&
      last.code.startsWith('cvc-complex-type') &&
      `${last.path}/`.startsWith(`${frame.path}/`)
    );
  }

  private resolveReferences({ references }: ConstrainedElement, tables: ReadonlyMap<string, KeyTable>): void {
    const { validator } = this;
    for (const { constraint, sequence, texts, location } of references) {
      const { tableName, local } = constraint;
      if (tables.get(tableName)?.has(sequence) || texts.some((text) => validator.ids.isDoubted(text)))
        continue;
      const [, keyName] = splitExpandedName(tableName);
      const message = `${describeTexts(texts)} matches no key of ${quote(keyName)}, as ${quote(local)} requires`;
      validator.reportAt(location, 'cvc-identity-constraint.4.3', message);
    }
  }
}
