import type { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { expandedName, isNcName, splitPrefix } from '../xml/names.js';
import type { ReadContext } from './datatype.js';
import { unlessFault, wrongKind, type Codec, type Family } from './family.js';
import { nameProblem } from './name.js';
import { QName, toQName } from './qname.js';

function qNameProblem(text: string, context: ReadContext): string | undefined {
  const [prefix, local] = splitPrefix(text);
  if (prefix && !isNcName(prefix)) return nameProblem(prefix);
  if (!isNcName(local)) return nameProblem(local);
  const isUndeclared = prefix !== '' && context.resolvePrefix(prefix) === undefined;
  return isUndeclared ? `the prefix ${quote(prefix)} is not declared` : undefined;
}

function key(text: string, context: ReadContext): string {
  const [prefix, local] = splitPrefix(text);
  return expandedName(context.resolvePrefix(prefix) ?? '', local);
}

function asQName(value: unknown): QName | Fault {
  return value instanceof QName && isNcName(value.local)
    ? value
    : wrongKind(value, 'a QName with a valid local name');
}

function coerce(init: unknown): QName | Fault {
  return toQName(init) ?? wrongKind(init, 'a QName, "{namespace}local" or "local"');
}

const codec: Codec = {
  kind: 'QName',
  read(text, context) {
    const [prefix, local] = splitPrefix(text);
    return new QName(context.resolvePrefix(prefix) ?? '', local, prefix);
  },
  write: (value, context) =>
    unlessFault(asQName(value), (name) => {
      const prefix = context.prefixFor(name);
      return prefix ? `${prefix}:${name.local}` : name.local;
    }),
  coerce,
  toJson: (value) => unlessFault(asQName(value), String),
  fromJson: coerce,
};

function family(primitive: string, findProblem: typeof qNameProblem): Family {
  return {
    primitive,
    codec,
    contextual: true,
    test: (text, context) => !findProblem(text, context),
    explain: findProblem,
    key,
  };
}

export const qNameFamily = /* @__PURE__ */ family('QName', qNameProblem);

export const notationFamily = /* @__PURE__ */ family(
  'NOTATION',
  (text, context) =>
    qNameProblem(text, context) ??
    (context.isNotation(key(text, context)) ? undefined : 'the schema declares no such notation'),
);
