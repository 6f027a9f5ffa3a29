import type { Annotated } from '../components.js';

/** Why something does not restrict its base. */
export interface Mismatch {
  /** The specification's name for the rule. */
  readonly code: string;
  /** Most mismatches are met and dropped while searching for a match, so the words are made only on demand. */
  readonly explain: () => string;
  /** The component to point at, if there is a better one than the restriction as a whole. */
  readonly at: Annotated | undefined;
}
