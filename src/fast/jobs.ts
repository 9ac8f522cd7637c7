// The batch functions by name, for threads: a worker is sent a name and arguments, and makes the same job from them.
import { fromEcefJob, fromEnuJob, toEcefJob, toEnuJob } from './camera/geodetic.js'
import { fromUtmJob, fromWebMercatorJob, toUtmJob, toWebMercatorJob } from './camera/mapCoordinates.js'
import { localizeJob, projectJob, raysJob } from './camera/projection.js'
import { localizeOnTerrainJob } from './camera/terrain.js'
import { applyAtJob, applyJob } from './chain/apply.js'
import { deskewJob } from './deskew.js'
import { invertMatricesJob } from './inverses.js'
import { composeMatricesJob, multiplyMatricesJob } from './matrices.js'
import { projectPointsJob, transformNormalsJob, transformPointsJob, transformVectorsJob } from './points.js'
import { multiplyQuatsJob, normalizeQuatsJob, slerpQuatsJob } from './quats.js'
import type { Job } from './runtime/job.js'
import { kNearestJob, nearestJob } from './search/index.js'
import { containsPointsJob, mayIntersectBoxesJob, mayIntersectSpheresJob, signedDistancesJob } from './shapes.js'
import { skinNormalsJob, skinPointsJob } from './skinning.js'

export const jobs = {
  apply: applyJob,
  applyAt: applyAtJob,
  nearest: nearestJob,
  kNearest: kNearestJob,
  project: projectJob,
  localize: localizeJob,
  localizeOnTerrain: localizeOnTerrainJob,
  rays: raysJob,
  toEcef: toEcefJob,
  fromEcef: fromEcefJob,
  toEnu: toEnuJob,
  fromEnu: fromEnuJob,
  toUtm: toUtmJob,
  fromUtm: fromUtmJob,
  toWebMercator: toWebMercatorJob,
  fromWebMercator: fromWebMercatorJob,
  deskew: deskewJob,
  invertMatrices: invertMatricesJob,
  composeMatrices: composeMatricesJob,
  multiplyMatrices: multiplyMatricesJob,
  projectPoints: projectPointsJob,
  transformNormals: transformNormalsJob,
  transformPoints: transformPointsJob,
  transformVectors: transformVectorsJob,
  skinPoints: skinPointsJob,
  skinNormals: skinNormalsJob,
  multiplyQuats: multiplyQuatsJob,
  normalizeQuats: normalizeQuatsJob,
  slerpQuats: slerpQuatsJob,
  containsPoints: containsPointsJob,
  mayIntersectBoxes: mayIntersectBoxesJob,
  mayIntersectSpheres: mayIntersectSpheresJob,
  signedDistances: signedDistancesJob,
}

export type JobName = keyof typeof jobs

export const jobOf = (name: JobName, values: readonly unknown[]): Job =>
  (jobs[name] as (...values: readonly unknown[]) => Job)(...values)
