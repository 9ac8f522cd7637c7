import { catalogue } from '../../../formats/catalogue.js'
import type { FormatInfo } from '../../../formats/format.js'
import { listed } from '../../../text/wording.js'
import { print, printJson, type Streams } from '../../output/terminal.js'
import { aligned } from '../../output/wording.js'

const toJson = ({ id, description, kinds, maxCameras, variants = [], isFolder = false }: FormatInfo): unknown => ({
  id,
  description,
  kinds,
  maxCameras,
  variants,
  isFolder,
})

const toRow = ({ id, description, kinds, variants, isFolder }: FormatInfo): string[] => {
  const notes = [...(isFolder ? ['a folder'] : []), ...(variants ? [`--variant ${variants.join('|')}`] : [])]
  return [
    id,
    kinds.length === 3 ? 'any' : listed(kinds),
    description + (notes.length > 0 ? ` (${notes.join('; ')})` : ''),
  ]
}

/** Runs `formats`. */
export const run = (streams: Streams, { json }: { readonly json?: boolean }): Promise<void> =>
  json
    ? printJson(streams, catalogue.map(toJson))
    : print(streams, aligned([['Format', 'Cameras', 'Description'], ...catalogue.map(toRow)]))
