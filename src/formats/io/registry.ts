import formats from 'catalogue:formats'
import { catalogue } from '../catalogue.js'
import { loaded, type LoadedFormat } from '../format.js'

/** The catalogue with every format loaded, for callers that cannot wait for an import. */
export const registry: readonly LoadedFormat[] = /* @__PURE__ */ catalogue.map((listing, i) =>
  loaded(listing, formats[i]!),
)
