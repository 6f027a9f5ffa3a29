import { facetCheck, type Facet } from './facet.js';

/** The zone at the end of a valid date or time. */
const ZONE = /Z$|[+-]\d\d:\d\d$/;

export const explicitTimezone: Facet = ({ explicitTimezone: rule = 'optional' }, _family, name) =>
  rule === 'optional'
    ? undefined
    : facetCheck(
        'explicitTimezone',
        (text) => ZONE.test(text) === (rule === 'required'),
        () =>
          rule === 'required'
            ? `has no time zone, but ${name} needs one, such as Z or +01:00`
            : `has a time zone, but ${name} allows none`,
      );
