// Runs a batch: on the kernel where there is one, otherwise on the plain loop.
import { chunkOf, type KernelCall, type LinkedCall, onKernel, type Perform } from './call.js'
import { countOf, gather, type Operand, overlaps, scatter, snapshot, trails } from './items.js'
import {
  commonWorkspace,
  createWorkspace,
  kernelIn,
  PARAMETER_BYTES,
  type Workspace,
  workspaceOf,
} from './workspace.js'

export type { KernelCall, Perform }

/** One call of a batch function, in which each item of the outputs depends on the same item of the inputs. */
export interface Job {
  /** The public function, for messages. */
  readonly name: string
  readonly inputs: readonly Operand[]
  readonly outputs: readonly Operand[]
  readonly kernel?: KernelCall | LinkedCall
  /** The same work in JavaScript, on packed float64 copies of `count` items of each input, then of each output. */
  readonly plain: (count: number, ...arrays: Float64Array[]) => void
  /** The most bytes in those copies, if not what fits the first-level cache. */
  readonly chunkBytes?: number
  /** Memory that is read for every item. If it is a kernel's, each thread that shares the job needs a slot in it. */
  readonly consults?: ArrayBufferLike
  /** Whether its arguments hold functions, which cannot be sent to another thread. */
  readonly holdsFunctions?: boolean
}

const onPlainLoop = ({ inputs, outputs, plain, chunkBytes }: Job, total: number): Perform => {
  const operands = [...inputs, ...outputs]
  const itemBytes = operands.reduce((sum, { width }) => sum + 8 * width, 0)
  const chunk = Math.min(total, chunkOf(itemBytes, 1, chunkBytes))
  const copies = operands.map(({ width }) => new Float64Array(chunk * width))
  return (start, end) => {
    for (let at = start; at < end; at += chunk) {
      const count = Math.min(chunk, end - at)
      inputs.forEach((input, i) => {
        gather(input, at, count, copies[i]!)
      })
      plain(count, ...copies)
      outputs.forEach((output, i) => {
        scatter(output, at, count, copies[inputs.length + i]!)
      })
    }
  }
}

const needsOwnWorkspace = ({ parameters }: KernelCall | LinkedCall): boolean => 8 * parameters.length > PARAMETER_BYTES

const workspaceFor = ({ inputs, outputs }: Job, call: KernelCall | LinkedCall): Workspace | undefined => {
  if (needsOwnWorkspace(call)) return createWorkspace(8 * call.parameters.length, false)
  for (const { buffer } of [...inputs, ...outputs]) {
    const workspace = workspaceOf(buffer)
    if (workspace) return workspace
  }
  return commonWorkspace()
}

/** Makes a job of `count` items ready to be done in parts. No output may run ahead of an input that it overlaps. */
export const prepare = (job: Job, count: number): Perform => {
  const call = job.kernel
  const workspace = call && workspaceFor(job, call)
  const kernel = workspace && ('link' in call ? call.link(workspace) : kernelIn(workspace, call.module, call.name))
  if (!kernel) return onPlainLoop(job, count)
  workspace.float64.set(call.parameters, workspace.parameters / 8)
  return onKernel(job.inputs, job.outputs, call, workspace, kernel)
}

/** As `prepare`, where other jobs may run between the parts, and put their parameters in the place of this one's. */
export const prepareInTurns = (job: Job, count: number): Perform => {
  let perform: Perform | undefined
  return (start, end) => {
    if (!perform || (job.kernel && !needsOwnWorkspace(job.kernel))) perform = prepare(job, count)
    perform(start, end)
  }
}

/** The input as it is now, if writing the outputs in order would change a part of it that is still to be read. */
export const safeFrom = (outputs: readonly Operand[], input: Operand): Operand =>
  outputs.some((output) => overlaps(input, output) && !trails(output, input)) ? snapshot(input) : input

/** Checks the lengths and does the whole job, as if every input were read before any output is written. */
export const run = (job: Job): void => {
  const count = countOf(job.name, [...job.inputs, ...job.outputs])
  if (count === 0) return
  const inputs = job.inputs.map((input) => safeFrom(job.outputs, input))
  prepare(inputs.every((input, i) => input === job.inputs[i]) ? job : { ...job, inputs }, count)(0, count)
}

/** The batch function that takes the same arguments as a maker of jobs, and runs the job. */
export const runnerOf =
  <Arguments extends readonly unknown[]>(jobOf: (...values: Arguments) => Job) =>
  (...values: Arguments): void => {
    run(jobOf(...values))
  }
