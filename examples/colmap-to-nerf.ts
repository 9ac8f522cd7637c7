// Converts a COLMAP model to NeRF's transforms.json and back, and measures what that changed.
import { CameraFile, type FormatError } from 'alidade/formats'
import { readCameraFile } from 'alidade/node'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'

const through =
  (format: string) =>
  (file: CameraFile.CameraFile): E.Either<FormatError, CameraFile.CameraFile> =>
    E.flatMap(CameraFile.encode(format)(file), ({ files, losses }) => {
      console.log(`${format}: ${Object.keys(files).join(', ')}`)
      for (const { message, pixels } of losses) console.log(`  loses ${message} (${pixels} px)`)
      return CameraFile.decode(files)
    })

const comparison = E.flatMap(await readCameraFile(process.argv[2] ?? 'examples/colmap'), (model) =>
  pipe(
    through('nerf')(model),
    E.flatMap(through('colmap-text')),
    E.flatMap((returned) => CameraFile.compare(model, returned)),
  ),
)

if (E.isLeft(comparison)) {
  console.error(comparison.left.message)
  process.exitCode = 1
} else {
  const { pairs, worst } = comparison.right
  console.log(`${pairs.length} cameras came back, and no pixel moved by more than ${worst.pixels.toExponential(0)}`)
  process.exitCode = worst.pixels < 1e-6 ? 0 : 1
}
