// The batch functions by name, for threads: a worker is sent a name and arguments, and makes the same job from them.
import { localizeJob, projectJob } from './camera/index.js'
import type { Job } from './frame/job.js'
import { transformPointsJob } from './points.js'

export const jobs = {
  project: projectJob,
  localize: localizeJob,
  transformPoints: transformPointsJob,
}

export type JobName = keyof typeof jobs

export const jobOf = (name: JobName, values: readonly unknown[]): Job =>
  (jobs[name] as (...values: readonly unknown[]) => Job)(...values)
