// XMP by namespace. The library drops namespaces, and `Yaw` means something else in each maker's.
import * as E from 'fp-ts/lib/Either.js'
import * as Xml from '../../../codec/Xml.js'
import { limits } from '../../io/input/limits.js'

const NAMESPACES = [
  ['dji', 'www.dji.com/drone-dji/1.0'],
  ['pix4d', 'pix4d.com/camera/1.0'],
  ['panorama', 'ns.google.com/photos/1.0/panorama'],
] as const

/** Simple values as text, under names such as `dji:GimbalYawDegree`. */
export type Xmp = ReadonlyMap<string, string>

const ownPrefixOf = (uri: string): string | undefined =>
  NAMESPACES.find(([, known]) => uri.replace(/^https?:\/\/|\/$/g, '') === known)?.[0]

type Scope = ReadonlyMap<string, string | undefined>

const valuesIn = (element: Xml.Element, outer: Scope): (readonly [string, string])[] => {
  const attributes = Object.entries(element.attributes)
  const declared = attributes.filter(([name]) => name.startsWith('xmlns:'))
  const scope =
    declared.length > 0
      ? new Map([...outer, ...declared.map(([name, uri]) => [name.slice(6), ownPrefixOf(uri)] as const)])
      : outer
  const own = [[element.name, Xml.text(element)] as const, ...attributes].flatMap(([name, value]) => {
    const [prefix, local] = name.split(':')
    const known = scope.get(prefix!)
    return known && local ? [[`${known}:${local}`, value.trim()] as const] : []
  })
  return [...own, ...element.children.flatMap((child) => (typeof child === 'string' ? [] : valuesIn(child, scope)))]
}

/** The values of a packet, whether they are attributes or elements. One that no drone wrote is not parsed. */
export const readXmp = (packet: string): E.Either<Xml.ParseError, Xmp> => {
  if (!NAMESPACES.some(([, uri]) => packet.includes(uri))) return E.right(new Map())
  // Cameras fill the room that they keep for a packet with zeros.
  const root = Xml.parse(packet.slice(packet.indexOf('<')).replaceAll('\0', ''), { depth: limits.depth })
  return E.map((element: Xml.Element) => new Map(valuesIn(element, new Map())))(root)
}
