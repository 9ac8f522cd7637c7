// <MDI key="LINE_OFF"> elements in <Metadata domain="RPC">. Other domains may use the same keys. A VRT's sources are never opened.
import * as E from 'fp-ts/lib/Either.js'
import type { Rpc } from '../../../camera/types.js'
import * as Xml from '../../../codec/Xml.js'
import type { Format } from '../../format.js'
import { refuse } from '../../io/input/faults.js'
import { madeUp } from '../../io/input/notes.js'
import { lineOf, readXml } from '../../syntax/xml.js'
import { readRpc, toSize } from './entries.js'
import { ERRORS, fromFile, gdalSpelling, LISTS, SCALARS, show } from './record.js'
import { toEntry } from './xml.js'

export const format: Format<Rpc> = {
  decode: (file) =>
    E.flatMap(readXml(file), (root) => {
      const domains = Xml.children('Metadata')(root).filter(
        ({ attributes }) => attributes['domain']?.toUpperCase() === 'RPC',
      )
      if (domains.length === 0)
        return refuse(file, lineOf(root), `<${root.name}> has no <Metadata domain="RPC">, so it holds no RPC`)
      const entries = domains.flatMap(Xml.children('MDI')).map((item) => toEntry(item, item.attributes['key']))
      const size = toSize(root.attributes['rasterXSize'], root.attributes['rasterYSize'])
      const hasMore = Xml.children()(root).some((part) => !domains.includes(part) && part.children.length > 0)
      const unread = hasMore ? ["the image's bands and other metadata"] : []
      return readRpc(file, entries, gdalSpelling, { size, unread })
    }),
  encode: (file, { name = 'camera', variant }) => {
    const record = fromFile(file)
    const items = [...ERRORS, ...SCALARS, ...LISTS].map((key) => Xml.element('MDI', { key }, [show(record[key])]))
    const metadata = Xml.element('Metadata', { domain: 'RPC' }, items)
    const [rasterXSize, rasterYSize] = record.size ?? [1, 1]
    const band = Xml.element('VRTRasterBand', { dataType: 'Byte', band: 1 })
    const [fileName, root] =
      variant === 'vrt'
        ? [`${name}.vrt`, Xml.element('VRTDataset', { rasterXSize, rasterYSize }, [metadata, band])]
        : [`${name}.tif.aux.xml`, Xml.element('PAMDataset', {}, [metadata])]
    return E.right({
      files: { [fileName]: Xml.print(root, { prolog: '' }) },
      warnings: variant === 'vrt' ? [madeUp(`an empty band${record.size ? '' : ' of one pixel'}`)] : [],
    })
  },
}
