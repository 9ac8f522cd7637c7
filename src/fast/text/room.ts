// The memory in which text is read and printed. There is one for each thread and module of kernels, so its contents last only until the next use.
import { createWorkspace, type Kernel, type KernelModule, kernelsIn } from '../runtime/workspace.js'

/** The most bytes of text that a kernel takes at once. */
export const MOST_TEXT = 1 << 20

/** Kernels read and write a little past the end of their text. */
const SPARE = 64

/** The kernels of text, and the arrays that they work in. */
export interface TextRoom<Name extends string> {
  readonly kernels: Readonly<Record<Name, Kernel>>
  readonly input: Uint8Array
  /** Room for a number from every second byte of the input. */
  readonly numbers: Float64Array
  readonly integers: Int32Array
  readonly kept: Uint8Array
  readonly output: Uint8Array
}

const createRoom = <Name extends string>(module: KernelModule): TextRoom<Name> | undefined => {
  const [text, numbers, integers, output] = [MOST_TEXT + SPARE, 4 * MOST_TEXT + SPARE, 1 << 16, 3 * MOST_TEXT]
  const workspace = createWorkspace(2 * text + numbers + integers + output, false)
  const kernels = workspace && kernelsIn(workspace, module)
  if (!kernels) return undefined
  const { buffer } = workspace
  let end = workspace.free
  const take = (bytes: number): number => (end += bytes) - bytes
  return {
    kernels: Object.fromEntries(kernels) as Record<Name, Kernel>,
    input: new Uint8Array(buffer, take(text), text),
    numbers: new Float64Array(buffer, take(numbers), numbers / 8),
    integers: new Int32Array(buffer, take(integers), integers / 4),
    kept: new Uint8Array(buffer, take(text), text),
    output: new Uint8Array(buffer, take(output), output),
  }
}

/** The room of a module, made on first use. Undefined where WebAssembly may not run. Only the parts that are used take up memory. */
export const textRoomOf = <Name extends string>(module: KernelModule): (() => TextRoom<Name> | undefined) => {
  let made: { readonly room: TextRoom<Name> | undefined } | undefined
  return () => (typeof WebAssembly === 'undefined' ? undefined : (made ??= { room: createRoom<Name>(module) }).room)
}
