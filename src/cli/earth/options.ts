import { BadCall } from '../failure.js'

export interface EarthOptions {
  readonly dem?: string
  readonly demCrs?: string
  readonly geoid?: string
  readonly crs?: string
  /** The system of a model that is in map coordinates. */
  readonly worldCrs?: string
  readonly geojson?: boolean
}

export const namesEcef = (crs: string): boolean => /^(ecef|(epsg:)?4978)$/i.test(crs)

/** The first option given that needs a place on the Earth. Without one, no code for that is loaded. */
export const earthFlagIn = (options: EarthOptions): string | undefined => {
  if (options.demCrs !== undefined && options.dem === undefined) throw new BadCall('--dem-crs needs --dem')
  return (['dem', 'geoid', 'crs', 'geojson'] as const)
    .filter((name) => options[name] !== undefined)
    .map((name) => `--${name}`)[0]
}
