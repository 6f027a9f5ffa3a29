// The plugin `repair`, whose targets are those of `check`.
import { describeValue } from '../base/wording.js';
import { targetOf } from '../features/checks/targets.js';
import { createRepairExtension } from '../features/plugins/repair-filter.js';
import type { Repair, RepairText } from '../features/plugins/repair.js';
import { repairSource } from '../features/plugins/repaired-source.js';
import type { XmlPlugin } from '../validate/options.js';
import { splitArguments, type SimpleTarget } from './checks.js';
import type { FieldName } from './field-paths.js';
import type { XmlClass } from './types.js';

/** Changes the text of each value of a simple type, or of a type derived from it, before it is validated. */
export function repair<T>(type: SimpleTarget<T>, repairText: RepairText): XmlPlugin;
/** The same for the text of each element of this name, or of this complex type or one derived from it. */
export function repair(owner: XmlClass, repairText: RepairText): XmlPlugin;
/** The same for the text of one element or attribute of a class. */
export function repair<C extends XmlClass>(
  owner: C,
  field: FieldName<InstanceType<C>>,
  repairText: RepairText,
): XmlPlugin;
export function repair(subject: unknown, ...rest: unknown[]): XmlPlugin {
  const [field, callback] = splitArguments(rest);
  const target = targetOf(subject, field);
  if (target.hasNoText)
    throw new TypeError(
      'a repair needs a value, and this holds elements. Name a class and one of its fields',
    );
  if (typeof callback !== 'function')
    throw new TypeError(`a repair takes a function, not ${describeValue(callback)}`);
  const repairText = callback as RepairText; // What it gives is checked at each call.
  const plugin: Repair = {
    name: 'repair',
    createExtension: createRepairExtension,
    repairSource,
    target,
    repairText,
  };
  return plugin;
}
