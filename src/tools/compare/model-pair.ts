import type { Model } from '../../model/components.js';

/** The two versions of a schema that are compared. */
export interface ModelPair {
  readonly before: Model;
  readonly after: Model;
}
