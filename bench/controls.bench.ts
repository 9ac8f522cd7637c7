import * as Arcball from 'alidade/Arcball'
import * as View from 'alidade/View'
import { PerspectiveCamera } from 'three'
import { ArcballControls } from 'three/addons/controls/ArcballControls.js'
import { type Contender, inProcess, race, type Row, seededRandom } from './harness/index.js'

const [width, height] = [800, 600]
const position = [3, 4, 12] as const
const items = 1000

type Input = Extract<Arcball.Input, { x: number }>
type Listeners = Record<string, (event: unknown) => void>

/** All that ArcballControls asks of an element or a window. Listeners are called directly, so no DOM is timed. */
const targetWith = (listeners: Listeners): object => {
  const box = { left: 0, top: 0, bottom: height, width, height }
  return {
    style: {},
    devicePixelRatio: 1,
    getBoundingClientRect: () => box,
    addEventListener: (type: string, listener: Listeners[string]) => (listeners[type] = listener),
    removeEventListener: () => undefined,
  }
}

const three = (inputs: readonly Input[]): Contender => {
  const listeners: Listeners = {}
  const target = targetWith(listeners)
  const camera = new PerspectiveCamera(50, width / height)
  camera.position.set(...position)
  const inWindow = <A>(work: () => A): A => {
    Object.assign(globalThis, { window: target })
    const result = work()
    Reflect.deleteProperty(globalThis, 'window')
    return result
  }
  const controls = inWindow(() => new ArcballControls(camera, target as HTMLElement))
  controls.enableAnimations = false
  const events = inputs.map((input) => ({
    ...input,
    clientX: input.x,
    clientY: input.y,
    preventDefault: () => undefined,
  }))
  const work = (): void => inWindow(() => events.forEach((event) => listeners[event.type]!(event)))
  return inProcess('three.js', work, () => (controls.reset(), work(), camera.position.toArray()))
}

const alidade = (inputs: readonly Input[]): Contender => {
  const first = Arcball.make({ view: View.make({ position, size: [width, height] }), enableAnimations: false })
  let state = first
  const work = (): void => {
    state = first
    for (const input of inputs) state = Arcball.step(state, input)[0]
  }
  return inProcess('alidade', work, () => state.view.pose.translation)
}

export default function* (): Iterable<Row> {
  const random = seededRandom()
  const anywhere = (time: number) => ({ x: width * random(), y: height * random(), time })
  const dragWith = (button: number): Input[] =>
    Array.from({ length: items }, (_, i) => ({
      type: i === 0 ? 'pointerdown' : i < items - 1 ? 'pointermove' : 'pointerup',
      ...anywhere(i),
      button,
    }))
  const gestures: Record<string, Input[]> = {
    rotate: dragWith(0),
    pan: dragWith(2),
    wheel: Array.from({ length: items }, (_, i) => ({ type: 'wheel', ...anywhere(i), deltaY: i % 2 ? 100 : -101 })),
  }
  for (const [name, inputs] of Object.entries(gestures))
    yield race({ name: `arcball step, ${name}`, items, ours: alidade(inputs), peers: [three(inputs)], tolerance: 1e-9 })
}
