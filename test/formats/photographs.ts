// Made-up photographs: a head with EXIF and XMP, and no pixels worth the name.
const TAGS = {
  first: { Make: 271 },
  exif: {
    FocalLength: 37386,
    PixelXDimension: 40962,
    PixelYDimension: 40963,
    FocalPlaneXResolution: 41486,
    FocalPlaneYResolution: 41487,
    FocalPlaneResolutionUnit: 41488,
    DigitalZoomRatio: 41988,
    FocalLengthIn35mmFilm: 41989,
  },
  gps: {
    GPSLatitudeRef: 1,
    GPSLatitude: 2,
    GPSLongitudeRef: 3,
    GPSLongitude: 4,
    GPSAltitudeRef: 5,
    GPSAltitude: 6,
    GPSStatus: 9,
    GPSMapDatum: 18,
  },
}

const longs = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer)
const shorts = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer)

const fieldOf = (name: string, tag: number, value) => {
  if (typeof value === 'string') return { tag, type: 2, count: value.length + 1, bytes: Buffer.from(`${value}\0`) }
  if (name === 'GPSAltitudeRef') return { tag, type: 1, count: 1, bytes: longs(value) }
  if (/Dimension|Unit|35mm/.test(name)) return { tag, type: 3, count: 1, bytes: longs(value) }
  const parts = [value].flat()
  return { tag, type: 5, count: parts.length, bytes: longs(...parts.flatMap((x) => [Math.round(x * 1e5), 1e5])) }
}

/** A little-endian TIFF, whose directories and values lie after `gap` bytes of pixels. */
const tiffWith = (tags, more = [], gap = 0): Buffer => {
  const parts: Buffer[] = [Buffer.alloc(gap, 7)]
  let end = 8 + gap
  const put = (bytes: Buffer): number => (parts.push(bytes), (end += bytes.length) - bytes.length)
  const directory = (known, others = []): number => {
    const own = Object.keys(known).flatMap((name) =>
      tags[name] === undefined ? [] : [fieldOf(name, known[name], tags[name])],
    )
    const entries = [...own, ...others].map(({ tag, type, count, bytes }) =>
      Buffer.concat([shorts(tag, type), longs(count), bytes.length > 4 ? longs(put(bytes)) : bytes], 12),
    )
    return put(Buffer.concat([shorts(entries.length), ...entries, longs(0)]))
  }
  const pointers = [long(34665, directory(TAGS.exif)), long(34853, directory(TAGS.gps))]
  const first = directory(TAGS.first, [...more, ...pointers])
  return Buffer.concat([Buffer.from('II*\0'), longs(first), ...parts])
}

const long = (tag: number, value: number) => ({ tag, type: 4, count: 1, bytes: longs(value) })

export const DJI = 'xmlns:d="http://www.dji.com/drone-dji/1.0/"'

/** XMP with these attributes and elements. */
export const xmpOf = (attributes: string, elements = ''): string =>
  `<?xpacket begin="\ufeff"?><x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF><rdf:Description ${attributes}>${elements}</rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>\0\0`

export const djiOf = (values): string =>
  xmpOf([DJI, ...Object.entries(values).map(([name, value]) => `d:${name}="${value}"`)].join(' '))

export const gimbal = (yaw: number, pitch: number, roll = 0) => ({
  GimbalYawDegree: yaw,
  GimbalPitchDegree: pitch,
  GimbalRollDegree: roll,
})

/** The tags of a place. */
export const gpsOf = ([longitude, latitude, altitude]: readonly number[], GPSAltitudeRef = 0) => {
  const parts = (angle: number) => [Math.trunc(Math.abs(angle)), 0, (Math.abs(angle) % 1) * 3600]
  return {
    ...{ GPSLongitude: parts(longitude), GPSLongitudeRef: longitude < 0 ? 'W' : 'E' },
    ...{ GPSLatitude: parts(latitude), GPSLatitudeRef: latitude < 0 ? 'S' : 'N' },
    ...{ GPSAltitude: altitude, GPSAltitudeRef },
  }
}

const segment = (marker: number, ...contents: (string | Buffer)[]): Buffer => {
  const bytes = Buffer.concat(contents.map((part) => Buffer.from(part)))
  return Buffer.concat([Buffer.of(0xff, marker), shorts(bytes.length + 2).swap16(), bytes])
}

export const jpegWith = (tags, xmp?: string, [width, height] = [400, 300]): Buffer =>
  Buffer.concat([
    Buffer.of(0xff, 0xd8),
    ...(tags ? [segment(0xe1, 'Exif\0\0', tiffWith(tags))] : []),
    ...(xmp ? [Buffer.of(0xff), segment(0xe1, 'http://ns.adobe.com/xap/1.0/\0', xmp)] : []),
    segment(0xc4, 'tables'),
    segment(0xc0, '\x08', shorts(height, width).swap16(), '\x01\x01\x11\0'),
    segment(0xda, 'pixels'),
  ])

/** Of 400 × 300 pixels. */
export const tiffPhotograph = (tags, xmp?: string, gap = 0, more = []): Buffer => {
  const packet = xmp ? [{ tag: 700, type: 1, count: Buffer.byteLength(xmp), bytes: Buffer.from(xmp) }] : []
  return tiffWith(tags, [long(256, 400), long(257, 300), ...packet, ...more], gap)
}
