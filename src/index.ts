export { type Config, type ConfigTarget, defineConfig, type RulesTarget } from './config/define-config.js';
export { generate } from './generator/generate.js';
export { GenerateError } from './generator/generate-error.js';
export type { GeneratedModule } from './generator/generated-module.js';
export type {
  Converter,
  ConverterExports,
  EvalOptions,
  GenerateOptions,
  GenerateResult,
  ModuleExport,
  NameOrigin,
  OfflineOptions,
  Progress,
  ReturnOptions,
} from './generator/options.js';
export { generateRules } from './generator/rules/generate-rules.js';
export type { GenerateRulesOptions } from './generator/rules/options.js';
export type {
  AtomicType,
  AttributeDeclaration,
  AttributeGroup,
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  ElementParticle,
  EnumerationValue,
  Facets,
  GroupParticle,
  IdentityConstraint,
  ListType,
  Model,
  ModelGroup,
  Notation,
  OpenContent,
  Particle,
  SchemaNamespace,
  SchemaWarning,
  SimpleType,
  SourcePosition,
  Type,
  TypeAlternative,
  UnionType,
  ValueConstraint,
  Wildcard,
  WildcardParticle,
  XPathExpression,
} from './model/components.js';
export { parseSchema } from './generator/parse-schema.js';
export type { Rules } from './runtime/schematron/rules.js';
export type { LoadOptions, SchemaInput } from './schema/options.js';
export { SchemaError, type SchemaIssue } from './schema/schema-error.js';
export { defineSchema } from './tools/build/define-schema.js';
export type { SchemaSpec } from './tools/build/specs.js';
