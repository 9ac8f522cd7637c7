// A chain's function, where float32 can serve.
import * as E from 'fp-ts/lib/Either.js'
import { checkStorable, errorAt, isStepMoving, sizeOf, spaces } from '../chain/check.js'
import type { Chain, ChainError } from '../chain/types.js'
import { lensSource } from './lens.js'
import { fused, type Pass, passesOf } from './passes.js'
import { define, joined, type Source } from './source.js'

/** Beyond this, float32 has steps of more than 1/128: about a centimetre, or a hundredth of a pixel. */
const LONGEST_SHIFT = 2 ** 17

const refuse = (chain: Chain, index: number, cause: string): E.Either<ChainError, never> =>
  E.left(errorAt(chain, index, 'no-shader', cause))

const isTooFar = (pass: Pass): boolean =>
  pass.kind === 'matrix' && !pass.matrix.slice(12, 15).every((shift) => Math.abs(shift) <= LONGEST_SHIFT)

const passesOfChain = (chain: Chain): E.Either<ChainError, readonly Pass[]> => {
  const [passes, lastSteps]: [Pass[], number[]] = [[], []]
  for (const [index, step] of chain.steps.entries()) {
    if (isStepMoving(step))
      return E.left(errorAt(chain, index, 'needs-time', 'moves; fix it at one time with Chain.at'))
    const own = passesOf(step)
    if (!own) return refuse(chain, index, 'needs float64 or a grid of heights, and so has no shader; use Fast.apply')
    for (const pass of own) {
      const both = fused(passes.at(-1), pass)
      const at = passes.length - (both ? 1 : 0)
      passes[at] = both ?? pass
      lastSteps[at] = index
    }
  }
  const far = passes.findIndex(isTooFar)
  return far === -1
    ? E.right(passes)
    : refuse(
        chain,
        lastSteps[far]!,
        `shifts by more than ${LONGEST_SHIFT}, which float32 cannot hold well; start and end the chain in a frame near the camera`,
      )
}

/** `count` of the numbers in a row, from the one at `first`. */
const listOf = (count: number, first = 0): string => Array.from({ length: count }, (_, i) => `#${first + i}`).join(', ')

/** The function `name`, which gives a point and then 1 or 0, after those that it calls. */
const passSource = (pass: Pass, name: string, isFree: boolean): Source => {
  const head = `vec4 ${name}(vec3 p)`
  if (pass.kind === 'matrix') {
    const text = define(head, `return vec4(mat3(${listOf(9)}) * p + vec3(${listOf(3, 9)}), 1.0);`)
    return { text, numbers: pass.matrix.filter((_, i) => i % 4 < 3) }
  }
  const own =
    pass.kind === 'project'
      ? { text: define(head, `vec3 image = ${name}Project(p);`, 'return vec4(image.xy, 0.0, image.z);'), numbers: [] }
      : {
          text: define(
            head,
            `vec4 ray = ${name}Unproject(p.xy);`,
            `vec3 direction = mat3(${listOf(9)}) * ray.xyz;`,
            'if (!(p.z * direction.z > 0.0)) { return vec4(0.0); }',
            'return vec4(p.z / direction.z * direction, 1.0);',
          ),
          numbers: pass.turn,
        }
  return joined([lensSource(pass.lens, isFree, name), own])
}

const applySource = (chain: Chain, names: readonly string[]): Source => {
  const [takes, gives] = spaces(chain).map(sizeOf) as [number, number]
  const text = define(
    `vec${gives + 1} $Apply(vec${takes} point)`,
    `vec4 at = vec4(point, ${takes === 2 ? '0.0, ' : ''}1.0);`,
    ...names.map((name) => `if (at.w > 0.0) { at = ${name}(at.xyz); }`),
    `if (at.w > 0.0) { return at${gives === 2 ? '.xyw' : ''}; }`,
    `return vec${gives + 1}(0.0);`,
  )
  return { text, numbers: [] }
}

/** `Apply` and all that it calls. If `isFree`, the text does not depend on the chain's numbers. */
export const chainSource = (chain: Chain, isFree = false): E.Either<ChainError, Source> =>
  E.map((passes: readonly Pass[]) => {
    const names = passes.map((_, i) => `$_pass${i}`)
    return joined([...passes.map((pass, i) => passSource(pass, names[i]!, isFree)), applySource(chain, names)])
  })(E.flatMap(checkStorable(chain), () => passesOfChain(chain)))
