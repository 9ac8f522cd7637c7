// What is named in the scene: the sensors of rigs, the links of robots, the times of logs, and control points.
import { isLog } from '../formats/compare/logs.js'
import { controlsOf, surveyedAt } from './control.js'
import { figures } from './figures.js'
import { joinLetterings, type Label, type Lettering } from './labels.js'
import type { Layer } from './layer.js'
import type { Layout } from './layout.js'
import { figuredIn, labelsOfLog } from './logs.js'
import { sensorAxes, sensorsOf } from './sensors.js'
import { merge, pointsOf } from './sketch.js'
import { showMiss } from './wording.js'

const letteringOfLayer = ({ cameraSize }: Layout, layer: Layer, isFirstLog: boolean): Lettering => {
  const { file, robot, hue } = layer
  const [draw, colour] = [figures(cameraSize), `hue-${hue}`]
  if (isLog(file))
    return {
      labels: labelsOfLog(file, colour, isFirstLog),
      figures: figuredIn(file).map((index) => pointsOf(draw(file.cameras[index]!.camera))),
    }
  const sensors = sensorsOf(file)
  const ofSensors = (robot?.frames ?? sensors).map(({ name, pose }): Label => ({
    kind: 'cameras',
    colour,
    text: name,
    anchor: pose.translation,
  }))
  const ofControls = controlsOf(layer).map((control): Label => ({
    kind: 'control',
    colour,
    text: `${control.point.name} · ${showMiss(control)}`,
    anchor: surveyedAt(control),
  }))
  return {
    labels: [...ofSensors, ...ofControls],
    figures: sensors.map((sensor) =>
      pointsOf(merge([...sensorAxes([sensor], cameraSize), ...(sensor.camera ? [draw(sensor.camera)] : [])])),
    ),
  }
}

export const letteringOf = (layout: Layout, layers: readonly Layer[]): Lettering => {
  const firstLog = layers.find(({ file }) => isLog(file))
  return joinLetterings(layers.map((layer) => letteringOfLayer(layout, layer, layer === firstLog)))
}
