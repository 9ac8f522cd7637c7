import { BoundingBox } from '@babylonjs/core/Culling/boundingBox.js'
import { Ray } from '@babylonjs/core/Culling/ray.core.js'
import * as babylon from '@babylonjs/core/Maths/math.js'
import * as mathGl from '@math.gl/core'
import * as glMatrix from 'gl-matrix'
import * as playCanvas from 'playcanvas'
import * as three from 'three'
import * as wgpuMatrix from 'wgpu-matrix'
import { Adapter, agreementLaws, checkLaws, type Implementation } from '../../laws/index.js'

/** Each as it is set up by default. */
export const libraries: Readonly<Record<string, Implementation>> = {
  'three.js': Adapter.three(three),
  'gl-matrix': Adapter.glMatrix(glMatrix),
  'wgpu-matrix': Adapter.wgpuMatrix(wgpuMatrix),
  'Babylon.js': Adapter.babylon({ ...babylon, BoundingBox, Ray }),
  'math.gl': Adapter.mathGl(mathGl),
  PlayCanvas: Adapter.playCanvas(playCanvas),
}

type Finding = 'float64' | 'float32' | 'wrong'

/** A library's operations, by the precision to which each keeps its law. */
export const findingsIn = (
  { eulerOrders, depthConvention, ...operations }: Implementation,
  numRuns: number,
): Record<Finding, string[]> => {
  const findings: Record<Finding, string[]> = { float64: [], float32: [], wrong: [] }
  for (const [name, operation] of Object.entries(operations)) {
    const holds = (precision: 'float64' | 'float32'): boolean =>
      checkLaws(agreementLaws({ eulerOrders, depthConvention, [name]: operation }, { precision }), {
        seed: 1,
        numRuns,
        endOnFailure: true,
      }).length === 0
    findings[holds('float64') ? 'float64' : holds('float32') ? 'float32' : 'wrong'].push(name)
  }
  return findings
}
