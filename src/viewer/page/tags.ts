import * as O from 'fp-ts/lib/Option.js'
import * as View from '../../scene/View.js'
import type { PlacedSensor } from '../sensors.js'
import { element } from './dom.js'

/** In CSS pixels. */
const [WIDTH, HEIGHT] = [70, 16]

/** The names of sensors, each beside its place. Those that would cover each other are stacked. */
export const sensorTags = (sensors: readonly PlacedSensor[], view: View.View): HTMLElement[] => {
  const taken: (readonly [number, number])[] = []
  return sensors.flatMap(({ name, pose }) => {
    const [x, top] = O.toUndefined(View.project(view)(pose.translation)) ?? []
    if (x === undefined || !Number.isFinite(top)) return []
    let y = top!
    for (const [left, other] of taken.sort((a, b) => a[1] - b[1]))
      if (Math.abs(left - x) < WIDTH && Math.abs(other - y) < HEIGHT) y = other + HEIGHT
    taken.push([x, y])
    const tag = element('span', {}, name)
    tag.style.translate = `${x + 6}px ${y + 4}px`
    return [tag]
  })
}
