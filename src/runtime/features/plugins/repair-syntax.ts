import {
  booleanOption,
  checkAgainst,
  textsOption,
  wordOption,
  type OptionsOf,
} from '../../base/option-table.js';
import { quote } from '../../base/wording.js';
import type { Extension } from '../../validate/extension.js';
import type { XmlPlugin } from '../../validate/options.js';
import { findIllegalCharacter, SUBSTITUTES } from '../../xml/characters.js';
import { isNcName } from '../../xml/names.js';
import { declarationFault } from '../../xml/namespace-scope.js';
import type { Scanner } from '../../xml/scanner.js';
import type { SourceRepairer } from '../preserve/read.js';
import { repairSource } from './repaired-source.js';
import { illegalCharacterFilter, leadingSpaceFilter, type TextFilter } from './text-filters.js';

const repairSyntaxOptions = {
  /** The text of entities that documents use without declaring them, by name. See `htmlEntities`. */
  entities: /* @__PURE__ */ textsOption('texts'),
  /** The namespaces of prefixes that documents use without declaring them, by prefix. */
  prefixes: /* @__PURE__ */ textsOption('namespaces'),
  /** What becomes of a character that XML forbids, also as a reference. `replace` gives U+FFFD. */
  invalidCharacters: /* @__PURE__ */ wordOption(['drop', 'replace']),
  /** Lets whitespace come before the XML declaration. */
  leadingSpace: /* @__PURE__ */ booleanOption(),
};

export interface RepairSyntaxOptions extends OptionsOf<typeof repairSyntaxOptions> {}

const DOCUMENT_DEPTH = -1;

/** Reads text that is not quite XML, in the ways that the options name. */
export function repairSyntax(options: RepairSyntaxOptions): XmlPlugin {
  checkAgainst(repairSyntaxOptions, options);
  const texts = new Map(Object.entries(options.entities ?? {}).map(checkedEntity));
  const prefixes = Object.entries(options.prefixes ?? {}).map(checkedPrefix);
  const substitute = options.invalidCharacters ? SUBSTITUTES[options.invalidCharacters] : undefined;
  const { leadingSpace } = options;

  function prepareScanner({ entities, scope }: Scanner): void {
    for (const [prefix, namespace] of prefixes) scope.declare(DOCUMENT_DEPTH, prefix, namespace);
    const earlier = entities.repairReference;
    entities.repairReference = (name) => {
      // What the document declares goes first.
      const text = name.startsWith('#')
        ? substitute
        : entities.declared.has(name)
          ? undefined
          : texts.get(name);
      if (text !== undefined && text.length > name.length) entities.charge(text.length);
      return text ?? earlier?.(name);
    };
  }

  function createExtension(): Extension {
    const filters: TextFilter[] = [];
    if (substitute !== undefined) filters.push(illegalCharacterFilter(substitute));
    if (leadingSpace) filters.push(leadingSpaceFilter());
    return {
      prepareScanner,
      filterText: (chunk, isLast) => filters.reduce((text, filter) => filter(text, isLast), chunk),
    };
  }

  const plugin: SourceRepairer = { name: 'repairSyntax', createExtension, repairSource };
  return plugin;
}

function checkedEntity([name, text]: [string, string]): [string, string] {
  if (!isNcName(name)) throw new TypeError(`entities: ${quote(name)} is not a name. Leave out "&" and ";"`);
  if (findIllegalCharacter(text) >= 0)
    throw new TypeError(`entities: the text of ${quote(name)} has a character that XML cannot hold`);
  return [name, text];
}

function checkedPrefix([prefix, namespace]: [string, string]): [string, string] {
  const fault = isNcName(prefix)
    ? declarationFault(prefix, namespace, false)
    : `${quote(prefix)} is not a prefix. For a missing default namespace, use mapNamespaces`;
  if (fault !== undefined) throw new TypeError(`prefixes: ${fault}`);
  return [prefix, namespace];
}
