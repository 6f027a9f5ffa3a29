import { loadSchemas } from '../schema/load.js';
import type { LoadOptions, SchemaInput } from '../schema/options.js';
import type { SchemaSet } from '../schema/schema-set.js';
import { withinDepth } from '../schema/within-depth.js';
import { assembleModel } from './assemble.js';
import { checkContentModels } from './check/content-models.js';
import { checkExpressions } from './check/expressions.js';
import { checkExtensions } from './check/extensions.js';
import { checkRedefinitions, checkRestrictions } from './check/restrictions.js';
import type { Model } from './components.js';
import { createModelContext } from './context.js';
import { resolveAttributeGroups } from './resolve/attribute-groups.js';
import { resolveAttributes } from './resolve/attributes.js';
import { declareGlobalElements } from './resolve/element-declarations.js';
import { resolveElements } from './resolve/elements.js';
import { resolveGroups } from './resolve/groups.js';
import { resolveIdentityConstraints } from './resolve/identity-constraints.js';
import { resolveNotations } from './resolve/notations.js';
import { declareUndefinedElements } from './resolve/lenient-fallbacks.js';
import { resolveSubstitutionGroups } from './resolve/substitution-groups.js';
import { declareSymbols } from './resolve/symbols.js';
import { linkDerivedTypes, resolveComplexTypes, resolveSimpleTypes } from './resolve/types.js';
import { reportNeededDocuments } from './resolve/undefined-names.js';
import { withServices } from './services/resolve-services.js';

/** Each pass builds one kind of component out of the kinds before it. */
export async function buildModel(set: SchemaSet): Promise<Model> {
  const context = createModelContext(set);
  declareSymbols(context);
  declareUndefinedElements(context);
  await checkExpressions(context);
  resolveNotations(context);
  resolveSimpleTypes(context);
  resolveAttributes(context);
  resolveAttributeGroups(context);
  declareGlobalElements(context);
  resolveGroups(context);
  resolveComplexTypes(context);
  resolveElements(context);
  resolveSubstitutionGroups(context);
  resolveIdentityConstraints(context);
  linkDerivedTypes(context);
  reportNeededDocuments(context);

  checkContentModels(context);
  checkExtensions(context);
  checkRestrictions(context);
  checkRedefinitions(context);
  set.issues.throwIfErrors();
  return withServices(assembleModel(context), set);
}

/** Loads, resolves and checks a set of schemas. Rejects with a `SchemaError` that lists every fault found. */
export async function parseSchema(schema: SchemaInput, options?: LoadOptions): Promise<Model> {
  return withinDepth(options?.limits, async () => buildModel(await loadSchemas(schema, options)));
}
