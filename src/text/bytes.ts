// Text to bytes and back. Jest's jsdom hides the two global classes from a test, but not Node's own module of them.
type Classes = Pick<typeof globalThis, 'TextEncoder' | 'TextDecoder'>

const classes = (): Classes =>
  'TextDecoder' in globalThis ? globalThis : (process.getBuiltinModule('util') as Classes)

/** A `TextEncoder`, which writes UTF-8. */
export const textEncoder = (): InstanceType<Classes['TextEncoder']> => new (classes().TextEncoder)()

/** A `TextDecoder`. */
export const textDecoder = (
  ...settings: ConstructorParameters<Classes['TextDecoder']>
): InstanceType<Classes['TextDecoder']> => new (classes().TextDecoder)(...settings)

/** One character for each byte, for the marks and the fixed fields of a binary file. */
export const byteString = (bytes: Uint8Array): string => textDecoder('latin1').decode(bytes)
