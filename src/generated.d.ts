/** An AssemblyScript file, compiled by the build to WebAssembly in base 64. */
declare module 'assembly:*' {
  export const plain: string
  /** The same with fused multiply-add, which not every engine has. */
  export const fused: string
}

/** A module with all it imports, bundled by the build into the text of one script. */
declare module 'bundle:*' {
  const script: string
  export default script
}

/** The formats that the catalogue imports lazily, in its order, imported at once by the build. */
declare module 'catalogue:formats' {
  const formats: readonly import('./formats/format.js').Format[]
  export default formats
}

/** The `imageNames` of the catalogue's listings, by id. */
declare module 'catalogue:imageNames' {
  const entries: readonly (readonly [string, import('./formats/format.js').Signature['imageNames']])[]
  export default entries
}

/** A style sheet as text, within such a bundle. */
declare module '*.css' {
  const text: string
  export default text
}
