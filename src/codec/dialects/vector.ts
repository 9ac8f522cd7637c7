import type * as t from 'io-ts'
import type { Vec3 } from '../../algebra/Vec3.js'
import { numberOrText, printNumber } from '../../text/number.js'
import { textCodecOf } from '../media/codec.js'
import { vec3 } from '../values/algebra.js'

/** A library whose way of printing a vector is wanted. */
export type VectorStyle = 'vxl' | 'imath' | 'qglviewer'

const styles: Readonly<Record<VectorStyle, readonly [open: string, gap: string, close: string]>> = {
  vxl: ['<vgl_vector_3d ', ',', '> '],
  imath: ['(', ' ', ')'],
  qglviewer: ['', '\t', ''],
}

const partsOf = (text: string): readonly string[] => {
  const match = /^<vgl_vector_3d\s([^]*)>$|^\(([^]*)\)$/.exec(text)
  const inside = (match?.[1] ?? match?.[2] ?? text).trim()
  return inside.includes(',') ? inside.split(',').map((part) => part.trim()) : inside.split(/\s+/)
}

/**
 * A vector as VXL prints it (`<vgl_vector_3d 1,2,3> `), as Imath does (`(1 2 3)`), or as libQGLViewer does (with tabs).
 * Each reads all three, and any three numbers between blanks or commas, in parentheses or not.
 */
export const vectorText = (style: VectorStyle): t.Type<Vec3, string> => {
  const [open, gap, close] = styles[style]
  return textCodecOf(
    'vector text',
    vec3,
    (text, context) => vec3.read(partsOf(text.trim()).map(numberOrText), context),
    (v) => open + v.map(printNumber).join(gap) + close,
  )
}
