import { dirname, relative, resolve } from 'node:path'
import ts from 'typescript'

const RELATIVE_IMPORT = /(?<=(?:from |import\()["'])(\.[^"']*)\.js(?=["'])/g

/**
 * Adds the compiler's own declarations of the entry points and of all that they name, for ESM and CommonJS.
 * rollup-plugin-dts cannot do this, because it refuses a name such as `CameraFile` that is a type and a namespace.
 */
export const declarations = (entries) => ({
  name: 'declarations',
  buildEnd() {
    const { options, fileNames } = ts.parseJsonConfigFileContent(
      ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
      ts.sys,
      '.',
    )
    const program = ts.createProgram(fileNames, {
      ...options,
      noEmit: false,
      incremental: false,
      declaration: true,
      emitDeclarationOnly: true,
      noCheck: true,
    })
    const paths = new Set(entries.map((entry) => resolve(entry)))
    // A set's iterator also visits what is added on the way.
    for (const path of paths) {
      let source
      const { diagnostics } = program.emit(program.getSourceFile(path), (_, text) => (source = text))
      if (diagnostics.length > 0)
        this.error(`${path}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`)
      for (const [, stem] of source.matchAll(RELATIVE_IMPORT)) paths.add(resolve(dirname(path), `${stem}.ts`))
      const name = relative('.', path).replace(/\.ts$/, '')
      this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source })
      this.emitFile({ type: 'asset', fileName: `${name}.d.cts`, source: source.replace(RELATIVE_IMPORT, '$1.cjs') })
    }
  },
})
