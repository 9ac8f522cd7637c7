// The page of `view`: its files as data, and the one script that its policy lets run.
import { createHash } from 'node:crypto'
import bundled from 'bundle:../../../viewer/page/main.ts'
import { binary } from '../../../codec/media/binary.js'
import { robot as robotDescription } from '../../../codec/values/scene/robot.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { format as alidadeBinary } from '../../../formats/programs/alidade/binary.js'
import type { Robot } from '../../../scene/Robot.js'
import { printable } from '../../../text/wording.js'
import { orThrow } from '../../failure.js'

/** A camera file, and what the page calls it. */
export interface Shown {
  readonly name: string
  readonly file: CameraFile
  /** The indices that its cameras had, if they were picked. */
  readonly indices?: readonly number[]
  readonly robot?: Robot
}

const escaped = (text: string): string => printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)

// The bundler spells out `</script`, but the start of a comment can hide the script's end from a browser too. And a
// browser hashes a script after it has made every line end an LF.
const script = bundled.replaceAll('<!--', String.raw`<!\x2d-`).replace(/\r\n?/g, '\n')

const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
  'img-src blob:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ')

const PIECE_BYTES = 3 << 18

/** Observations are most of a large model. As bare columns in pieces, a page can take them in without a long pause. */
const columnsOf = ({ observations }: CameraFile, index: number): string[] =>
  (observations ? (['starts', 'pixels', 'points'] as const) : []).flatMap((column) => {
    const { buffer, byteOffset, byteLength } = observations![column]
    const bytes = Buffer.from(buffer, byteOffset, byteLength)
    return Array.from(
      { length: Math.ceil(byteLength / PIECE_BYTES) },
      (_, i) =>
        `<script type="application/octet-stream" data-column="${column} ${index}">${bytes.toString('base64', PIECE_BYTES * i, PIECE_BYTES * (i + 1))}</script>`,
    )
  })

const embedded = ({ name, file, indices, robot }: Shown, index: number): string => {
  const [bytes] = robot
    ? [binary(robotDescription).encode(robot)]
    : Object.values(orThrow(alidadeBinary.encode({ ...file, observations: undefined }, {})).files)
  const attributes = `type="application/octet-stream"${indices ? ` data-indices="${indices.join()}"` : ''} data-name="${escaped(name)}" data-format="${escaped(file.format)}"`
  return [`<script ${attributes}>${Buffer.from(bytes!).toString('base64')}</script>`, ...columnsOf(file, index)].join(
    '\n',
  )
}

/** The whole page as HTML. */
export const pageOf = (files: readonly Shown[]): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escaped(files.map(({ name }) => name).join(', '))} · alidade</title>
</head>
<body>
<noscript>This page draws cameras with JavaScript, which is switched off.</noscript>
${files.map(embedded).join('\n')}
<script>${script}</script>
</body>
</html>
`
