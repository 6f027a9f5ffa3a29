import type { Change } from './diff.js';

function markOf({ breaking, undecided, onlyXsiType }: Change): string {
  return undecided ? 'undecided' : !breaking ? 'safe' : onlyXsiType ? 'xsi:type' : 'breaking';
}

function summaryOf(changes: readonly Change[]): string[] {
  const count = (mark: string): number => changes.filter((change) => markOf(change) === mark).length;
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

/** The changes as text for a person: grouped by component, with a summary at the end. */
export function formatChanges(changes: readonly Change[]): string {
  if (changes.length === 0) return 'No changes.\n';
  const isNew = ({ message, breaking }: Change): boolean => message === 'added' && !breaking;
  const others = changes.filter((change) => !isNew(change));
  const lines = others.flatMap((change, i) => [
    ...(change.component === others[i - 1]?.component ? [] : [change.component]),
    `  ${markOf(change).padEnd(9)}  ${change.message}`,
  ]);
  const added = changes.filter(isNew).map(({ component }) => `  ${'safe'.padEnd(9)}  ${component}`);
  return `${[...lines, ...(added.length ? ['added'] : []), ...added, '', ...summaryOf(changes)].join('\n')}\n`;
}
