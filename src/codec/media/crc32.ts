let table: Int32Array | undefined

const remainderOf = (byte: number): number => {
  let crc = byte
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1
  return crc
}

/** The CRC-32 of zlib and PNG. */
export const crc32 = (bytes: Uint8Array): number => {
  const remainders = (table ??= Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte)))
  let crc = -1
  for (let i = 0; i < bytes.length; i++) crc = remainders[(crc ^ bytes[i]!) & 255]! ^ (crc >>> 8)
  return ~crc >>> 0
}
