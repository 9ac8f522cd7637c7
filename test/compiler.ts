import ts from 'typescript'

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.NodeNext,
}

/** What the compiler finds wrong in a file, each fault after its line. An unmet `@ts-expect-error` is one. */
export const faultsIn = (file: string): string[] => {
  const program = ts.createProgram([file], OPTIONS)
  return program.getSemanticDiagnostics(program.getSourceFile(file)).map(({ file, start, messageText }) => {
    const { line } = file.getLineAndCharacterOfPosition(start)
    return `${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`
  })
}
