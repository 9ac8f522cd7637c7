// The memory that kernels work in. Its first page holds their constants; then comes one slot for each thread that may
// use it; then, in an arena, the caller's arrays.

const PAGE = 65536

/** The parts of a slot, in order. The parameters come last, so that a workspace made for large ones can hold them. */
export const SCRATCH_BYTES = 32768
export const STAGING_BYTES = 65536
export const PARAMETER_BYTES = 32768
const SLOT_BYTES = SCRATCH_BYTES + STAGING_BYTES + PARAMETER_BYTES

/** Large buffers start alike in the system's pages, and AMD's processors copy ten times as slowly to just past such a start. */
export const HALF_PAGE = 2048

/** How many threads can work in one shared arena at once. */
export const MAX_THREADS = 32

/** A compiled kernel. Its arguments are counts and byte addresses. */
export type Kernel = (...countsAndAddresses: number[]) => number | undefined

/** The kernels of one AssemblyScript entry file, compiled on first use. */
export interface KernelModule {
  /** In hexadecimal. The last needs nothing but SIMD, and one before it has fused multiply-add. */
  readonly builds: readonly string[]
  /** By whether the memory is shared. Null once compiling has been refused. */
  readonly compiled: Map<boolean, WebAssembly.Module | null>
}

type Kernels = ReadonlyMap<string, Kernel>

/** One thread's view of a memory. */
export interface Workspace {
  readonly memory: WebAssembly.Memory
  readonly buffer: ArrayBufferLike
  readonly float64: Float64Array
  readonly scratch: number
  readonly staging: number
  readonly parameters: number
  /** The first byte past all slots. */
  readonly free: number
  readonly instances: Map<KernelModule, Kernels>
}

/** Wraps what an import from `'assembly:…'` gives. */
export const kernelModule = (...builds: string[]): KernelModule => ({ builds, compiled: new Map() })

export const isShared = (buffer: ArrayBufferLike): boolean => Object.prototype.toString.call(buffer).includes('Shared')

const hasWebAssembly = (): boolean => typeof WebAssembly !== 'undefined'

const firstFreeByte = (shared: boolean): number => PAGE + (shared ? MAX_THREADS : 1) * SLOT_BYTES

// Weak, so that a memory is freed with the last array that lies in it.
const workspaces = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Workspace>()

/** Lets this thread run kernels on the arrays in `memory`, at a slot that no other thread uses. */
export const adopt = (memory: WebAssembly.Memory, slot: number): Workspace => {
  const { buffer } = memory
  const scratch = PAGE + slot * SLOT_BYTES
  const workspace = {
    memory,
    buffer,
    float64: new Float64Array(buffer),
    scratch,
    staging: scratch + SCRATCH_BYTES,
    parameters: scratch + SCRATCH_BYTES + STAGING_BYTES,
    free: firstFreeByte(isShared(buffer)),
    instances: new Map(),
  }
  workspaces.set(buffer, workspace)
  return workspace
}

/** A workspace with `bytes` to spare. Undefined if the platform has no more kernel memory, or never had any. */
export const createWorkspace = (bytes: number, shared: boolean): Workspace | undefined => {
  const pages = Math.ceil((firstFreeByte(shared) + bytes) / PAGE)
  try {
    return adopt(new WebAssembly.Memory({ initial: pages, maximum: pages, shared }), 0)
  } catch {
    return undefined
  }
}

/** The workspace that an arena's array lies in. */
export const workspaceOf = (buffer: ArrayBufferLike): Workspace | undefined => workspaces.get(buffer)

let common: Workspace | undefined

/** The workspace that ordinary arrays pass through. */
export const commonWorkspace = (): Workspace | undefined =>
  hasWebAssembly() ? (common ??= createWorkspace(0, false)) : undefined

/** A module says in one flag, after the word "memory" of its import, whether that is shared; nothing else in it differs. */
const withSharedMemory = (hex: string): string => hex.replace('6d656d6f72790201', '6d656d6f72790203')

/** Node does it natively. Elsewhere it takes four bytes at a time, because this runs once, before the engine has optimized it. */
const bytesOf = (hex: string): Uint8Array<ArrayBuffer> => {
  const { Buffer } = globalThis as Partial<typeof globalThis>
  if (Buffer) return Buffer.from(hex, 'hex')
  const [digits, view] = [hex + '000000', new DataView(new ArrayBuffer(hex.length / 2 + 3))]
  for (let at = 0; at < hex.length; at += 8) view.setUint32(at / 2, parseInt(digits.slice(at, at + 8), 16))
  return new Uint8Array(view.buffer, 0, hex.length / 2)
}

/** A module with one fused multiply-add. Asking about it spares decoding a whole build that the engine may then refuse. */
const FUSING = '0061736d0100000001060160017b017b030201000a0d010b00200020002000fd87020b'

/** The build that this engine runs. */
export const buildOf = ({ builds }: KernelModule): string => builds.at(WebAssembly.validate(bytesOf(FUSING)) ? 0 : -1)!

const compile = (module: KernelModule, shared: boolean): WebAssembly.Module | null => {
  try {
    const build = buildOf(module)
    return new WebAssembly.Module(bytesOf(shared ? withSharedMemory(build) : build))
  } catch {
    // A Content-Security-Policy forbids it, or the engine has no SIMD.
    return null
  }
}

const instantiate = (workspace: Workspace, module: KernelModule): Kernels | undefined => {
  const shared = isShared(workspace.buffer)
  if (!module.compiled.has(shared)) module.compiled.set(shared, compile(module, shared))
  const compiled = module.compiled.get(shared)
  if (!compiled) return undefined
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory: workspace.memory } })
  const kernels = new Map(Object.entries(exports as Record<string, Kernel>))
  workspace.instances.set(module, kernels)
  return kernels
}

/** A module's kernels by name, bound to a workspace. Undefined where WebAssembly may not run. */
export const kernelsIn = (workspace: Workspace, module: KernelModule): Kernels | undefined =>
  hasWebAssembly() ? (workspace.instances.get(module) ?? instantiate(workspace, module)) : undefined

/** One of `kernelsIn`. */
export const kernelIn = (workspace: Workspace, module: KernelModule, name: string): Kernel | undefined => {
  const kernels = kernelsIn(workspace, module)
  if (!kernels) return undefined
  const kernel = kernels.get(name)
  if (!kernel) throw new TypeError(`There is no kernel named ${name}`)
  return kernel
}
