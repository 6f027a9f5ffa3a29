// Identity-constraint Satisfied (XSD 1.0, 3.11.4), checked as the elements go by.
import { addToGroup } from '../../base/groups.js';
import { quote } from '../../base/wording.js';
import { anyURI, boolean, QName } from '../../datatypes/built-in.js';
import type { CompiledType } from '../../datatypes/compiled-type.js';
import { datatypeOf } from '../../datatypes/simple-type.js';
import type { ExpandedName } from '../../meta/name-table.js';
import type { Rule } from '../../meta/rule.js';
import type {
  IdentifiedElement,
  RuleChecker,
  UsualElement,
  ValidatedValue,
} from '../../validate/extension.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { Validator } from '../../validate/validator.js';
import { detach } from '../../xml/characters.js';
import { splitExpandedName, XSI_NAMESPACE } from '../../xml/names.js';
import type { IdentityConstraint } from './constraints.js';
import { addOwnKeys, KeyTables, type KeyTable } from './key-tables.js';
import { NestedScopes, type Scope } from './scopes.js';
import { Selections, type Selection } from './selections.js';
import { selectorsOf, type Selectors } from './selectors.js';

/** More of a field's text than a message shows. */
const KEPT_LENGTH = 100;

/** An open element that has constraints. */
interface ConstrainedElement {
  readonly depth: number;
  readonly selectors: Selectors;
  /** Whether no element around it has the same list of constraints. */
  readonly isOutermost: boolean;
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

function describeTexts(texts: readonly string[]): string {
  return texts.map(quote).join(', ');
}

export class IdentityChecker implements RuleChecker {
  private readonly validator: Validator;
  private readonly owners: ConstrainedElement[] = [];
  private innermostDepth = 0;
  /** Those of the owners, each once. */
  private readonly selectors: Selectors[] = [];
  /** By the constraint's name, and by the name of the table that it fills or looks in. */
  private readonly scopes = new Map<string, NestedScopes>();
  private readonly tableUsers = new Map<string, NestedScopes[]>();
  private readonly selections: Selections;
  private readonly tables = new KeyTables((name, sequence) => {
    for (const scopes of this.tableUsers.get(name) ?? []) scopes.noteDropped(sequence);
  });

  constructor(validator: Validator) {
    this.validator = validator;
    this.selections = new Selections(validator);
  }

  start(rules: readonly Rule[], { depth, ordinal }: ValidationFrame): void {
    const selectors = selectorsOf(rules);
    const isOutermost = !this.selectors.includes(selectors);
    if (isOutermost) this.selectors.push(selectors);
    this.owners.push({ depth, selectors, isOutermost });
    this.innermostDepth = depth;
    for (const constraint of selectors.constraints) this.scopesOf(constraint).enter(depth, ordinal);
    this.tables.countReferrer(selectors.referred, 1);
  }

  ignores({ element }: UsualElement, depth: number): boolean {
    if (element === undefined) return false;
    const distance = depth - this.innermostDepth;
    for (const selectors of this.selectors) if (selectors.maySelect(element.local, distance)) return false;
    return !this.selections.mayReach(depth);
  }

  open(frame: ValidationFrame): void {
    if (isSkipped(frame)) return;
    for (const selectors of this.selectors) {
      for (const [constraint, { steps, atAnyDepth }] of selectors.endingAt(frame) ?? []) {
        const scopes = this.scopesOf(constraint);
        const from = frame.depth - steps.length;
        const scope = scopes.upTo(from);
        if (scope === undefined || (!atAnyDepth && scope.depth < from)) continue;
        const selection = this.selections.of(scopes, frame.depth);
        if (atAnyDepth) {
          if (scope.level > (selection.shared?.level ?? -1)) selection.shared = scope;
        } else if (!selection.exact.includes(scope)) selection.exact.push(scope);
      }
    }
  }

  attribute(frame: ValidationFrame, name: ExpandedName, value: ValidatedValue): void {
    if (this.selections.isEmpty || isSkipped(frame)) return;
    const datatype = value.datatype ?? instanceDatatype(name);
    if (datatype || this.validator.xsdVersion === '1.0')
      this.selections.offer(frame, name, datatype === value.datatype ? value : { ...value, datatype });
  }

  close(frame: ValidationFrame, value: ValidatedValue | undefined): void {
    const { selections, owners, tables } = this;
    const { depth } = frame;
    if (!selections.isEmpty && !isSkipped(frame)) selections.offer(frame, undefined, value);
    for (const selection of selections.take(depth) ?? []) this.complete(selection);

    const owner = owners.at(-1)?.depth === depth ? owners.pop() : undefined;
    if (owner !== undefined) this.closeOwner(owner);
    else if (tables.hasAt(depth)) tables.handUp(depth, tables.take(depth));
  }

