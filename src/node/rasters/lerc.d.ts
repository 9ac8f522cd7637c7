/** What is used of a package that has no types of its own. */
declare module 'lerc' {
  const lerc: {
    readonly decode: (
      block: ArrayBufferLike,
      options: { readonly returnPixelInterleavedDims: boolean },
    ) => {
      readonly pixels: readonly (Float32Array | Float64Array | Int32Array)[]
      /** For each pixel, 0 if it is a void. */
      readonly mask?: Uint8Array | null
      readonly dimCount: number
    }
  }
  export default lerc
}
