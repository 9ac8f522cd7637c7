import * as E from 'fp-ts/lib/Either.js'
import type { Posed } from '../../../camera/types.js'
import type { Contents, Format } from '../../format.js'
import { madeUp } from '../../io/input/notes.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { withoutCells } from '../../syntax/spreadsheet.js'
import { readText } from '../../syntax/text.js'
import { printKeyFrames, readKeyFrames } from './keyFrames.js'
import { KEY_FRAMES } from './marks.js'
import { printState, readState } from './state.js'

export const format: Format<Posed> = {
  decode: (file, { size }) =>
    E.flatMap(E.map(withoutCells)(readText(file)), (text) =>
      // A state ends with its closing tag, but key frames with a number.
      KEY_FRAMES.test(text)
        ? E.map((frames: Contents) => ({
            ...frames,
            warnings: [...(frames.warnings ?? []), ...warnOfOpenLastLine(file)],
          }))(readKeyFrames(file, text, size))
        : readState(file, text, size),
    ),
  // A view holds a lens but one camera, and key frames hold many cameras but no lens.
  encode: (file, { name = 'camera', variant = 'auto' }) =>
    E.right(
      variant === 'keyframes' || (variant === 'auto' && file.cameras.length > 1)
        ? { files: { [`${name}.kf`]: printKeyFrames(file) } }
        : { files: { [`${name}.view`]: printState(file) }, warnings: [madeUp("the scene's centre and radius")] },
    ),
}
