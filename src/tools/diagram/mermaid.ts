// The text of a Mermaid class diagram. Names enter it only through `text`.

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
function text(words: string): string {
  const entity = (character: string): string => `#${character.codePointAt(0)};`;
  return words
    .replace(/[^\p{L}\p{M}\p{N} .@[\]-]|(?<=^\d*)[.-]/gu, entity)
    .replace(/#58; /g, ': ')
    .replace(/\.\.#42;\]/g, '..*]')
    .replace(/d(?=irection\s)|s(?=tyle.*#)|c(?=lassDef.*#)/g, entity);
}

/** Keywords start with a small letter, so a plain name with a capital can be its own identifier. */
function identifiersFor(boxes: readonly Box[]): Map<Box, string> {
  const counts = new Map<string, number>();
  return new Map(
    boxes.map((box) => {
      const plain = box.label.replace(/[^A-Za-z0-9]/g, '').replace(/direction$/, 'Direction');
      const stem =
        /^[A-Za-z]/.test(plain) && !/^(TB|BT|LR|RL)/i.test(plain)
          ? plain[0]!.toUpperCase() + plain.slice(1)
          : `T${plain}`;
      const count = (counts.get(stem) ?? 0) + 1;
      counts.set(stem, count);
      return [box, count === 1 ? stem : `${stem}_${count}`];
    }),
  );
}

export function printDiagram(boxes: readonly Box[], arrows: readonly Arrow[]): string {
  const ids = identifiersFor(boxes);
  const classes = boxes.flatMap((box) => {
    const id = ids.get(box)!;
    const head = `class ${id}${id === box.label ? '' : `["${text(box.label)}"]`}`;
    const body = [...(box.stereotype ? [`<<${box.stereotype}>>`] : []), ...box.rows.map(text)];
    return body.length ? [`${head} {`, ...body.map((line) => `  ${line}`), '}'] : head;
  });
  const relations = arrows.map((arrow) => {
    const [from, to] = [ids.get(arrow.from)!, ids.get(arrow.to)!];
    if (arrow.kind === 'child')
      return `${from} *-- "${arrow.cardinality}" ${to} : ${arrow.names.map(text).join(', ')}`;
    if (arrow.kind === 'type') return `${from} ..> ${to}`;
    return `${to} <|-- ${from}${arrow.kind === 'restriction' ? ' : restricts' : ''}`;
  });
  return `classDiagram\n${['direction LR', ...classes, ...relations].map((line) => `  ${line}\n`).join('')}`;
}
