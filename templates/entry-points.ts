// The functions that every generated module exports.
import { type Code, code, join, nothing } from './code.js';
import { docComment } from './comment.js';
import type { FunctionDeclaration, Parameter } from './declarations.js';

function entryPoint(
  name: Code,
  doc: string,
  parameters: readonly Parameter[],
  returns: Code,
  typeParameters = nothing,
): FunctionDeclaration {
  const passed = join(
    parameters.map((parameter) => parameter.name),
    code`, `,
  );
  const result = code`$.${name}(schema, ${passed})`;
  return { kind: 'function', name, doc: docComment([doc]), typeParameters, parameters, returns, result };
}

/** `global` spells the name of a global type, which a generated name may hide. */
export function entryPoints(
  global: (name: 'AsyncIterable' | 'InstanceType' | 'Promise') => Code,
): FunctionDeclaration[] {
  const input = { name: code`input`, type: code`$.XmlInput` };
  const source = { name: code`source`, type: code`$.XmlSource` };
  const reading = { name: code`options`, type: code`$.ReadOptions`, optional: true };
  const validating = { name: code`options`, type: code`$.ValidateOptions`, optional: true };
  return [
    entryPoint(
      code`parseXml`,
      'Validates a document and returns its root. Throws `XmlError` if it is not valid.',
      [input, reading],
      code`$.Root`,
    ),
    entryPoint(
      code`validateXml`,
      'The faults of a document, found without building objects. Empty if it is valid.',
      [input, validating],
      code`$.Issue[]`,
    ),
    entryPoint(
      code`parseJson`,
      'The inverse of `JSON.stringify(root)`. Throws `XmlError` if the result is not valid.',
      [{ name: code`text`, type: code`string` }, reading],
      code`$.Root`,
    ),
    entryPoint(
      code`streamXml`,
      'Each element of the given classes, validated, in document order and in constant memory.',
      [source, { name: code`classes`, type: code`C | readonly C[]` }, reading],
      code`${global('AsyncIterable')}<${global('InstanceType')}<C>>`,
      code`<C extends $.XmlClass>`,
    ),
    entryPoint(
      code`validateXmlStream`,
      'The faults of a document that arrives in chunks. Empty if it is valid.',
      [source, validating],
      code`${global('Promise')}<$.Issue[]>`,
    ),
  ];
}
