// The text of a Mermaid class diagram. Names enter it only through `escapeLabel`.
import { memo } from '../../model/collections.js';

export interface Box {
  readonly label: string;
  readonly stereotype: 'element' | 'abstract' | undefined;
  readonly rows: string[];
}

export type Arrow = { readonly from: Box; readonly to: Box } & (
  | { readonly kind: 'extension' | 'restriction' | 'type' }
  | { readonly kind: 'child'; readonly names: readonly string[]; readonly cardinality: string }
);

/** Mermaid reads Markdown and its own keywords in labels, so what could start either becomes an entity. */
function escapeLabel(words: string): string {
  const entity = (character: string): string => `#${character.codePointAt(0)};`;
  return (
    words
      // Punctuation, and the dot or hyphen that would start a Markdown list.
      .replace(/[^\p{L}\p{M}\p{N} .@[\]-]|(?<=^\d*)[.-]/gu, entity)
      // The colon before a type and the star of a cardinality are harmless, and easier to read as they are.
      .replace(/#58; /g, ': ')
      .replace(/\.\.#42;\]/g, '..*]')
      // Keywords that Mermaid finds anywhere in a line.
      .replace(/d(?=irection\s)|s(?=tyle.*#)|c(?=lassDef.*#)/g, entity)
  );
}

/** Keywords start with a small letter, so a plain name with a capital can be its own identifier. */
function identifierStemOf(label: string): string {
  const plain = label.replace(/[^A-Za-z0-9]/g, '').replace(/direction$/, 'Direction');
  const startsWithLetter = /^[A-Za-z]/.test(plain);
  const startsLikeDirection = /^(TB|BT|LR|RL)/i.test(plain);
  return startsWithLetter && !startsLikeDirection
    ? plain.charAt(0).toUpperCase() + plain.slice(1)
    : `T${plain}`;
}

/** Gives each box an identifier of its own. Those with the same stem are numbered in the order in which they ask. */
function identifierMaker(): (box: Box) => string {
  const counts = new Map<string, number>();
  return memo((box: Box) => {
    const stem = identifierStemOf(box.label);
    const count = (counts.get(stem) ?? 0) + 1;
    counts.set(stem, count);
    return count === 1 ? stem : `${stem}_${count}`;
  });
}

export function printDiagram(boxes: readonly Box[], arrows: readonly Arrow[]): string {
  const identifierOf = identifierMaker();
  const classes = boxes.flatMap((box) => {
    const id = identifierOf(box);
    const head = `class ${id}${id === box.label ? '' : `["${escapeLabel(box.label)}"]`}`;
    const body = [...(box.stereotype ? [`<<${box.stereotype}>>`] : []), ...box.rows.map(escapeLabel)];
    return body.length ? [`${head} {`, ...body.map((line) => `  ${line}`), '}'] : head;
  });
  const relations = arrows.map((arrow) => {
    const [from, to] = [identifierOf(arrow.from), identifierOf(arrow.to)];
    if (arrow.kind === 'child')
      return `${from} *-- "${arrow.cardinality}" ${to} : ${arrow.names.map(escapeLabel).join(', ')}`;
    if (arrow.kind === 'type') return `${from} ..> ${to}`;
    return `${to} <|-- ${from}${arrow.kind === 'restriction' ? ' : restricts' : ''}`;
  });
  return `classDiagram\n${['direction LR', ...classes, ...relations].map((line) => `  ${line}\n`).join('')}`;
}
