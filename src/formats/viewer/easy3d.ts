import * as E from 'fp-ts/lib/Either.js'
import type { Format } from '../format.js'
import { readText, withoutCells } from '../io/text.js'
import { printKeyFrames, readKeyFrames } from './easy3d/keyFrames.js'
import { printState, readState } from './easy3d/state.js'
import * as signatures from './signatures.js'

export const easy3d: Format = {
  ...signatures.easy3d,
  decode: (file, { size }) =>
    E.flatMap(E.map(withoutCells)(readText(file)), (text) =>
      (signatures.KEY_FRAMES.test(text) ? readKeyFrames : readState)(file, text, size),
    ),
  // A view holds a lens but one camera, and key frames hold many cameras but no lens.
  encode: (file, { name = 'camera', variant = 'auto' }) =>
    E.right({
      files:
        variant === 'keyframes' || (variant === 'auto' && file.cameras.length > 1)
          ? { [`${name}.kf`]: printKeyFrames(file) }
          : { [`${name}.view`]: printState(file) },
    }),
}
