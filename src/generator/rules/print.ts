// Prints a rule set as one module. It is all data: an object for each pattern, rule and assertion, and a line for each
// expression.
import {
  type Code,
  code,
  fitsOneLine,
  identifier,
  indent,
  join,
  literal,
  nothing,
} from '../../../templates/code.js';
import { docComment } from '../../../templates/comment.js';
import { header, importAll, PURE } from '../../../templates/module.js';
import { statement } from '../../../templates/statement.js';
import type { RulesDefinition } from '../../runtime/schematron/definition.js';
import type { Extension, PrintedFile, SourceOptions } from '../print/source.js';
import { runtimeModule } from '../print/specifiers.js';

export const RULES_ENTRY = 'xsd-pastor/codegen/v1/schematron';
/** In the heading of a module of rules, which tells it from one of classes. */
export const RULES_MARK = code`// Schematron rules.`;

/** The keys whose empty lists say something, or are required. */
const ALWAYS_PRINTED = ['patterns', 'rules', 'assertions', 'message', 'parameters'];
/** The keys whose lists have a line for each item. */
const TALL = ['prefixes', 'variables', 'documents'];

const isList: (value: unknown) => value is readonly unknown[] = Array.isArray;

function oneToALine(items: readonly Code[]): Code {
  return code`\n${indent(join(items, code`,\n`))},\n`;
}

function printObject(object: object): Code {
  const members = Object.entries(object)
    .filter(
      ([key, value]) =>
        value !== undefined && !(isList(value) && value.length === 0 && !ALWAYS_PRINTED.includes(key)),
    )
    .map(([key, value]) => code`${identifier(key)}: ${printValue(value, TALL.includes(key))}`);
  return fitsOneLine(members) ? code`{ ${join(members, code`, `)} }` : code`{${oneToALine(members)}}`;
}

function printValue(value: unknown, isTall = false): Code {
  if (typeof value === 'string' || typeof value === 'boolean') return literal(value);
  if (!isList(value)) return printObject(value ?? {});
  const items = value.map((item) => printValue(item));
  const hasObjects = typeof value[0] === 'object' && !isList(value[0]);
  return isTall || hasObjects ? code`[${oneToALine(items)}]` : code`[${join(items, code`, `)}]`;
}

function printFile(
  rules: RulesDefinition,
  module: string,
  extension: Extension,
  options: SourceOptions,
): PrintedFile {
  const path = `${module}.${extension}`;
  const doc = docComment([rules.title, 'Call `rules.validate`, or pass them in `checks`.']);
  const type = extension === 'js' ? nothing : code`: $.Rules`;
  // Prettier would give each expression dozens of lines, and take longer than all else.
  const declaration =
    extension === 'd.ts'
      ? statement(code`export declare const rules${type};`, doc)
      : statement(
          code`export const rules${type} = ${PURE} $.rules(() => (${printObject(rules)}));`,
          code`${doc}// prettier-ignore\n`,
        );
  return {
    path,
    heading: [header(options.signed ? path : undefined), RULES_MARK],
    blocks: [[importAll(code`$`, runtimeModule(RULES_ENTRY, options), extension === 'd.ts')], [declaration]],
  };
}

export function printRules(rules: RulesDefinition, module: string, options: SourceOptions): PrintedFile[] {
  return options.extensions.map((extension) => printFile(rules, module, extension, options));
}
