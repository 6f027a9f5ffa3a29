// What a generated module declares, and how that is written in JavaScript.
import { type Code, code, indent, join, nothing } from './code.js';
import { type Fragment, fragment, render } from './statement.js';
import type { Property } from './types.js';

interface Named {
  readonly name: Code;
  readonly doc: Code;
}

export interface ClassDeclaration extends Named {
  readonly kind: 'class';
  readonly base: Code;
  /** The expression that `static get meta` returns. */
  readonly meta: Fragment;
  /** Absent where only JavaScript is printed. */
  readonly typing: ClassTyping | undefined;
}

export interface ClassTyping {
  readonly abstract: boolean;
  /** The arguments of `Brand` that follow the class's own symbol. */
  readonly brand: readonly Code[];
  readonly properties: readonly Property[];
  readonly statics: readonly Property[];
  /** The constructor's parameter, unless it is the base's. `widens` if the base's constructor may not take it. */
  readonly init: { readonly type: Code; readonly optional: boolean; readonly widens: boolean } | undefined;
  /** The types in the class's namespace. */
  readonly nested: readonly TypeDeclaration[];
}

export interface ConstantDeclaration extends Named {
  readonly kind: 'constant';
  readonly type: Code;
  readonly value: Fragment;
}

export interface Parameter {
  readonly name: Code;
  readonly type: Code;
  readonly optional?: boolean;
}

export interface FunctionDeclaration extends Named {
  readonly kind: 'function';
  readonly typeParameters: Code;
  readonly parameters: readonly Parameter[];
  readonly returns: Code;
  /** The expression that it returns. */
  readonly result: Code;
}

export type TypeDeclaration =
  | (Named & { readonly kind: 'alias'; readonly type: Code })
  | (Named & {
      readonly kind: 'interface';
      readonly base: Code | undefined;
      readonly properties: readonly Property[];
    });

export type Declaration = ClassDeclaration | ConstantDeclaration | FunctionDeclaration | TypeDeclaration;

/** A declaration as JavaScript. A type has none. */
export function javascript(declaration: Declaration, exported: boolean): Fragment | undefined {
  const { name } = declaration;
  const start = exported ? code`export ` : nothing;
  switch (declaration.kind) {
    case 'class':
      return (writeRun) => {
        const body = code`return ${render(declaration.meta, writeRun)};`;
        const getter = code`static get meta() {\n${indent(body)}\n}`;
        return code`${start}class ${name} extends ${declaration.base} {\n${indent(getter)}\n}`;
      };
    case 'constant':
      return fragment`${start}const ${name} = ${declaration.value};`;
    case 'function': {
      const parameters = declaration.parameters.map((parameter) => parameter.name);
      return code`${start}function ${name}(${join(parameters, code`, `)}) {\n  return ${declaration.result};\n}`;
    }
    default:
      return undefined;
  }
}
