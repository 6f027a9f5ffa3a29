// The functions of XPath 2.0, by the least and the greatest number of arguments that they take.
const SIGNATURES: readonly (readonly [min: number, max: number, names: string])[] = [
  [
    0,
    0,
    'true false position last current-dateTime current-date current-time implicit-timezone default-collation static-base-uri',
  ],
  [
    0,
    1,
    'string base-uri string-length normalize-space name local-name namespace-uri number root collection',
  ],
  [0, 3, 'error'],
  [
    1,
    1,
    `node-name nilled data document-uri abs ceiling floor round codepoints-to-string string-to-codepoints upper-case
    lower-case encode-for-uri iri-to-uri escape-html-uri not boolean empty exists reverse unordered zero-or-one
    one-or-more exactly-one count avg doc doc-available prefix-from-QName local-name-from-QName
    namespace-uri-from-QName in-scope-prefixes years-from-duration months-from-duration days-from-duration
    hours-from-duration minutes-from-duration seconds-from-duration year-from-dateTime month-from-dateTime
    day-from-dateTime hours-from-dateTime minutes-from-dateTime seconds-from-dateTime timezone-from-dateTime
    year-from-date month-from-date day-from-date timezone-from-date hours-from-time minutes-from-time
    seconds-from-time timezone-from-time`,
  ],
  [
    1,
    2,
    `round-half-to-even normalize-unicode resolve-uri lang distinct-values max min sum id idref element-with-id
    adjust-dateTime-to-timezone adjust-date-to-timezone adjust-time-to-timezone`,
  ],
  [2, 2, 'trace dateTime codepoint-equal string-join resolve-QName QName namespace-uri-for-prefix remove'],
  [
    2,
    3,
    'compare substring contains starts-with ends-with substring-before substring-after matches tokenize index-of subsequence deep-equal',
  ],
  [2, Infinity, 'concat'],
  [3, 3, 'translate insert-before'],
  [3, 4, 'replace'],
];

export const FUNCTION_NAMESPACE = 'http://www.w3.org/2005/xpath-functions';

export const FUNCTIONS = new Map(
  SIGNATURES.flatMap(([min, max, names]) => names.split(/\s+/).map((name) => [name, { min, max }] as const)),
);
