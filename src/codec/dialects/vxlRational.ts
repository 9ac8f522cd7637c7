import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type * as t from 'io-ts'
import * as Rpc from '../../camera/Rpc.js'
import { numberOrText, printNumber } from '../../text/number.js'
import { fail } from '../description/faults.js'
import { textCodecOf } from '../media/codec.js'
import { rpc } from '../values/camera.js'

const TITLE = 'vpgl_rational_camera:'
const SECTIONS = ['U Numerator', 'U Denominator', 'V Numerator', 'V Denominator']

const printScalars = (axes: string, suffix: string, values: readonly number[]): string =>
  values.map((value, i) => `${axes[i]!}${suffix} = ${printNumber(value)}`).join('  ')

const printCubic = (cubic: Rpc.Cubic, section: number): string =>
  `\n${SECTIONS[section]!}\n${cubic.map((x, i) => `[${i}] ${printNumber(x)}${i % 4 === 3 ? '\n' : ' '}`).join('')}`

const encode = (camera: Rpc.Rpc): string =>
  [
    TITLE,
    '-'.repeat(24),
    printScalars('xyz', 'off', camera.groundOffset),
    printScalars('xyz', 'scale', camera.groundScale),
    printScalars('uv', 'off', camera.pixelOffset),
    printScalars('uv', 'scale', camera.pixelScale),
    Rpc.toMatrix('VXL')(camera).map(printCubic).join('') + '-'.repeat(48),
    '\n',
  ].join('\n')

const decode = (text: string, context: t.Context): t.Validation<Rpc.Rpc> => {
  if (!text.trimStart().startsWith(TITLE)) return fail(text, context, `the text does not start with ${TITLE}`)
  const valuesOf = (part: string, label: string): unknown[] =>
    Array.from(part.matchAll(new RegExp(`${label}\\s*(\\S+)\\s`, 'g')), (match) => numberOrText(match[1]!))
  const scalars = (axes: readonly string[], suffix: string): unknown[] =>
    axes.map((axis) => valuesOf(text, `\\b${axis}${suffix}\\s*=`)[0])
  const [xNumerator, xDenominator, yNumerator, yDenominator] = SECTIONS.map((section) =>
    valuesOf(text.split(section)[1]?.split(/[UV] /)[0] ?? '', '\\[\\d+\\]'),
  )
  const inVxlOrder = rpc.read(
    {
      kind: 'rpc',
      groundOffset: scalars(['x', 'y', 'z'], 'off'),
      groundScale: scalars(['x', 'y', 'z'], 'scale'),
      pixelOffset: scalars(['u', 'v'], 'off'),
      pixelScale: scalars(['u', 'v'], 'scale'),
      xNumerator,
      xDenominator,
      yNumerator,
      yDenominator,
    },
    context,
  )
  return E.flatMap(inVxlOrder, (parts) => E.right(O.toUndefined(Rpc.make({ ...parts, order: 'VXL' }))!))
}

/**
 * An RPC as VXL's `operator<<` long printed it, with its terms in VXL's order. It holds no size and no error figures.
 * What `operator>>` reads, and newer VXL prints, is the `rpb` format of `CameraFile`.
 */
export const vxlRationalText: t.Type<Rpc.Rpc, string> = /* @__PURE__ */ textCodecOf(
  'VXL rational camera',
  rpc,
  decode,
  encode,
)
