// For `preserve`: a document's text with just those changes that the plugins make. That text is what is preserved, so
// comments and layout stay, and what is written needs no plugin to be read.
import { TextReader } from '../../read/text-reader.js';
import type { Extension } from '../../validate/extension.js';
import type { XmlPlugin } from '../../validate/options.js';
import { characterReference } from '../../xml/escape.js';
import type { SourceRepairer } from '../preserve/read.js';
import { SourceEditor } from './source-editor.js';
import { SourceTracker } from './source-tracker.js';

/** A reference, or markup in which there are none. */
const REFERENCE = /<!--.*?-->|<!\[CDATA\[.*?]]>|<\?.*?\?>|&([^\s&;<]+);/gs;

export const repairSource: SourceRepairer['repairSource'] = (setup, input) => {
  const references = new Map<string, string>();
  const notesReferences: Extension = {
    prepareScanner({ entities }) {
      const { repairReference } = entities;
      entities.repairReference = (name) => {
        const text = repairReference?.(name);
        if (text !== undefined) references.set(name, text.replace(/[<>&"'\t\n\r]/g, characterReference));
        return text;
      };
    },
  };
  const editor: SourceEditor = new SourceEditor(() => reader.validator);
  const tracker: XmlPlugin = {
    name: 'preserve',
    createExtension: () => ({
      // With this hook it stays ahead of `mapNamespaces`, and so sees the events as the text has them.
      mapNamespace: (namespace) => namespace,
      filterEvents: (next) => new SourceTracker(next, () => reader.validator.source, editor),
    }),
  };
  const reader: TextReader = new TextReader({
    ...setup,
    options: { ...setup.options, plugins: [tracker, ...(setup.options.plugins ?? [])], checks: undefined },
    result: 'records',
    extensions: [notesReferences, editor],
  });
  const given = reader.read(input, true);
  reader.validator.throwIfFailed();

  let text = editor.applyTo(given);
  if (references.size > 0)
    text = text.replace(REFERENCE, (whole, name: string) => references.get(name) ?? whole);
  return { text, decoder: reader.decoder };
};
