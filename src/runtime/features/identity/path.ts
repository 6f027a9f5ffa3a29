// The subset of XPath that identity constraints use (XSD 1.0, 3.11.6).
import { Fault } from '../../base/fault.js';
import { quote } from '../../base/wording.js';
import { isNcName } from '../../xml/names.js';

/** A member that is absent matches anything. */
export interface NameTest {
  readonly namespace?: string;
  readonly local?: string;
}

export interface Path {
  /** Whether it starts with `.//`. */
  readonly atAnyDepth: boolean;
  /** Without the `.` steps. */
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

/** An axis, a prefix and a local name, all optional. */
const STEP = /^(?:(@|attribute\s*::)|child\s*::)?\s*(?:([^:]*):)?(.*)$/s;

/** The branches of a selector or field. `defaultNamespace` applies to element names without a prefix. */
export function parsePath(
  text: string,
  kind: 'selector' | 'field',
  resolvePrefix: (prefix: string) => string | undefined,
  defaultNamespace = '',
): Path[] | Fault {
  const fault = (reason: string): Fault =>
    new Fault(
      kind === 'selector' ? 'c-selector-xpath' : 'c-fields-xpaths',
      `the ${kind} ${quote(text)} ${reason}`,
    );
  const paths: Path[] = [];
  for (const branch of text.split('|')) {
    const rest = branch.replace(/^\s*\.\s*\/\//, '');
    const steps: NameTest[] = [];
    let attribute: NameTest | undefined;
    for (const step of rest.split('/').map((part) => part.trim())) {
      if (attribute) return fault('goes on after an attribute');
      if (step === '.') continue;
      const [, attributeAxis, prefix, local = ''] = STEP.exec(step) ?? [];
      if ((local !== '*' && !isNcName(local)) || (prefix !== undefined && !isNcName(prefix))) {
        return fault(
          `has the step ${quote(step)}. A step is a name, "*" or ".", and only a leading ".//" may skip levels`,
        );
      }
      if (attributeAxis && kind === 'selector') return fault('cannot select an attribute');
      let test: NameTest = { namespace: attributeAxis ? '' : defaultNamespace, local };
      if (prefix !== undefined) {
        const namespace = resolvePrefix(prefix);
        if (namespace === undefined) return fault(`uses the prefix ${quote(prefix)}, which is not declared`);
        test = local === '*' ? { namespace } : { namespace, local };
      } else if (local === '*') test = {};
      if (attributeAxis) attribute = test;
      else steps.push(test);
    }
    paths.push({ atAnyDepth: rest !== branch, steps, attribute });
  }
  return paths;
}

export function passes(
  test: NameTest,
  name: { readonly namespace: string; readonly local: string },
): boolean {
  return (test.local ?? name.local) === name.local && (test.namespace ?? name.namespace) === name.namespace;
}
