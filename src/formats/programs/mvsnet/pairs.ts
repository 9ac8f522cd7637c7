// pair.txt ranks the neighbours of each view, from which MVSNet takes those that it matches.
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Pinhole } from '../../../camera/types.js'
import { sizeOfCloud } from '../../model/cloud.js'
import type { CameraFile } from '../../model/types.js'
import { sightingsOf } from '../../shared/tracks.js'
import { printLines } from '../../syntax/print.js'

const NEIGHBOURS = 10

/** Yao and others, "MVSNet", 2018: a point counts most for two views that see it 5° apart. */
const weightAt = (degrees: number): number => Math.exp(-((degrees - 5) ** 2) / (degrees <= 5 ? 2 : 200))

/** By the points that two views share, and failing those by how near they are in the file. */
export const printPairs = (file: CameraFile<Pinhole>): string => {
  const centres = file.cameras.map(({ camera }) => camera.cameraToWorld.translation)
  const steps = Array.from({ length: NEIGHBOURS }, (_, i) => [i + 1, -i - 1]).flat()
  const scores = centres.map(
    (_, view) => new Map(steps.flatMap((step) => (centres[view + step] ? [[view + step, 0]] : []))),
  )
  const sightings = sightingsOf(file, { oncePerCamera: true })
  for (let point = 0; file.observations && point < sizeOfCloud(file.points); point++) {
    const position = tripleAt(file.points!.positions, point)
    const rays = sightings(point).map(({ camera }) => ({ camera, toward: Vec3.subtract(centres[camera]!, position) }))
    for (const a of rays)
      for (const b of rays) {
        const degrees =
          (Math.atan2(Vec3.length(Vec3.cross(a.toward, b.toward)), Vec3.dot(a.toward, b.toward)) * 180) / Math.PI
        if (a !== b) scores[a.camera]!.set(b.camera, (scores[a.camera]!.get(b.camera) ?? 0) + weightAt(degrees))
      }
  }
  const lines = scores.flatMap((all, view) => {
    const best = [...all].sort((a, b) => b[1] - a[1]).slice(0, NEIGHBOURS)
    return [String(view), [best.length, ...best.map(([other, score]) => `${other} ${score.toFixed(6)}`)].join(' ')]
  })
  return printLines([String(centres.length), ...lines])
}
