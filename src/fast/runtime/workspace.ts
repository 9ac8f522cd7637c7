// The memory that kernels work in. Its first page holds their constants; then comes one slot for each thread that may
// use it; then, in an arena, the caller's arrays.

const PAGE = 65536

/** The parts of a slot, in order. The parameters come last, so that a workspace made for large ones can hold them. */
export const SCRATCH_BYTES = 32768
export const STAGING_BYTES = 65536
export const PARAMETER_BYTES = 32768
const SLOT_BYTES = SCRATCH_BYTES + STAGING_BYTES + PARAMETER_BYTES

/** How many threads can work in one shared arena at once. */
export const MAX_THREADS = 32

/** A compiled kernel. Its arguments are counts and byte addresses. */
export type Kernel = (...countsAndAddresses: number[]) => number | undefined

/** The kernels of one AssemblyScript entry file, compiled on first use. */
export interface KernelModule {
  /** In base 64. The last needs nothing but SIMD, and one before it has fused multiply-add. */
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

/** A module says in one flag of its import whether its memory is shared; nothing else in it differs. */
const withSharedMemory = (binary: string): string => binary.replace('\x06memory\x02\x01', '\x06memory\x02\x03')

const bytesOf = (base64: string, shared: boolean): Uint8Array<ArrayBuffer> => {
  const binary = shared ? withSharedMemory(atob(base64)) : atob(base64)
  const bytes = new Uint8Array(binary.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i)
  return bytes
}

/** A module with one fused multiply-add. Asking about it spares decoding a whole build that the engine may then refuse. */
const FUSING = 'AGFzbQEAAAABBgFgAXsBewMCAQAKDQELACAAIAAgAP2HAgs='

/** The build that this engine runs. */
export const buildOf = ({ builds }: KernelModule): string =>
  builds.at(WebAssembly.validate(bytesOf(FUSING, false)) ? 0 : -1)!

const compile = (module: KernelModule, shared: boolean): WebAssembly.Module | null => {
  try {
    return new WebAssembly.Module(bytesOf(buildOf(module), shared))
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
