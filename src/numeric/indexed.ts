// Long lists whose items are made only as they are asked for, so that their numbers can lie in flat columns.

/** An array is one too. */
export interface Indexed<A> {
  readonly length: number
  readonly at: (index: number) => A | undefined
}

export const indexed = <A>(length: number, itemAt: (index: number) => A): Indexed<A> => ({
  length,
  at: (index) => (index < length ? itemAt(index) : undefined),
})

/** `change` is called anew each time that an item is asked for. */
export const viewOf = <A, B>(items: Indexed<A>, change: (item: A, index: number) => B): Indexed<B> =>
  indexed(items.length, (index) => change(items.at(index)!, index))

export const arrayOf = <A>(items: Indexed<A>): A[] => Array.from({ length: items.length }, (_, i) => items.at(i)!)

export const columnOf = (length: number, numberAt: (index: number) => number): Float64Array => {
  const column = new Float64Array(length)
  for (let i = 0; i < length; i++) column[i] = numberAt(i)
  return column
}

/** The same lists of `width` numbers each, made once and kept in one column. */
export const packed = <A extends readonly number[]>(width: A['length'], items: Indexed<A>): Indexed<A> => {
  const numbers = new Float64Array(width * items.length)
  for (let i = 0; i < items.length; i++) numbers.set(items.at(i)!, width * i)
  return indexed(items.length, (index) => {
    const item: number[] = []
    for (let k = 0; k < width; k++) item.push(numbers[width * index + k]!)
    return item as readonly number[] as A
  })
}

/** Whether two lists hold the same numbers in the same order. */
export const haveSameNumbers = (a: ArrayLike<number>, b: ArrayLike<number>): boolean => {
  if (a.length !== b.length) return false
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false
  return true
}
