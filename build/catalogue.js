// Modules that the build derives from src/formats/catalogue.ts, so that a format is listed only once.
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const FORMATS = fileURLToPath(new URL('../src/formats', import.meta.url))
const LISTING = /^ {2}listing\(\{\n([^]*?)^ {4}imports: \(\) => import\('\.\/(programs\/(\w+).*)\.js'\),\n {2}\}\),\n/gm

const readCatalogue = () => {
  const source = readFileSync(join(FORMATS, 'catalogue.ts'), 'utf8')
  const listings = [...source.matchAll(LISTING)].map(([text, signature, path, program]) => {
    const field = (name) => new RegExp(`^ {4}${name}: '(.*)',$`, 'm').exec(signature)?.[1]
    return { text, signature, path, program, id: field('id'), imageNames: field('imageNames') }
  })
  if (listings.filter(({ id }) => id).length !== source.split('listing(').length - 1)
    throw new Error(
      'Each listing in catalogue.ts must be laid out as the others are, with an `id` and, last, `imports`',
    )
  return { source, listings }
}

/** The modules that `catalogue:` names. */
const derived = {
  formats: ({ listings }) =>
    [
      ...listings.map(
        ({ path }, i) => `import { format as f${i} } from ${JSON.stringify(join(FORMATS, `${path}.ts`))}`,
      ),
      `export default [${listings.map((_, i) => `f${i}`)}]`,
    ].join('\n'),
  imageNames: ({ listings }) =>
    `export default ${JSON.stringify(listings.flatMap(({ id, imageNames }) => (imageNames ? [[id, imageNames]] : [])))}`,
}

/**
 * For rollup and vitest: `catalogue:formats` imports at once every format that the catalogue imports lazily, and
 * `catalogue:imageNames` has that one field of the listings, without all that their recognisers import.
 * @returns {import('rollup').Plugin}
 */
export const catalogue = () => ({
  name: 'catalogue',
  enforce: 'pre',
  resolveId: (id) => (id.startsWith('catalogue:') ? `\0${join(FORMATS, id.slice(10))}.derived` : null),
  load: (id) =>
    id.startsWith('\0') && id.endsWith('.derived') ? derived[basename(id, '.derived')](readCatalogue()) : null,
})

/** The same for esbuild. */
export const catalogueForEsbuild = () => ({
  name: 'catalogue',
  setup: (build) => {
    build.onResolve({ filter: /^catalogue:/ }, ({ path }) => ({ path: path.slice(10), namespace: 'catalogue' }))
    build.onLoad({ filter: /./, namespace: 'catalogue' }, ({ path }) => ({
      contents: derived[path](readCatalogue()),
      resolveDir: FORMATS,
    }))
  },
})

/** The catalogue with only one program's listings, already loaded. Rollup drops the imports that only the others need. */
const entryOf = (program, { source, listings }) => {
  const own = listings.filter((listing) => listing.program === program)
  const body = listings.reduce((text, listing) => {
    const i = own.indexOf(listing)
    return text.replace(listing.text, () => (i < 0 ? '' : `loaded({\n${listing.signature}}, f${i}),\n`))
  }, source)
  return [
    "import { loaded } from './format.js'",
    "import { decoderOf, encoderOf } from './io/entryPoint.js'",
    ...own.map(({ path }, i) => `import { format as f${i} } from './${path}.js'`),
    body.replace('export const catalogue', 'const catalogue'),
    'export const decode = /* @__PURE__ */ decoderOf(catalogue)',
    'export const encode = /* @__PURE__ */ encoderOf(catalogue)',
  ]
    .join('\n')
    .replace(/(?<=from ')(?=\.)/g, '../')
}

const typesOf = (ids, ending) => `import type { Decode, Encode } from '../io/entryPoint.${ending}'
/** The ids of this program's formats. */
export type FormatId = ${ids.map((id) => `'${id}'`).join(' | ')}
/** As \`CameraFile.decode\`, for this program's formats alone. */
export declare const decode: Decode<FormatId>
/** As \`CameraFile.encode\`, for this program's formats alone. */
export declare const encode: Encode<FormatId>
`

/**
 * For rollup: adds `alidade/formats/colmap` and its like, one for each file or folder of `programs/`, with their types.
 * @returns {import('rollup').Plugin}
 */
export const programEntries = () => {
  const read = readCatalogue()
  const programs = new Map(read.listings.map(({ program }) => [join(FORMATS, 'entries', `${program}.ts`), program]))
  return {
    name: 'programEntries',
    options: (options) => ({ ...options, input: [...options.input, ...programs.keys()] }),
    resolveId: (id) => (programs.has(id) ? id : null),
    load: (id) => (programs.has(id) ? entryOf(programs.get(id), read) : null),
    buildEnd() {
      for (const program of programs.values()) {
        const ids = read.listings.filter((listing) => listing.program === program).map(({ id }) => id)
        const stem = `src/formats/entries/${program}`
        this.emitFile({ type: 'asset', fileName: `${stem}.d.ts`, source: typesOf(ids, 'js') })
        this.emitFile({ type: 'asset', fileName: `${stem}.d.cts`, source: typesOf(ids, 'cjs') })
      }
    },
  }
}
