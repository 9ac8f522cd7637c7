/** An AssemblyScript file, compiled by the build to WebAssembly in base 64. */
declare module 'assembly:*' {
  const base64: string
  export default base64
}

/** A module with all it imports, bundled by the build into the text of one script. */
declare module 'bundle:*' {
  const script: string
  export default script
}

/** A style sheet as text, within such a bundle. */
declare module '*.css' {
  const text: string
  export default text
}
