// The value that generated rules export.
import { XmlError } from '../base/issue.js';
import { defaultLimits, resolveLimits, type Limits } from '../base/limits.js';
import { checkAgainst, isRecord, option } from '../base/option-table.js';
import { describeValue, listOf, quote } from '../base/wording.js';
import { validateOptions, type Check } from '../validate/options.js';
import type { WriteOptions } from '../write/options.js';
import type { XmlInput } from '../xml/decode.js';
import type { XPathNode } from '../xpath/tree/nodes.js';
import { ALL_PATTERNS, type PhaseDefinition, type RulesDefinition } from './definition.js';
import { readDocument } from './document.js';
import { documentRecorder, recordDocument, reportIssues } from './extension.js';
import { findIssues } from './find-issues.js';
import type { RuleIssue } from './issues.js';
import { Program } from './program.js';

export interface RulesOptions {
  /** The `id` of a phase, or `#ALL`. Default: the schema's `defaultPhase`, or else all patterns. */
  readonly phase?: string | undefined;
  /** Bounds on the work that one document can cause. */
  readonly limits?: Partial<Limits> | undefined;
}

/** An object of a global element's class, from any copy of the runtime. */
interface RootObject {
  toXml(options?: never): unknown;
}

/** A Schematron schema, ready to run. In the option `checks` it applies to reading, `validate()` and writing. */
export interface Rules extends Pick<Check, 'kind'> {
  /** @internal Standalone rules have a runtime of their own, and only `never` fits the `Check` of another copy. */
  readonly createExtension: never;
  /** The `id` of each phase. */
  readonly phases: readonly string[];
  /** What the rules find in a document or a root object, in document order. No XSD is consulted. */
  validate(this: void, input: XmlInput | RootObject, options?: RulesOptions): RuleIssue[];
  /** The same rules with another default phase, which is how `checks` is given one. */
  inPhase(this: void, phase: string): Rules;
}

const RULES_OPTIONS = {
  phase: /* @__PURE__ */ option<string>('a string', (value) => typeof value === 'string'),
  limits: validateOptions.limits,
};

/** Nothing stands for all patterns. Throws a `TypeError` for a phase that the rules lack. */
export function phaseOf(
  { phases = [], defaultPhase }: RulesDefinition,
  given = '#DEFAULT',
): PhaseDefinition | undefined {
  const id = given === '#DEFAULT' ? (defaultPhase ?? ALL_PATTERNS) : given;
  const phase = phases.find((each) => each.id === id);
  if (phase || id === ALL_PATTERNS) return phase;
  const known = listOf([...phases.map((each) => each.id), ALL_PATTERNS].map(quote));
  throw new TypeError(`the rules have no phase ${quote(id)}. Give ${known}`);
}

function isRootObject(input: XmlInput | RootObject): input is RootObject {
  return isRecord(input) && typeof input.toXml === 'function';
}

/** Throws `XmlError` if the object cannot be written at all. Its faults against the XSD are not the rules' concern. */
function documentOf(object: RootObject, limits: Limits, readsPrefixes: boolean): XPathNode {
  let document: XPathNode | undefined;
  const recorder = documentRecorder(readsPrefixes, (whole) => (document = whole));
  const options: WriteOptions = { checks: [recorder], limits, lenient: true, preserve: false };
  object.toXml(options as never); // See `RootObject`.
  if (!document) throw new TypeError(`rules take a document or a root object, not ${describeValue(object)}`);
  return document;
}

/** Nothing is built until the rules are first used. */
export function createRules(define: () => RulesDefinition): Rules {
  let known: RulesDefinition | undefined;
  const definition = (): RulesDefinition => (known ??= define());
  const programs = new Map<PhaseDefinition | undefined, Program>();

  function programOf(id: string | undefined): Program {
    const phase = phaseOf(definition(), id);
    const program = programs.get(phase) ?? new Program(definition(), phase);
    programs.set(phase, program);
    return program;
  }

  function validate(input: XmlInput | RootObject, phase: string | undefined, limits: Limits): RuleIssue[] {
    const program = programOf(phase);
    const { readsPrefixes = false } = definition();
    try {
      const document = isRootObject(input)
        ? documentOf(input, limits, readsPrefixes)
        : readDocument(input, limits, readsPrefixes);
      return findIssues(program, document, limits);
    } catch (error) {
      if (error instanceof XmlError) return error.issues.map((issue) => ({ ...issue, severity: 'error' }));
      throw error;
    }
  }

  function rulesIn(defaultPhase: string | undefined): Rules {
    const createExtension: Check['createExtension'] = (_, validator) =>
      recordDocument(validator, !!definition().readsPrefixes, (document) =>
        reportIssues(validator, findIssues(programOf(defaultPhase), document, validator.limits)),
      );
    return {
      kind: 'check',
      get phases() {
        return (definition().phases ?? []).map(({ id }) => id);
      },
      validate(input, options = {}) {
        checkAgainst(RULES_OPTIONS, options);
        return validate(input, options.phase ?? defaultPhase, resolveLimits(defaultLimits, options.limits));
      },
      inPhase(phase) {
        phaseOf(definition(), phase);
        return rulesIn(phase);
      },
      createExtension: createExtension as never, // See `Rules`.
    };
  }

  return rulesIn(undefined);
}
