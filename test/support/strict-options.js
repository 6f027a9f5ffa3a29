/** The checks that generated code must pass. `erasableSyntaxOnly` is one more, but TypeScript 5.0 lacks it. */
export const strictOptions = {
  noEmit: true,
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noImplicitOverride: true,
  verbatimModuleSyntax: true,
};
