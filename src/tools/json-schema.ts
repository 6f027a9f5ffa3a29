// The JSON Schema of the JSON form. The runtime makes it from classes, so that it cannot drift from what they write.
import { evaluate } from '../generator/evaluate.js';
import { GenerateError } from '../generator/generate-error.js';
import type { Component } from '../generator/names/classes.js';
import type { Layout } from '../generator/plan/layout.js';
import type { Mapping } from '../generator/plan/mappings.js';
import { type Field, pathOf } from '../generator/plan/field.js';
import { makePlan, type Plan } from '../generator/plan/plan.js';
import type { Model } from '../model/components.js';
import {
  type Annotations,
  Definitions,
  type JsonSchema,
} from '../runtime/features/json-schema/definitions.js';
import { schemaDocument, type Subject, subjectSchema } from '../runtime/features/json-schema/document.js';
import { ToolError } from './errors.js';
import { JSON_SCHEMA_OPTIONS } from './option-tables.js';
import type { JsonSchemaOptions } from './options.js';
import { checkModel, checkOptions, findRoot } from './shared/options.js';

/** In JSON, a type with the user's functions is a string whatever they do, so they need not be loaded. */
function standIn(mapping: Mapping): Mapping {
  return typeof mapping === 'string' ? mapping : { parse: String, format: String };
}

function planFor(model: Model, options: JsonSchemaOptions): Plan {
  const standIns = Object.entries(options.types ?? {}).map(
    ([name, mapping]) => [name, standIn(mapping)] as const,
  );
  try {
    return makePlan(model, { ...options, types: Object.fromEntries(standIns) });
  } catch (error) {
    throw error instanceof GenerateError ? new ToolError(error.message) : error;
  }
}

function withInner(fields: readonly Field[]): Field[] {
  return fields.flatMap((field) => [field, ...withInner(field.children)]);
}

function documentationOfField(layout: Layout | undefined, path: string): string | undefined {
  for (; layout; layout = layout.base) {
    const field = withInner(layout.own).find((each) => pathOf(each) === path);
    if (field) return field.documentation;
  }
  return undefined;
}

function annotationsOf(plan: Plan, components: ReadonlyMap<unknown, Component>): Annotations {
  return {
    nameOf(type) {
      const component = components.get(type);
      return component && plan.nameOf(component).name;
    },
    documentationOf(owner, path) {
      const component = components.get(owner);
      const type = component?.kind === 'element' ? component.type : component;
      if (path === undefined)
        return component?.documentation ?? (type?.anonymous ? type.documentation : undefined);
      return type?.kind === 'complexType' ? documentationOfField(plan.layoutOf(type), path) : undefined;
    },
  };
}

/**
 * A JSON Schema, in draft 2020-12, of the JSON form of a schema's documents. Give it those options of `generate` that
 * change names or types, as you gave them there.
 */
export async function jsonSchema(model: Model, options: JsonSchemaOptions = {}): Promise<JsonSchema> {
  checkModel(model);
  checkOptions(JSON_SCHEMA_OPTIONS, options);
  const plan = planFor(model, options);
  const exports = new Map<string, unknown>(Object.entries(await evaluate(plan, { mode: 'eval' })));
  // Each component is exported as a class or as a simple type.
  const subjectOf = (component: Component): Subject => exports.get(plan.nameOf(component).name) as Subject;
  const annotations = annotationsOf(plan, new Map(plan.components.map((each) => [subjectOf(each), each])));

  const typesOnly = model.types.filter(({ name, namespace }) => !model.element(name, namespace));
  const named = [options.root ?? []]
    .flat()
    .map((name) =>
      findRoot<Component>(model, name, [...model.elements, ...typesOnly], 'global element or type'),
    );
  const elements = model.elements.filter(({ abstract }) => !abstract);
  const roots = named.length > 0 ? named : elements.length > 0 ? elements : model.types;
  if (!options.openapi) return schemaDocument(roots.map(subjectOf), 'draft-2020-12', annotations);

  const definitions = new Definitions('#/components/schemas/', annotations);
  for (const component of named.length > 0 ? named : [...elements, ...model.types])
    subjectSchema(definitions, subjectOf(component));
  const title = roots[0]?.namespace || 'Schemas';
  return { openapi: '3.1.0', info: { title, version: '1' }, components: { schemas: definitions.build() } };
}
