export const SUCCESS = 0;
/** An invalid document, stale output or a breaking change. */
export const FINDINGS = 1;
export const COULD_NOT_RUN = 2;

export type Status = typeof SUCCESS | typeof FINDINGS | typeof COULD_NOT_RUN;

/** Of several parts of a run, the worst decides. */
export function worstOf(a: Status, b: Status): Status {
  return a > b ? a : b;
}
