// A slider for each joint of a robot whose position is one number.
import * as Robot from '../../scene/Robot.js'
import { rangeOf } from '../robot.js'
import { element, oncePerFrame } from './dom.js'

export const jointSliders = (robot: Robot.Robot, onMove: (positions: Robot.Positions) => void): HTMLElement => {
  const positions = new Map<string, number>()
  const report = oncePerFrame(() => {
    onMove(Object.fromEntries(positions))
  })
  const sliderOf = (joint: Robot.AxisJoint): HTMLElement => {
    const [min, max] = rangeOf(joint).map(String)
    const slider = element('input', { type: 'range', min, max, step: 'any', value: '0', ariaLabel: joint.name })
    const reading = (): string => `${slider.valueAsNumber.toFixed(3)} ${joint.kind === 'prismatic' ? 'm' : 'rad'}`
    const value = element('small', {}, reading())
    slider.addEventListener('input', () => {
      value.textContent = reading()
      positions.set(joint.name, slider.valueAsNumber)
      report()
    })
    return element('div', { title: joint.name }, element('span.name', {}, joint.name), value, slider)
  }
  return element(
    'div.joints',
    { ariaLive: 'off' },
    ...Robot.freeJoints(robot).map((joint) => 'limits' in joint && sliderOf(joint)),
  )
}
