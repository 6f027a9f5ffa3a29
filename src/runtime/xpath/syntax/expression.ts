// A parsed expression. Generated Schematron rules hold these trees, so a form may be added here but never changed.
// Names keep their prefixes, which are resolved when the tree is compiled.

import type { Prefixes } from '../../base/definitions.js';

export const AXES = [
  'child',
  'descendant',
  'attribute',
  'self',
  'descendant-or-self',
  'following-sibling',
  'following',
  'namespace',
  'parent',
  'ancestor',
  'preceding-sibling',
  'preceding',
  'ancestor-or-self',
] as const;

export type Axis = (typeof AXES)[number];

export type KindTest =
  | readonly [kind: 'node' | 'text' | 'comment']
  | readonly [kind: 'processing-instruction', target?: string]
  | readonly [kind: 'document-node', element?: KindTest]
  | readonly [kind: 'element' | 'attribute', name?: string, type?: string, nillable?: '?']
  | readonly [kind: 'schema-element' | 'schema-attribute', name: string];

/** A string is a name, in which `*` may stand for the prefix, the local name or both. */
export type NodeTest = string | KindTest;

/** A string is the name of an atomic type. */
export type ItemType = string | KindTest | readonly [kind: 'item'] | readonly [kind: 'empty-sequence'];

export type SequenceType = readonly [item: ItemType, occurrence: '' | '?' | '*' | '+'];

export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';
export type ValueComparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';
export type GeneralComparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type NodeComparison = 'is' | '<<' | '>>';
export type BinaryOperator =
  ArithmeticOperator | ValueComparison | GeneralComparison | NodeComparison | 'to' | 'intersect' | 'except';

/** It ends with its predicates. */
export type Step = readonly ['step', Axis, NodeTest, ...Expression[]];

export type Expression =
  | Step
  | readonly [kind: 'string' | 'integer' | 'decimal' | 'double', text: string]
  | readonly [kind: 'variable', name: string]
  /** `//` is the step that it abbreviates, and stands only in a path. */
  | readonly [kind: '.' | 'root' | '//']
  | readonly ['sequence' | 'or' | 'and' | 'union', ...Expression[]]
  | readonly ['path', Expression, ...Expression[]]
  /** The base, and then its predicates. */
  | readonly ['filter', Expression, ...Expression[]]
  | readonly ['call', string, ...Expression[]]
  | readonly [kind: BinaryOperator, left: Expression, right: Expression]
  | readonly [kind: 'minus' | 'plus', operand: Expression]
  | readonly [kind: 'if', test: Expression, then: Expression, otherwise: Expression]
  /** The parser never gives `let`, which is for XSLT's variables. */
  | readonly [kind: 'for' | 'some' | 'every' | 'let', name: string, value: Expression, body: Expression]
  /** Nor `as`, which is XSLT's conversion to a declared type. */
  | readonly [kind: 'instance' | 'treat' | 'as', operand: Expression, type: SequenceType]
  /** Nor `prefixes`, which adds to those that its operand sees. */
  | readonly [kind: 'prefixes', prefixes: Prefixes, operand: Expression]
  | readonly [kind: 'cast' | 'castable', operand: Expression, type: string, occurrence: '' | '?'];