  private scopesOf(constraint: IdentityConstraint): NestedScopes {
    let scopes = this.scopes.get(constraint.definition.name);
    if (scopes === undefined) {
      this.scopes.set(constraint.definition.name, (scopes = new NestedScopes(constraint)));
      addToGroup(this.tableUsers, constraint.tableName, scopes);
    }
    return scopes;
  }

  private closeOwner({ depth, selectors, isOutermost }: ConstrainedElement): void {
    const tables = this.tables.take(depth);
    const own = selectors.constraints.map((constraint) => this.scopesOf(constraint));
    for (const { constraint, open } of own) {
      const keys = open.at(-1)?.keys;
      if (keys !== undefined) addOwnKeys(tables, constraint.tableName, keys);
    }
    for (const scopes of own) {
      this.resolveReferences(scopes, tables.get(scopes.constraint.tableName));
      scopes.leave();
    }
    if (isOutermost) this.selectors.pop();
    this.innermostDepth = this.owners.at(-1)?.depth ?? 0;
    this.tables.countReferrer(selectors.referred, -1);
    this.tables.handUp(depth, tables);
  }

  /** A selected element ends. */
  private complete(selection: Selection): void {
    const { scopes, keys, texts, shared, exact } = selection;
    const { constraint } = scopes;
    const { category } = constraint;
    const missing = constraint.paths.fields.find((_, index) => typeof keys[index] !== 'string');
    if (missing && category === 'key' && this.validator.isReporting && !this.hasJustReportedContent())
      this.selections.reportField(selection, missing, '4.2.1', 'is missing');
    if (missing || selection.hasFault) return;
    if (selection.values) this.announce(selection, selection.values);

    // No key holds this character, since XML cannot.
    const joined = keys.join('\0');
    // Several keys are a new text already, and one that is not detached is quicker to compare.
    const sequence = keys.length > 1 ? joined : detach(joined);
    if (category === 'keyref') {
      if (shared) this.refer(selection, sequence, shared, shared.level > 0);
      for (const scope of exact)
        if (scope.level > (shared?.level ?? -1)) this.refer(selection, sequence, scope, false);
    } else if (!scopes.addKey(selection, sequence)) {
      this.validator.report(
        `cvc-identity-constraint.4.${category === 'key' ? '2.2' : '1'}`,
        `${describeTexts(texts)} is used twice, but must be unique by ${quote(constraint.local)}`,
        undefined,
        undefined,
        { mismatch: { found: texts.join(', '), expected: constraint.local } },
      );
    }
  }

  private announce({ scopes, shared, exact }: Selection, values: IdentifiedElement['values']): void {
    const { frame, extensions } = this.validator;
    const scope = Math.max(shared?.ordinal ?? 0, ...exact.map(({ ordinal }) => ordinal));
    const element = { name: scopes.constraint.definition.name, frame, scope, values };
    for (const extension of extensions) extension.identified?.(element);
  }

  /** Keeps a reference for the end of its scope, unless that element has the key by now and no other needs it. */
  private refer({ scopes, texts }: Selection, sequence: string, scope: Scope, isShared: boolean): void {
    const keyScopes = this.scopes.get(scopes.constraint.tableName);
    const keyScope = keyScopes?.open.at(-1);
    if (!isShared && keyScope?.depth === scope.depth && keyScopes?.hasKey(keyScope, sequence)) return;
    scope.references.push({
      sequence,
      texts: texts.map((text) => detach(text.slice(0, KEPT_LENGTH))),
      location: this.validator.locate(),
      sharedFrom: isShared ? scope.ordinal : undefined,
    });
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

  private resolveReferences(scopes: NestedScopes, table: KeyTable | undefined): void {
    const { validator } = this;
    const { constraint } = scopes;
    for (const reference of scopes.open.at(-1)?.references ?? []) {
      const { sequence, texts, location } = reference;
      if (table?.has(sequence)) scopes.noteResolved(reference);
      else if (validator.isReporting && !texts.some((text) => validator.ids.isDoubted(text))) {
        const [, keyName] = splitExpandedName(constraint.tableName);
        const message = `${describeTexts(texts)} matches no key of ${quote(keyName)}, as ${quote(constraint.local)} requires`;
        validator.reportAt(location, 'cvc-identity-constraint.4.3', message, {
          found: texts.join(', '),
          expected: keyName,
        });
      }
    }
  }
}
