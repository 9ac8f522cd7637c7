// The dense loops of a Cholesky factorisation as kernels, each factor in a memory of its own.
import { fused, plain } from 'assembly:./kernels/panels.ts'
import type { PanelKernels } from '../../numeric/sparse/panels.js'
import { commonWorkspace, createWorkspace, kernelModule, kernelsIn } from '../runtime/workspace.js'

const kernels = /* @__PURE__ */ kernelModule(fused, plain)

export const panelKernels: PanelKernels = (numberCount, indexCount) => {
  // The common one is claimed first, so that other kernels can still run when factors have taken every other memory.
  const workspace = commonWorkspace() && createWorkspace(8 * numberCount + 4 * indexCount, false)
  const named = workspace && kernelsIn(workspace, kernels)
  if (!named) return undefined
  const [update, divide] = [named.get('update')!, named.get('divide')!]
  const [forward, backward] = [named.get('forward')!, named.get('backward')!]
  const [numbers, indices] = [workspace.free, workspace.free + 8 * numberCount]
  return {
    numbers: new Float64Array(workspace.buffer, numbers, numberCount),
    indices: new Int32Array(workspace.buffer, indices, indexCount),
    update: (source, stride, depth, rows, height, count, target, width) =>
      update(source, stride, depth, rows, height, count, target, width, numbers, indices),
    divide: (at, stride, height, count) => divide(at, stride, height, count, numbers),
    forward: (at, width, rows, height, vector) => forward(at, width, rows, height, vector, numbers, indices),
    backward: (at, width, rows, height, vector) => backward(at, width, rows, height, vector, numbers, indices),
  }
}
