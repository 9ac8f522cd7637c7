// The memory in which text is read and printed. There is one for each thread, so its contents last only until the next use.
import { plain } from 'assembly:./kernels/index.ts'
import { createWorkspace, type Kernel, kernelModule, kernelsIn } from '../runtime/workspace.js'

const module = /* @__PURE__ */ kernelModule(plain)

/** The most bytes of text that a kernel takes at once. */
export const MOST_TEXT = 1 << 20

/** Kernels read and write a little past the end of their text. */
const SPARE = 64

/** The kernels of text, and the arrays that they work in. */
export interface TextRoom {
  readonly kernels: Readonly<Record<'readNumbers' | 'printNumbers' | 'readRows' | 'printRows', Kernel>>
  readonly input: Uint8Array
  /** Room for a number from every second byte of the input. */
  readonly numbers: Float64Array
  readonly integers: Int32Array
  readonly kept: Uint8Array
  readonly output: Uint8Array
}

const createRoom = (): TextRoom | undefined => {
  const [text, numbers, integers, output] = [MOST_TEXT + SPARE, 4 * MOST_TEXT + SPARE, 1 << 16, 3 * MOST_TEXT]
  const workspace = createWorkspace(2 * text + numbers + integers + output, false)
  const kernels = workspace && kernelsIn(workspace, module)
  if (!kernels) return undefined
  const { buffer } = workspace
  let end = workspace.free
  const take = (bytes: number): number => (end += bytes) - bytes
  return {
    kernels: Object.fromEntries(kernels) as TextRoom['kernels'],
    input: new Uint8Array(buffer, take(text), text),
    numbers: new Float64Array(buffer, take(numbers), numbers / 8),
    integers: new Int32Array(buffer, take(integers), integers / 4),
    kept: new Uint8Array(buffer, take(text), text),
    output: new Uint8Array(buffer, take(output), output),
  }
}

let made: { readonly room: TextRoom | undefined } | undefined

/** Undefined where WebAssembly may not run. Only the parts that are used take up memory. */
export const textRoom = (): TextRoom | undefined =>
  typeof WebAssembly === 'undefined' ? undefined : (made ??= { room: createRoom() }).room
