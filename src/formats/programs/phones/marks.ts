// What the catalogue knows a phone's capture by.
import { byteString } from '../../../text/bytes.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { peekKeys } from '../../syntax/json/read.js'
import { hasKeyword } from '../../syntax/opening.js'
import { headOf } from '../../syntax/text.js'
import { findMember, isZip } from '../../syntax/zip.js'

/** The member of an `.r3d` that holds its cameras. */
export const METADATA = 'metadata'

export const STRAY_MATRIX = 'camera_matrix.csv'

/** A look at the text spares parsing the files of other formats. */
const hasKey = (file: InputFile, key: string): boolean =>
  headOf(file).includes(`"${key}"`) && peekKeys(file).includes(key)

export const isPolycam = (file: InputFile): boolean => ['t_00', 't_23'].some((key) => hasKey(file, key))

export const isScannerApp = (file: InputFile): boolean => hasKey(file, 'cameraPoseARFrame')

/** An archive that is cut short has no directory, but the name of its first member still shows what it was. */
export const isRecord3d = (file: InputFile): boolean =>
  isZip(file)
    ? /^(?:metadata(?![./\w])|rgbd\/)/.test(byteString(file.read(30, 9))) || findMember(file, METADATA) !== undefined
    : ['poses', 'perFrameIntrinsicCoeffs', 'K'].some((key) => hasKey(file, key)) &&
      ['poses', 'K', 'w', 'h'].every((key) => peekKeys(file).includes(key))

/** The words of the line of titles in Stray Scanner's odometry, in lower case. */
export const strayTitlesOf = (file: InputFile): readonly string[] =>
  headOf(file)
    .slice(0, 4096)
    .toLowerCase()
    .split('\n')
    .find((line) => /\bqw\b/.test(line))
    ?.match(/\w+/g) ?? []

/** Without a lens, the same table is a plain log of poses. */
export const isStray = (file: InputFile): boolean => {
  const titles = strayTitlesOf(file)
  const has = (title: string): boolean => titles.includes(title)
  return (
    ['x', 'qx'].every(has) &&
    hasKeyword(file, /qw/i) &&
    (has('frame') || titles.length === 7) &&
    (has('fx') || file.sibling(STRAY_MATRIX) !== undefined)
  )
}
