// A file beside an image may hold its RPC, or a better one than its header's. It wins, as in GDAL.
import * as E from 'fp-ts/lib/Either.js'
import { mapPixels } from '../../camera/image.js'
import type { Size } from '../../camera/types.js'
import type { Sidecars, Signature } from '../format.js'
import { isImage, isNitf, sizeInHeader } from '../syntax/imageSize.js'
import { headOf } from '../syntax/text.js'
import { refuse } from './input/faults.js'
import { stemOf, type InputFile } from './input/inputFile.js'

/** Airbus names the tiles `IMG_product_R1C1`, and what describes them `RPC_product` and `DIM_product`. */
const productOf = (image: InputFile): string => stemOf(image).replace(/^IMG_|(?:_(?:RGB|NED))?_R\d+C\d+$/gi, '')

const siblingsAt = (
  image: InputFile,
  parts: readonly (readonly [start: string, end: string])[],
): readonly InputFile[] =>
  parts.flatMap(([start, end]) => image.sibling(start + end) ?? image.sibling(start + end.toLowerCase()) ?? [])

/** In the order in which GDAL 3.6 prefers them. */
const candidatesOf = (image: InputFile): readonly InputFile[] => {
  const stem = stemOf(image)
  const [pam, text] = [[image.baseName, '.AUX.XML'] as const, [stem, '_RPC.TXT'] as const]
  return siblingsAt(image, [
    ...(isNitf(image) ? [pam, text] : []),
    [stem, '.RPB'],
    [stem, '.XML'],
    text,
    [stem, '.RPC'],
    [`RPC_${stem.replace(/^IMG_/i, '')}`, '.XML'],
    [`RPC_${productOf(image)}`, '.XML'],
    pam,
  ])
}

/** Most files of these kinds hold only statistics or a description. */
const lacksRpc = ({ id }: Signature, file: InputFile): boolean =>
  (id === 'gdal-xml' && !/domain\s*=\s*["']RPC["']/i.test(headOf(file))) ||
  (id === 'isd-xml' && file.length <= headOf(file).length && !headOf(file).includes('<RPB')) ||
  (id === 'dimap' && !/Rational_\w+_Model/.test(headOf(file)))

const find: Sidecars['find'] = (formats, image) => {
  const ofRpcs = formats.filter(({ sidecars }) => sidecars)
  for (const file of ofRpcs.length > 1 && isImage(image) ? candidatesOf(image) : []) {
    const format = ofRpcs.find(({ recognises }) => recognises(file))
    if (format && !lacksRpc(format, file)) return { format, file }
  }
  return undefined
}

const companionsOf: Sidecars['companionsOf'] = (image) =>
  isImage(image) ? [...candidatesOf(image), ...siblingsAt(image, [[`DIM_${productOf(image)}`, '.XML']])] : []

/** Where a tile starts in Airbus's whole product, for which its RPC is. Undefined if that is not known. */
const originOfTile = (image: InputFile): Size | undefined => {
  const [, row = 1, column = 1] = /_R(\d+)C(\d+)$/i.exec(stemOf(image))?.map(Number) ?? []
  if (row === 1 && column === 1) return [0, 0]
  const [description] = siblingsAt(image, [[`DIM_${productOf(image)}`, '.XML']])
  const tiles = /<NTILES_SIZE[^>]*/.exec(description ? headOf(description) : '')?.[0] ?? ''
  const [width, height] = [/ncols\D+(\d+)/, /nrows\D+(\d+)/].map((side) => Number(side.exec(tiles)?.[1]))
  return width && height ? [(column - 1) * width, (row - 1) * height] : undefined
}

const ofImage: Sidecars['ofImage'] = (image, sidecar, contents) => {
  const size = sizeInHeader(image)
  const isOfProduct = /^RPC_/i.test(sidecar.baseName) && !/_R\d+C\d+\.xml$/i.test(sidecar.baseName)
  const origin = isOfProduct ? originOfTile(image) : ([0, 0] as const)
  if (!origin)
    return refuse(
      image,
      '',
      `no DIM_ file says where this tile lies in its product; put that beside it, or pass ${sidecar.baseName} for the pixels of the whole product`,
    )
  // One pixel is what writers put where they know no size.
  if (!size || size[0] * size[1] === 1) return E.right(contents)
  const cameras = contents.cameras.map((named) => ({
    ...named,
    camera: { ...mapPixels(named.camera, [1, 1], [-origin[0], -origin[1]]), size },
  }))
  return E.right({ ...contents, cameras, unread: [...(contents.unread ?? []), 'the image itself'] })
}

export const rpcSidecars: Sidecars = { find, companionsOf, ofImage }
