import { facetCheck, type FacetCheckMaker } from './facet.js';

/** The zone at the end of a valid date or time. */
const ZONE = /Z$|[+-]\d\d:\d\d$/;

export const explicitTimezone: FacetCheckMaker<'required' | 'prohibited' | 'optional'> = (
  rule,
  _space,
  typeName,
) => {
  if (rule === 'optional') return undefined;
  const isRequired = rule === 'required';
  return facetCheck(
    'explicitTimezone',
    rule,
    (text) => ZONE.test(text) === isRequired,
    () =>
      isRequired
        ? `has no time zone, but ${typeName} needs one, such as Z or +01:00`
        : `has a time zone, but ${typeName} allows none`,
  );
};
