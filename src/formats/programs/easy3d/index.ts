import * as E from 'fp-ts/lib/Either.js'
import type { Posed } from '../../../camera/types.js'
import type { Format } from '../../format.js'
import { madeUp } from '../../io/input/notes.js'
import { withoutCells } from '../../syntax/spreadsheet.js'
import { readText } from '../../syntax/text.js'
import { printKeyFrames, readKeyFrames } from './keyFrames.js'
import { KEY_FRAMES } from './marks.js'
import { printState, readState } from './state.js'

export const format: Format<Posed> = {
  decode: (file, { size }) =>
    E.flatMap(E.map(withoutCells)(readText(file)), (text) =>
      (KEY_FRAMES.test(text) ? readKeyFrames : readState)(file, text, size),
    ),
  // A view holds a lens but one camera, and key frames hold many cameras but no lens.
  encode: (file, { name = 'camera', variant = 'auto' }) =>
    E.right(
      variant === 'keyframes' || (variant === 'auto' && file.cameras.length > 1)
        ? { files: { [`${name}.kf`]: printKeyFrames(file) } }
        : { files: { [`${name}.view`]: printState(file) }, warnings: [madeUp("the scene's centre and radius")] },
    ),
}
