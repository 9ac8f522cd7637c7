/** An AssemblyScript file, compiled by the build to WebAssembly in hexadecimal. */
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

/** The formulas of the lenses by name, printed by the build with their derivatives. */
declare module 'lens:pure' {
  /** 0 asks for the image alone, 1 for its derivatives by the point too, and 2 for those by the parameters as well. */
  export type Depth = 0 | 1 | 2
  /**
   * The maps take a stage's numbers, replace the point in `io` by their result, and say whether it is in the field.
   * The derivatives of u and v follow in pairs: by the point from `io[2]`, and by the parameters from `io[8]`.
   */
  export interface Compiled {
    readonly forward: (numbers: readonly number[], io: Float64Array, depth: Depth) => boolean
    readonly inverse?: (numbers: readonly number[], io: Float64Array) => boolean
    readonly constants?: (parameters: readonly number[]) => readonly number[]
    /** The place among the numbers of a radius that the image of the field does not pass. */
    readonly reachAt?: number
  }
  /** The most numbers that any of them writes. */
  export const width: number
  const compiled: Readonly<Record<string, Compiled>>
  export default compiled
}

/** Printed by build/lens/kernel.js. */
declare module 'lens:kernels' {
  /** A formula on the kernels: the places of its routines in their table. */
  interface Form {
    /** The places of the numbers that must be 0 for it to hold. */
    readonly zeros: readonly number[]
    readonly forward?: number
    readonly inverse?: number
    readonly linearize?: number
  }
  /** The forms of each formula, by its name. The shortest comes first, and the last always holds. */
  const forms: Readonly<Record<string, readonly Form[]>>
  export default forms
}

/** Printed by build/lens/slopes.js. */
declare module 'lens:slopes' {
  /** A formula on the kernel of adjustment. */
  interface Form {
    /** The places of the numbers that must be 0, and stay so, for it to hold. */
    readonly zeros: readonly number[]
    /** The place in their table of the routine for the image. The next gives the derivatives too. */
    readonly routine: number
  }
  /** The forms of each formula, by its name. The shortest comes first, and the last always holds. */
  const forms: Readonly<Record<string, readonly Form[]>>
  export default forms
}

/** Each formula as bodies of GLSL functions of its point `p`, written as `src/shader/source.ts` says. */
declare module 'lens:shader' {
  interface Bodies {
    /** Gives the image, and then 1 within the field or else 0. */
    readonly forward: string
    /** Gives a point or a direction likewise, if the formula has an inverse in closed form. */
    readonly inverse?: string
    /** Otherwise, gives the derivatives of `forward` row by row. */
    readonly slope?: string
  }
  const bodies: Readonly<Record<string, Bodies>>
  export default bodies
}
