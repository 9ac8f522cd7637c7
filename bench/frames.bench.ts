import { Frame, Rigid } from 'alidade'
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
  ]
}
