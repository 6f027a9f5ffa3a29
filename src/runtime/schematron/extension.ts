// Rules as a part of the validator's run. They see the events before the validator does, as the receiver will: without
// defaults, and with whitespace. They run when the root has ended.
import { EventFilter } from '../features/plugins/event-filter.js';
import type { Extension } from '../validate/extension.js';
import type { Check } from '../validate/options.js';
import type { Validator } from '../validate/validator.js';
import { reportWarning } from '../validate/warnings.js';
import type { StartTag, XmlHandler } from '../xml/events.js';
import type { XPathNode } from '../xpath/tree/nodes.js';
import { DocumentBuilder } from './document.js';
import type { RuleIssue } from './issues.js';

class RecordingFilter extends EventFilter {
  private readonly validator: Validator;
  private readonly builder: DocumentBuilder;
  private readonly onDocument: (document: XPathNode) => void;

  constructor(
    next: XmlHandler,
    validator: Validator,
    readsPrefixes: boolean,
    onDocument: (document: XPathNode) => void,
  ) {
    super(next);
    this.validator = validator;
    this.builder = new DocumentBuilder(() => validator.source, readsPrefixes);
    this.onDocument = onDocument;
    if (validator.isWriting) this.builder.document.fieldPath = '';
  }

  override get wantsWhitespace(): boolean {
    return true;
  }

  override startElement(tag: StartTag): void {
    const { validator } = this;
    const element = this.builder.startElement(tag);
    this.next.startElement(tag);
    if (!validator.isWriting) return;
    element.fieldPath = validator.locate().fieldPath;
    for (const attribute of element.attributes)
      attribute.fieldPath = validator.locate(attribute.name).fieldPath;
  }

  override text(text: string): void {
    this.builder.text(text);
    this.next.text(text);
  }

  override endElement(): void {
    this.builder.endElement();
    this.next.endElement();
    if (this.builder.depth === 0) this.onDocument(this.builder.finish());
  }

  override comment(text: string): void {
    this.builder.comment(text);
    super.comment(text);
  }

  override instruction(target: string, data: string): void {
    this.builder.instruction(target, data);
    super.instruction(target, data);
  }
}

/** Hands the run's document to `onDocument`. */
export function recordDocument(
  validator: Validator,
  readsPrefixes: boolean,
  onDocument: (document: XPathNode) => void,
): Extension {
  return { filterEvents: (next) => new RecordingFilter(next, validator, readsPrefixes, onDocument) };
}

/** The same as a value for `checks`. */
export function documentRecorder(readsPrefixes: boolean, onDocument: (document: XPathNode) => void): Check {
  return {
    kind: 'check',
    createExtension: (_, validator) => recordDocument(validator, readsPrefixes, onDocument),
  };
}

/** Errors go first, since the message of an `XmlError` shows only its first issues. */
export function reportIssues(validator: Validator, issues: readonly RuleIssue[]): void {
  for (const { code, message, ...location } of issues)
    if (location.severity === 'error') validator.reportAt(location, code, message);
  for (const issue of issues) if (issue.severity !== 'error') reportWarning(validator, issue);
}
