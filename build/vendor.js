// Small libraries that the build copies into dist/vendor, since not every user's tools can load them as they are published:
// @exodus/bytes is ESM only, jsonc-parser's `main` is UMD that bundlers break, and image-size fails to load under jsdom.
// exifreader is ESM under jsdom and requires Node's modules elsewhere. Its copy is a file of its own under MPL-2.0.
import { basename, resolve } from 'node:path'
import { build } from 'esbuild'
import { licencesOf } from './bundle.js'

const PACKAGES = ['@exodus/bytes', 'exifreader', 'image-size', 'jsonc-parser']

// As src/text/bytes.ts says, Jest's jsdom hides the global TextDecoder, which two of them take as they load.
const TEXT_CLASSES = `const textClasses = 'TextDecoder' in globalThis ? globalThis : process.getBuiltinModule('util')\n`

/** The browser's build of a module with all that it imports, since the others bring decoders of their own. */
const copyOf = async (specifier) => {
  const { outputFiles } = await build({
    entryPoints: [specifier],
    bundle: true,
    format: 'esm',
    define: { TextDecoder: 'textClasses.TextDecoder' },
    write: false,
  })
  // To name the two classes of streams, which nothing here uses, makes Node load all of its web streams.
  const code = outputFiles[0].text.replace(
    ', TextDecoderStream, TextEncoderStream } = globalThis;',
    ' } = textClasses, TextDecoderStream, TextEncoderStream;',
  )
  return code.includes('textClasses') ? TEXT_CLASSES + code : code
}

/** @returns {import('rollup').Plugin} */
export const vendor = () => {
  const specifiers = new Map()
  return {
    name: 'vendor',
    resolveId(specifier) {
      if (!PACKAGES.some((name) => `${specifier}/`.startsWith(`${name}/`))) return null
      const id = resolve('vendor', `${basename(specifier.replace('@', '').replaceAll('/', '-'), '.js')}.js`)
      specifiers.set(id, specifier)
      return id
    },
    load: (id) => (specifiers.has(id) ? copyOf(specifiers.get(id)) : null),
    generateBundle() {
      const source = licencesOf(PACKAGES.map((name) => `node_modules/${name}`)).join('')
      this.emitFile({ type: 'asset', fileName: 'vendor/licences.txt', source })
    },
  }
}
