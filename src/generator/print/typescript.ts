// Prints declarations as TypeScript.
import CodeBlockWriter from 'code-block-writer';
import { type Code, code, join, nothing } from '../../../templates/code.js';
import type {
  ClassDeclaration,
  ClassTyping,
  ConstantDeclaration,
  Declaration,
  FunctionDeclaration,
  TypeDeclaration,
} from '../../../templates/declarations.js';
import {
  type Member,
  render,
  type Statement,
  statement,
  type WriteRun,
} from '../../../templates/statement.js';
import { followedBy, type Property, signature } from '../../../templates/types.js';

export interface TypeScriptOptions {
  /** Whether it is for a `.d.ts` file, which has no bodies. */
  readonly ambient: boolean;
  readonly exported: boolean;
}

/** Where one statement is written. */
interface StatementOutput {
  readonly writer: CodeBlockWriter;
  readonly writeRun: WriteRun;
}

function written(doc: Code, write: (output: StatementOutput) => void): Statement {
  const body = (writeRun: WriteRun): Code => {
    const writer = new CodeBlockWriter({ indentNumberOfSpaces: 2 });
    write({ writer, writeRun });
    // This file writes nothing but code and words of its own.
    return writer.toString().trimEnd() as Code;
  };
  return statement(body, doc);
}

function membersOf(properties: readonly Property[], modifiers: Code): Member[] {
  return properties.map((property) => ({
    doc: property.doc,
    name: property.name,
    text: code`${modifiers}${signature(property)};`,
  }));
}

function writeType({ writer, writeRun }: StatementOutput, declaration: TypeDeclaration, start: Code): void {
  if (declaration.kind === 'alias') {
    writer.writeLine(`${start}${followedBy(code`type ${declaration.name} =`, declaration.type)};`);
    return;
  }
  const { name, base, properties } = declaration;
  writer.write(`${start}interface ${name}${base === undefined ? '' : ` extends ${base}`}`);
  writer.block(() => {
    if (properties.length === 0) return;
    writer.writeLine(writeRun({ kind: 'interface', members: membersOf(properties, nothing) }));
  });
}

function writeConstructor(writer: CodeBlockWriter, { init }: ClassTyping, ambient: boolean): void {
  if (!init) return;
  const parameter = signature({ doc: nothing, name: code`init`, optional: init.optional, type: init.type });
  if (ambient) {
    writer.writeLine(`constructor(${parameter});`);
    return;
  }
  writer.blankLine().write(`constructor(${parameter})`);
  writer.block(() => writer.write(init.widens ? 'super(init as never);' : 'super(init);'));
}

function classStatement(
  { name, doc, base, meta }: ClassDeclaration,
  typing: ClassTyping,
  ambient: boolean,
): Statement {
  return written(doc, ({ writer, writeRun }) => {
    const modifiers = `${ambient ? 'declare ' : ''}${typing.abstract ? 'abstract ' : ''}`;
    const declare = ambient ? nothing : code`declare `;
    const brand = join([code`typeof ${name}.$${name}`, ...typing.brand], code`, `);
    const members = [
      { doc: nothing, text: code`${declare}protected static readonly $${name}: unique symbol;` },
      { doc: nothing, text: code`${declare}readonly $brand?: $.Brand<${brand}>;` },
      ...membersOf(typing.properties, declare),
      ...membersOf(typing.statics, code`${declare}static `),
    ];
    writer.write(`export ${modifiers}class ${name} extends ${base}`);
    writer.block(() => {
      writer.writeLine(writeRun({ kind: 'class', members }));
      writer.writeLine(`${declare}static '~standard': $.Standard<${name}>;`);
      writeConstructor(writer, typing, ambient);
      if (ambient) return;
      writer.blankLine().write('static override get meta(): $.ClassMeta');
      writer.block(() => writer.write(`return ${render(meta, writeRun)};`));
    });
  });
}

function namespaceStatement(name: Code, { nested }: ClassTyping): Statement {
  return written(nothing, (output) => {
    output.writer.write(`export declare namespace ${name}`);
    output.writer.block(() => nested.forEach((type) => writeType(output, type, type.doc)));
  });
}

function functionStatement(declaration: FunctionDeclaration, ambient: boolean): Statement {
  const { doc, name, typeParameters, returns, result } = declaration;
  const parameters = declaration.parameters.map(({ name, type, optional = false }) =>
    signature({ doc: nothing, name, type, optional }),
  );
  const head = code`function ${name}${typeParameters}(${join(parameters, code`, `)}): ${returns}`;
  if (ambient) return statement(code`export declare ${head};`, doc);
  return written(doc, ({ writer }) =>
    writer.write(`export ${head}`).block(() => writer.write(`return ${result};`)),
  );
}

function constantStatement(
  { doc, name, type, value }: ConstantDeclaration,
  start: Code,
  ambient: boolean,
): Statement {
  if (ambient) return statement(code`${start}declare const ${name}: ${type};`, doc);
  return written(doc, ({ writer, writeRun }) =>
    writer.write(`${start}const ${name}: ${type} = ${render(value, writeRun)};`),
  );
}

/** Gives a declaration's statements: a class is followed by its namespace. */
export function typescript(declaration: Declaration, { ambient, exported }: TypeScriptOptions): Statement[] {
  const start = exported ? code`export ` : nothing;
  switch (declaration.kind) {
    case 'class': {
      const { name, typing } = declaration;
      if (!typing) throw new Error(`the class ${name} was declared for JavaScript only`);
      return [classStatement(declaration, typing, ambient), namespaceStatement(name, typing)];
    }
    case 'function':
      return [functionStatement(declaration, ambient)];
    case 'constant':
      return [constantStatement(declaration, start, ambient)];
    default:
      return [written(declaration.doc, (output) => writeType(output, declaration, start))];
  }
}
