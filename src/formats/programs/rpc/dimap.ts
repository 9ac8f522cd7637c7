// Pleiades Neo counts pixels from 0, and every other profile from 1. The image-to-ground model beside the one that is
// read has the same names inside, but is only a fit.
import * as E from 'fp-ts/lib/Either.js'
import type { Rpc } from '../../../camera/types.js'
import * as Xml from '../../../codec/Xml.js'
import { rounded } from '../../../text/wording.js'
import type { Contents, Format } from '../../format.js'
import type { FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf } from '../../io/input/notes.js'
import { childOf, leaf, readXml } from '../../syntax/xml.js'
import { readVersion1 } from './dimapVersion1.js'
import { fitDirectModel, type DirectModel } from './directModel.js'
import { readRpc } from './entries.js'
import { itemize } from './keywords.js'
import { fromFile, gdalSpelling, show, type RpcRecord, type Spelling } from './record.js'
import { requireChild, textAt, toEntry } from './xml.js'

const spelling: Spelling = { ...gdalSpelling, firstIndex: 1 }

const NEO = { model: 'GroundtoImage_Values', fit: 'ImagetoGround_Values', firstPixel: 0 }
const OTHERS = { model: 'Inverse_Model', fit: 'Direct_Model', firstPixel: 1 }

const readDocument = (file: InputFile, root: Xml.Element): E.Either<FormatError, Contents> => {
  if (root.name === 'PHR_Dimap_Document') return readVersion1(file, root)
  const { model, fit, firstPixel } =
    textAt(root, 'Metadata_Identification', 'METADATA_PROFILE') === 'PNEO_SENSOR' ? NEO : OTHERS
  const advice = '; a product keeps that in RPC_*.XML, not in DIM_*.XML'
  return E.flatMap(requireChild(file, root, ['Rational_Function_Model', 'Global_RFM'], advice), (global) =>
    E.flatMap(
      E.traverseArray((name: string) => requireChild(file, global, [name]))(['RFM_Validity', model]),
      (parts) => {
        const entries = parts.flatMap(Xml.children()).map((element) => toEntry(element))
        const unread = childOf(global, fit) ? ['the fitted image-to-ground model'] : []
        return readRpc(file, entries, spelling, { firstPixel, unread })
      },
    ),
  )
}

const group = (tag: string, pairs: readonly (readonly [string, string])[]): Xml.Element =>
  Xml.element(
    tag,
    {},
    pairs.map((pair) => leaf(...pair)),
  )

/** Where each model may be used, which the vendor's files state beside the offsets and scales that say the same. */
const domainsOf = (record: RpcRecord): readonly Xml.Element[] => {
  const ends = (name: string, key: 'LINE' | 'SAMP' | 'LONG' | 'LAT') =>
    [-1, 1].map((side) => {
      const end = record[`${key}_OFF`] + side * Math.abs(record[`${key}_SCALE`])
      return [`${side < 0 ? 'FIRST' : 'LAST'}_${name}`, show(end)] as const
    })
  return [
    group('Direct_Model_Validity_Domain', [...ends('ROW', 'LINE'), ...ends('COL', 'SAMP')]),
    group('Inverse_Model_Validity_Domain', [...ends('LON', 'LONG'), ...ends('LAT', 'LAT')]),
  ]
}

/** Programs read the biases without using them, so they must be there. */
const toGlobalModel = (record: RpcRecord, direct: DirectModel | undefined): Xml.Element => {
  const { scalars, coefficients } = itemize(record, spelling)
  const biases = (...axes: readonly string[]) => axes.map((axis) => [`ERR_BIAS_${axis}`, '0'] as const)
  const fitted = direct ? [itemize({ ...record, ...direct.lists }, spelling).coefficients] : []
  return Xml.element('Global_RFM', {}, [
    ...fitted.map((pairs) => group(OTHERS.fit, [...pairs, ...biases('X', 'Y')])),
    group(OTHERS.model, [...coefficients, ...biases('ROW', 'COL')]),
    Xml.element('RFM_Validity', {}, [...domainsOf(record), ...scalars.map((pair) => leaf(...pair))]),
  ])
}

export const format: Format<Rpc> = {
  decode: (file) => E.flatMap(readXml(file), (root) => readDocument(file, root)),
  encode: (file, { name = 'camera' }) => {
    const direct = fitDirectModel(file.cameras[0]!.camera)
    const own = fromFile(file)
    const record = { ...own, LINE_OFF: own.LINE_OFF + OTHERS.firstPixel, SAMP_OFF: own.SAMP_OFF + OTHERS.firstPixel }
    const root = Xml.element('Dimap_Document', {}, [
      Xml.element('Metadata_Identification', {}, [
        Xml.element('METADATA_FORMAT', { version: '2.0' }, ['DIMAP']),
        leaf('METADATA_PROFILE', 'PHR_SENSOR'),
        leaf('METADATA_SUBPROFILE', 'RPC'),
      ]),
      Xml.element('Rational_Function_Model', {}, [toGlobalModel(record, direct)]),
    ])
    const miss = direct?.pixels ?? Infinity
    const warning = `the Direct_Model, which rpcm and Shareloc localize with, is a fit that misses by up to ${rounded(miss, 2)} px`
    return E.right({
      files: { [/^RPC_.*\.xml$/i.test(name) ? name : `RPC_${name}.XML`]: Xml.print(root) },
      warnings: noteIf(!(miss <= 0.01), warning),
    })
  },
}
