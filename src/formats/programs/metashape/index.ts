import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Xml from '../../../codec/Xml.js'
import * as Rigid from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import type { Format } from '../../format.js'
import type { CameraFile } from '../../model/types.js'
import { calibrationsById } from '../../shared/cameras.js'
import { distinctIds } from '../../shared/ids.js'
import { checkSize } from '../../shared/outputSize.js'
import { rotationByRows } from '../../shared/poses.js'
import { seatsOf } from '../../shared/rig.js'
import { printRow } from '../../syntax/print.js'
import { leaf } from '../../syntax/xml.js'
import { toWgs84 } from './datum.js'
import { Pose, read } from './read.js'
import { toSensor } from './sensor.js'

/** For each camera on a rig, the one that its first sensor took at the same time, and its own pose from there. */
const mastersOf = (
  file: CameraFile,
): readonly ({ readonly index: number; readonly offset: Rigid.Rigid } | undefined)[] => {
  const seats = seatsOf(file)
  const firstSensors = new Map<number, number>()
  for (const { rig, sensor } of seats.flatMap((seat) => seat ?? []))
    firstSensors.set(rig, Math.min(sensor, firstSensors.get(rig) ?? sensor))
  const masters = new Map(
    seats.flatMap((seat, i) => (seat && firstSensors.get(seat.rig) === seat.sensor ? [[seat.frame, i]] : [])),
  )
  return seats.map((seat, i) => {
    const index = seat && masters.get(seat.frame)
    if (index === undefined || index === i) return undefined
    return { index, offset: Rigid.multiply(Rigid.invert(seats[index]!.sensorToRig), seat!.sensorToRig) }
  })
}

const ECEF = `GEOCCS["WGS 84",DATUM["World Geodetic System 1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["metre",1],AUTHORITY["EPSG","4978"]]`

/** Only for a world that is Earth-centred already: any other would be moved when the file is read. */
const referenceOf = ({ georeference }: CameraFile): readonly Xml.Element[] => {
  const crs = [georeference?.crs ?? '', ECEF].find((wkt) => {
    const shift = toWgs84(wkt)
    return georeference && shift && Similarity.isClose(0)(georeference.worldToEcef, shift)
  })
  if (crs === undefined) return []
  const identity = [leaf('rotation', '1 0 0 0 1 0 0 0 1'), leaf('translation', '0 0 0'), leaf('scale', '1')]
  return [Xml.element('transform', {}, identity), leaf('reference', crs)]
}

const print = (file: CameraFile<Pinhole>): string => {
  const { shared, ids: sensorIds } = calibrationsById(file.cameras)
  const [ids, masters] = [distinctIds(file.cameras.map(({ id }, i) => id ?? i)), mastersOf(file)]
  const masterOfSensor = new Map(masters.flatMap((master, i) => (master ? [[sensorIds[i]!, master]] : [])))
  const sensors = shared.map(([id, { camera, calibration }]) => {
    const [{ type, parts }, master] = [toSensor(camera), masterOfSensor.get(id)]
    const offset = master
      ? [
          leaf('rotation', printRow(rotationByRows(master.offset.rotation))),
          leaf('location', printRow(master.offset.translation)),
        ]
      : []
    const attributes = {
      id,
      label: calibration?.name ?? `sensor ${id}`,
      type,
      master_id: master && sensorIds[master.index],
    }
    return Xml.element('sensor', attributes, [...parts, ...offset])
  })
  const cameras = file.cameras.map(({ name: label, camera }, i) =>
    Xml.element(
      'camera',
      { id: ids[i], sensor_id: sensorIds[i], master_id: masters[i] && ids[masters[i].index], label },
      [leaf('transform', Pose.encode(camera.cameraToWorld))],
    ),
  )
  const after = (all: readonly number[]): number => all.reduce((a, b) => Math.max(a, b)) + 1
  const chunk = Xml.element('chunk', { label: 'Chunk 1', enabled: true }, [
    Xml.element('sensors', { next_id: after(sensorIds) }, sensors),
    Xml.element('cameras', { next_id: after(ids), next_group_id: 0 }, cameras),
    ...referenceOf(file),
  ])
  return Xml.print(Xml.element('document', { version: '2.0.0' }, [chunk]))
}

/** The camera export of Agisoft Metashape, or one of its lens files. */
export const format: Format<Pinhole> = {
  decode: read,
  encode: (file, { name = 'cameras' }) => E.right({ files: { [`${name}.xml`]: print(file) } }),
  checkSize,
}
