import { catalogue } from '../../../formats/catalogue.js'
import type { FormatInfo } from '../../../formats/format.js'
import { listed } from '../../../text/wording.js'
import { print, printJson, type Streams } from '../../output/terminal.js'
import { aligned } from '../../output/wording.js'

const toJson = ({
  id,
  description,
  kinds,
  maxCameras,
  variants = [],
  isFolder = false,
  isReadOnly = false,
}: FormatInfo): unknown => ({
  id,
  description,
  kinds,
  maxCameras,
  variants,
  isFolder,
  isReadOnly,
})

const toRow = ({ id, description, kinds, variants, isFolder, isReadOnly }: FormatInfo): string[] => {
  const notes = [
    ...(isReadOnly ? ['read only'] : []),
    ...(isFolder ? ['a folder'] : []),
    ...(variants ? [`--variant ${variants.join('|')}`] : []),
  ]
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
