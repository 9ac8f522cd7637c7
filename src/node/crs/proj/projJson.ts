// The parts of PROJJSON, in which PROJ describes a coordinate system, that are read here.

type Unit = string | { readonly conversion_factor: number }

export interface Axis {
  readonly name: string
  readonly direction: string
  readonly unit: Unit
}

interface Datum {
  readonly name: string
  readonly ellipsoid?: { readonly semi_major_axis?: Unit | number; readonly inverse_flattening?: number }
}

export interface ProjJson {
  readonly type?: string
  readonly name?: string
  readonly components?: readonly ProjJson[]
  /** A system that is bound to WGS 84 by a shift of its own has these two. */
  readonly source_crs?: ProjJson
  readonly transformation?: { readonly parameters: readonly { readonly value: number | string }[] }
  readonly bbox?: Readonly<Record<'west_longitude' | 'south_latitude' | 'east_longitude' | 'north_latitude', number>>
  readonly base_crs?: ProjJson
  readonly datum?: Datum
  readonly datum_ensemble?: Datum
  readonly coordinate_system?: { readonly subtype: string; readonly axis: readonly Axis[] }
}

export const unbound = (system: ProjJson): ProjJson => system.source_crs ?? system

export const axesOf = (system: ProjJson): readonly Axis[] => unbound(system).coordinate_system?.axis ?? []

/** The longitude and latitude that a system is a projection of, or else the system. */
export const baseOf = (system: ProjJson): ProjJson => {
  const { base_crs: base } = unbound(system)
  return base ? baseOf({ type: 'GeographicCRS', ...base }) : unbound(system)
}

export const datumOf = (system: ProjJson): Datum | undefined => baseOf(system).datum ?? baseOf(system).datum_ensemble

/** The names of the grids by which a system is bound to WGS 84. */
export const gridsOf = ({ transformation }: ProjJson): string[] =>
  (transformation?.parameters ?? []).flatMap(({ value }) => (typeof value === 'string' ? [value] : []))

/** In metres or radians. */
export const unitOf = ({ unit }: Axis): number =>
  typeof unit === 'object' ? unit.conversion_factor : unit === 'degree' ? Math.PI / 180 : 1

/** Whether its ellipsoid is that of WGS 84 or GRS 80, which differ by a tenth of a millimetre. */
export const hasGlobalEllipsoid = (system: ProjJson): boolean => {
  const { semi_major_axis: radius, inverse_flattening: inverse = 0 } = datumOf(system)?.ellipsoid ?? {}
  return radius === 6378137 && Math.abs(inverse - 298.257223) < 1e-5
}
