// From a file that a transform has changed or added to the texts that are written for it.
import type { Diagnostic, SourceFile } from 'ts-morph';
import { optionError } from '../generate-error.js';
import type { Extension } from '../print/source.js';
import { loadTsMorph } from './ts-morph.js';

function rejectFaults(source: SourceFile, path: string, [fault]: readonly Diagnostic[]): void {
  if (!fault) return;
  const reason = loadTsMorph().ts.flattenDiagnosticMessageText(fault.compilerObject.messageText, '\n');
  // The file is not written, so a line's number would be of no use.
  const line = source.getFullText().split('\n')[(fault.getLineNumber() ?? 1) - 1]?.trim();
  throw optionError('transform', ` left ${path} with an error: ${reason}${line ? `\n  ${line}` : ''}`);
}

/** Generated fields use `declare`, and TypeScript drops a standard decorator on such a field when it compiles. */
function rejectLostDecorators(source: SourceFile, path: string): void {
  if (source.getProject().getCompilerOptions().experimentalDecorators) return;
  const fields = source.getClasses().flatMap((each) => each.getProperties());
  const lost = fields.find((field) => field.hasDeclareKeyword() && field.getDecorators().length > 0);
  if (!lost) return;
  const advice = 'Call project.compilerOptions.set({ experimentalDecorators: true })';
  throw optionError(
    'transform',
    ` decorated the field ${lost.getName()} in ${path}, which a standard decorator cannot do. ${advice}`,
  );
}

/** The texts by their paths. `path` is that of the source, from the destination. */
export function compile(
  source: SourceFile,
  path: string,
  extensions: readonly Extension[],
): Map<string, string> {
  const project = source.getProject();
  rejectFaults(source, path, project.getProgram().getSyntacticDiagnostics(source));
  if (extensions.includes('ts') || source.isDeclarationFile()) return new Map([[path, source.getFullText()]]);

  rejectLostDecorators(source, path);
  const emitted = project.emitToMemory({ targetSourceFile: source });
  rejectFaults(source, path, emitted.getDiagnostics());
  const stem = path.slice(0, -'.ts'.length);
  return new Map(
    extensions.map((extension) => {
      const file = emitted.getFiles().find(({ filePath }) => filePath.endsWith(`.${extension}`));
      if (!file)
        throw optionError(
          'transform',
          ` set compiler options with which ${path} gives no .${extension} file`,
        );
      return [`${stem}.${extension}`, file.text];
    }),
  );
}
