/** Numbers, and the place in `kernels/layout.ts` at which they start. */
export type Field = readonly [at: number, numbers: readonly number[]]

/** The fields as one list, with zeros in any gap. */
export const laidOut = (fields: readonly Field[]): readonly number[] => {
  const list: number[] = []
  for (const [at, numbers] of fields) {
    while (list.length < at) list.push(0)
    for (let i = 0; i < numbers.length; i++) list[at + i] = numbers[i]!
  }
  return list
}
