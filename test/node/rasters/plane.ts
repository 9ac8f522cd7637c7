// What fixtures/make.py put into its rasters.
import { join } from 'node:path'

export const fixture = (name: string): string => join(import.meta.dirname, 'fixtures', name)

export const plane = ([longitude, latitude]: readonly number[]): number =>
  100 + 1000 * (longitude - 10) + 500 * (latitude - 50)

export const seaLevel = (place: readonly number[]): number => 39 + plane(place) / 100
