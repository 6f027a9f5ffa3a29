import type { Change } from './diff.js';

type Mark = 'safe' | 'xsi:type' | 'undecided' | 'breaking';

function markOf({ breaking, undecided, onlyXsiType }: Change): Mark {
  if (undecided) return 'undecided';
  if (!breaking) return 'safe';
  return onlyXsiType ? 'xsi:type' : 'breaking';
}

function summaryOf(changes: readonly Change[]): string[] {
  const count = (mark: Mark): number => changes.filter((change) => markOf(change) === mark).length;
  const breaking = changes.length - count('safe');
  const [undecided, renames] = [count('undecided'), count('xsi:type')];
  return [
    `${changes.length} change${changes.length === 1 ? '' : 's'}, ${breaking || 'none'} breaking.`,
    ...(undecided ? [`  ${undecided} undecided: not shown to be safe, and so counted as breaking.`] : []),
    ...(renames
      ? [
          `  ${renames} xsi:type: breaking only for documents that spell out a type's name. Allow renames to pass them.`,
        ]
      : []),
  ];
}

function lineOf(mark: Mark, text: string): string {
  return `  ${mark.padEnd('undecided'.length)}  ${text}`;
}

/** The changes as text for a person: grouped by component, with a summary at the end. */
export function formatChanges(changes: readonly Change[]): string {
  if (changes.length === 0) return 'No changes.\n';
  const lines: string[] = [];
  // New components need no heading each, so they are listed together.
  const additions: string[] = [];
  let heading: string | undefined;
  for (const change of changes) {
    const { component, message, breaking, added } = change;
    if (added && !breaking) {
      additions.push(lineOf('safe', component));
      continue;
    }
    if (component !== heading) lines.push(component);
    heading = component;
    lines.push(lineOf(markOf(change), message));
  }
  if (additions.length) lines.push('added');
  return `${[...lines, ...additions, '', ...summaryOf(changes)].join('\n')}\n`;
}
