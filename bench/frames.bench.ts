import { Frame, Rigid, Trajectory } from 'alidade'
import { ceiling, inProcess, type Row, takeTurns } from './harness/index.js'

const chain = (length: number): Frame.Hierarchy => {
  let hierarchy = Frame.empty
  for (let i = 1; i <= length; i++) {
    const grown = Frame.withLink({ name: `joint ${i}`, parent: `joint ${i - 1}`, pose: Rigid.identity })(hierarchy)
    if (grown._tag === 'Left') throw new Error(grown.left.message)
    hierarchy = grown.right
  }
  return hierarchy
}

const UPDATES = 20_000

/** A link with a long history takes a new sample and a late one, and forgets its oldest, over and over. */
const live = (length: number): (() => unknown) => {
  const sample = (tick: number) => ({ time: 1.7e9 + tick / 100, pose: Rigid.identity })
  const log = Trajectory.fromSamples(Array.from({ length }, (_, i) => sample(i)))
  const start = log._tag === 'Right' ? Frame.fromLinks([{ name: 'body', pose: log.right }]) : log
  if (start._tag === 'Left') throw new Error(start.left.message)
  return () => {
    let frames: Frame.Hierarchy = start.right
    for (let i = 0; i < UPDATES; i++) {
      const ticks = [length + i, i + ((i * 7919) % length) + 0.5]
      const grown = Frame.insert(ticks.map((tick) => ({ name: 'body', parent: 'world', ...sample(tick) })))(frames)
      if (grown._tag === 'Left') throw new Error(grown.left.message)
      frames = Frame.dropBefore(sample(i).time)(grown.right)
    }
    return frames
  }
}

const liveRows = (): Row[] => {
  const lengths = [1000, 1_000_000]
  const seconds = takeTurns(lengths.map((length) => inProcess('alidade', live(length)))).map((best) => best!.seconds)
  return [
    ...lengths.map((items, i) =>
      ceiling({ name: 'Frame.insert, twice, and dropBefore', items, value: (1e6 * seconds[i]!) / UPDATES, unit: 'µs' }),
    ),
    ceiling({ name: 'Frame.insert, 1,000 times the history', value: seconds[1]! / seconds[0]!, unit: '×', must: 5 }),
  ]
}

export default (): Row[] => {
  const lengths = [4000, 40_000]
  const seconds = takeTurns(lengths.map((length) => inProcess('alidade', () => chain(length)))).map(
    (best) => best!.seconds,
  )
  return [
    ...lengths.map((items, i) =>
      ceiling({ name: 'Frame.withLink, in a chain', items, value: (1e6 * seconds[i]!) / items, unit: 'µs' }),
    ),
    ceiling({ name: 'Frame.withLink, ten times the frames', value: seconds[1]! / seconds[0]!, unit: '×', must: 20 }),
    ...liveRows(),
  ]
}
