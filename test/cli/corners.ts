// Tables of the corners that a simulated stereo pair saw.
import { Lens, Pinhole, Quat } from '../../src/index.js'
import { boardOf, type Corner, rigViewsOf, type Session } from '../estimate/calibration/boards.js'

export const left = Pinhole.make({
  size: [1280, 720],
  focal: [910, 912],
  principalPoint: [645, 355],
  lens: Lens.polynomial({ radial: [-0.21, 0.07], tangential: [6e-4, -4e-4] }),
})

export const right = Pinhole.make({
  size: [1280, 720],
  focal: [905, 906],
  principalPoint: [632, 366],
  lens: Lens.polynomial({ radial: [-0.2, 0.06], tangential: [-3e-4, 5e-4] }),
  cameraToWorld: { rotation: Quat.fromRotationVector([0.004, -0.02, 0.006]), translation: [0.12, 0.001, -0.002] },
})

/** `views[camera][moment]` of a board with 8 × 6 corners that are 0.04 apart. */
export const viewsOf = (cameras = [left], session: Session = {}): Corner[][][] =>
  rigViewsOf(cameras, { target: boardOf(), span: [0.5, 0.8], ...session }).views

const digits = (x: number): string => String(Number(x.toFixed(3)))

export const nameOf = (side: string, moment: number): string => `${side}${String(moment + 1).padStart(2, '0')}.png`

/** A header, and the cells of a row for each corner. */
export const tableOf = (
  header: string,
  views: readonly (readonly Corner[])[],
  cellsOf = ({ point, pixel }: Corner, moment: number): readonly (string | number)[] => [
    nameOf('left', moment),
    ...point,
    ...pixel,
  ],
  separator = ',',
): string => {
  const rows = views.flatMap((view, moment) =>
    view.map((corner) =>
      cellsOf(corner, moment)
        .map((cell) => (typeof cell === 'number' ? digits(cell) : cell))
        .join(separator),
    ),
  )
  return [...(header ? [header] : []), ...rows, ''].join('\n')
}

export const HEADER = 'image,x,y,z,pixel_x,pixel_y'

/** As mrgingham prints them. */
export const vnlogOf = (rig: readonly (readonly (readonly Corner[])[])[], sides = ['left', 'right']): string => {
  const rows = rig.flatMap((views, camera) =>
    views.flatMap((view, moment) =>
      (view.length === 0 ? ['- - -'] : view.map(({ pixel }) => `${pixel.map(digits).join(' ')} 0`)).map(
        (row) => `${nameOf(sides[camera]!, moment)} ${row}`,
      ),
    ),
  )
  return ['## simulated corners', '# filename x y level', ...rows, ''].join('\n')
}
