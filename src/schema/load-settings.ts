import type { XsdVersion } from '../runtime/base/definitions.js';
import type { SchemaLimits } from './options.js';
import type { IssueCollector } from './schema-error.js';

/** What all steps of one load share: its options with their defaults filled in, and its issues. */
export interface LoadSettings {
  readonly xsdVersion: XsdVersion;
  readonly limits: SchemaLimits;
  readonly allowRemote: boolean;
  readonly cache: string | false;
  readonly issues: IssueCollector;
  /** Is called with each local path before it is tried, whether or not a file is there. */
  readonly onPath?: ((path: string) => void) | undefined;
}
