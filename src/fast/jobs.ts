// The batch functions by name, for threads: a worker is sent a name and arguments, and makes the same job from them.
import { fromEcefJob, fromEnuJob, toEcefJob, toEnuJob } from './camera/geodetic.js'
import { localizeJob, projectJob, raysJob } from './camera/projection.js'
import type { Job } from './frame/job.js'
import { transformPointsJob } from './points.js'

export const jobs = {
  project: projectJob,
  localize: localizeJob,
  rays: raysJob,
  toEcef: toEcefJob,
  fromEcef: fromEcefJob,
  toEnu: toEnuJob,
  fromEnu: fromEnuJob,
  transformPoints: transformPointsJob,
}

export type JobName = keyof typeof jobs

export const jobOf = (name: JobName, values: readonly unknown[]): Job =>
  (jobs[name] as (...values: readonly unknown[]) => Job)(...values)
