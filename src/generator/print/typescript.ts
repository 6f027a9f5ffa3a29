// Prints declarations as TypeScript, with the writer of ts-morph. Its structures are parsed again once they are
// printed, which took 2 s of CPU for 3,000 small classes: all the time that generating UBL may take.
import { createRequire } from 'node:module';
import type { CodeBlockWriter } from 'ts-morph';
import { type Code, code, join, nothing } from '../../../templates/code.js';
import type {
  ClassDeclaration,
  Declaration,
  FunctionDeclaration,
  TypeDeclaration,
} from '../../../templates/declarations.js';
import { followedBy, type Property, signature } from '../../../templates/types.js';

export interface TypeScriptOptions {
  /** Whether it is for a `.d.ts` file, which has no bodies. */
  readonly ambient: boolean;
  readonly exported: boolean;
}

/** Gives a declaration's statements: a class is followed by its namespace. */
export type PrintTypeScript = (declaration: Declaration, options: TypeScriptOptions) => string[];

function writeProperties(writer: CodeBlockWriter, properties: readonly Property[], modifiers: string): void {
  for (const property of properties) writer.writeLine(`${property.doc}${modifiers}${signature(property)};`);
}

function writeType(writer: CodeBlockWriter, declaration: TypeDeclaration, modifiers: string): void {
  const start = `${declaration.doc}${modifiers}`;
  if (declaration.kind === 'alias') {
    writer.writeLine(`${start}${followedBy(code`type ${declaration.name} =`, declaration.type)};`);
    return;
  }
  const heritage = declaration.base === undefined ? '' : ` extends ${declaration.base}`;
  writer.write(`${start}interface ${declaration.name}${heritage}`);
  writer.block(() => writeProperties(writer, declaration.properties, ''));
}

function writeClass(writer: CodeBlockWriter, declaration: ClassDeclaration, ambient: boolean): void {
  const { name, doc, base, meta } = declaration;
  const { abstract, properties, statics, init } = declaration.typing!;
  const declare = ambient ? '' : 'declare ';
  writer.write(
    `${doc}export ${ambient ? 'declare ' : ''}${abstract ? 'abstract ' : ''}class ${name} extends ${base}`,
  );
  writer.block(() => {
    writer.writeLine(`${declare}private readonly $${name}: never;`);
    writeProperties(writer, properties, declare);
    writeProperties(writer, statics, `${declare}static `);
    writer.writeLine(`${declare}static '~standard': $.Standard<${name}>;`);
    if (init) {
      const parameter = signature({
        doc: nothing,
        name: code`init`,
        optional: init.optional,
        type: init.type,
      });
      if (ambient) writer.writeLine(`constructor(${parameter});`);
      else {
        writer.blankLine().write(`constructor(${parameter})`);
        writer.block(() => writer.write(init.widens ? 'super(init as never);' : 'super(init);'));
      }
    }
    if (ambient) return;
    writer.blankLine().write('static override get meta(): $.ClassMeta');
    writer.block(() => writer.write(`return ${meta};`));
  });
}

function writeNamespace(writer: CodeBlockWriter, { name, typing }: ClassDeclaration): void {
  writer.write(`export declare namespace ${name}`);
  writer.block(() => typing!.nested.forEach((type) => writeType(writer, type, '')));
}

function writeFunction(writer: CodeBlockWriter, declaration: FunctionDeclaration, ambient: boolean): void {
  const { doc, name, typeParameters, returns, result } = declaration;
  const each = declaration.parameters.map(({ name, type, optional = false }): Code =>
    signature({ doc: nothing, name, type, optional }),
  );
  const head = `function ${name}${typeParameters}(${join(each, code`, `)}): ${returns}`;
  if (ambient) writer.writeLine(`${doc}export declare ${head};`);
  else writer.write(`${doc}export ${head}`).block(() => writer.write(`return ${result};`));
}

function write(
  writer: CodeBlockWriter,
  declaration: Declaration,
  { ambient, exported }: TypeScriptOptions,
): void {
  const modifiers = exported ? 'export ' : '';
  switch (declaration.kind) {
    case 'class':
      return writeClass(writer, declaration, ambient);
    case 'function':
      return writeFunction(writer, declaration, ambient);
    case 'constant': {
      const { doc, name, type, value } = declaration;
      const rest = ambient ? `declare const ${name}: ${type}` : `const ${name}: ${type} = ${value}`;
      writer.writeLine(`${doc}${modifiers}${rest};`);
      return;
    }
    default:
      return writeType(writer, declaration, modifiers);
  }
}

/** ts-morph takes half a second to import, so only a run that prints TypeScript pays for it. */
export function loadTypeScriptPrinter(): PrintTypeScript {
  // It is CommonJS, and `import` would first spend a tenth of a second searching it for exports.
  const tsMorph = createRequire(import.meta.url)('ts-morph') as { CodeBlockWriter: typeof CodeBlockWriter };
  const print = (action: (writer: CodeBlockWriter) => void): string => {
    const writer = new tsMorph.CodeBlockWriter({ indentNumberOfSpaces: 2 });
    action(writer);
    return writer.toString().trimEnd();
  };
  return (declaration, options) => [
    print((writer) => write(writer, declaration, options)),
    ...(declaration.kind === 'class' ? [print((writer) => writeNamespace(writer, declaration))] : []),
  ];
}
