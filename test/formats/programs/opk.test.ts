import { expect, test } from 'vitest'
import * as Camera from '../../../src/camera/Camera.js'
import * as Pinhole from '../../../src/camera/Pinhole.js'
import { CameraFile } from '../../../src/formats/index.js'
import { expectNear, some } from '../../support.js'
import { fileOf, messageOf, right, textOf, written } from '../support.js'

const intrinsics = fileOf([Pinhole.make({ size: [640, 480], focal: 500 })])
const read = (text, format?) => right(CameraFile.decode(text, { intrinsics, format }))
const PLAIN = 'filename,x,y,z,omega,phi,kappa\n0012,100,200,50,10,-20,130\n'

test.each([
  ['orthority', PLAIN],
  ['Pix4D', 'imageName X Y Z Omega Phi Kappa\n0012 100 200 50 10 -20 130\n'],
  ['Metashape', '# Cameras (1)\n# PhotoID, X, Y, Z, Omega, Phi, Kappa, r11\n0012\t100\t200\t50\t10\t-20\t130\t0.5\n'],
  ['Metashape, with spaces', '# PhotoID, X, Y, Z, Omega, Phi, Kappa\n0012 100 200 50 10 -20 130\n'],
  ['its reference', '#Label,X/Easting,Y/Northing,Z/Altitude,Omega,Phi,Kappa\n0012,100,200,50,10,-20,130\n'],
  ['another order', 'Id;κ;φ;ω;Northing;Easting;Height\n0012;130,0;-20;10;200;100;50\n'],
  ['gon', 'Id X Y Z Omega[gon] Phi[grad] Kappa(gon)\n0012 100 200 50 11.11111111111 -22.22222222222 144.44444444444\n'],
  [
    'radians',
    'Id,X,Y,Z,Omega_rad,Phi_rad,Kappa_rad\n0012,100,200,50,0.1745329251994,-0.3490658503989,2.2689280275926\n',
  ],
  ['feet, with heights in metres', 'Id,X[ft],Y[ft],Z[m],Omega,Phi,Kappa\n0012,100,200,15.24,10,-20,130\n'],
])("a table of %s gives orthority's pixel", (_, text) => {
  const { format, cameras, unread, warnings } = read(text)
  expect({ format, name: cameras[0].name, unread, warnings }).toEqual({
    format: 'opk',
    name: '0012',
    unread: [],
    warnings: [],
  })
  expectNear(some(Camera.project(cameras[0].camera)([110, 215, 3])), [418.48484268, 225.70630475], 1e-7)
})

test('a table with no header must be asked for', () => {
  const text = 'a.jpg 100 200 50 10 -20 130\n'
  expect(CameraFile.decode(text)).toMatchObject({ left: { code: 'unknown-format' } })
  expect(read(text, 'opk').cameras[0].camera).toEqual(read(PLAIN).cameras[0].camera)
})

test.each([
  ['n,X,Y,Z,Omega,Phi,Kappa\na,8.2146,49.1484,164,1,2,3\nb,8.2147,49.1485,165,1,2,3\n', 'longitude and latitude'],
  ['n,lon,lat,Z,Omega,Phi,Kappa\na,8.2,49.1,164,1,2,3\n', 'no column for x'],
  ['n,X,Y,Z,Omega[gon],Phi,Kappa\na,1,2,3,4,5,6\n', 'only some of omega, phi and kappa'],
  ['n,X,Y,Z,Omega[mil],Phi[mil],Kappa[mil]\na,1,2,3,4,5,6\n', '"mil" in the title'],
  [`${PLAIN}b,1,2,3,4,5\n`, 'line 3'],
  [`${PLAIN}Total,100,200,50,10,-20,130\n`, 'line 3: this row sums up the others'],
])('refusal %#', (text, cause) => expect(messageOf(CameraFile.decode(text))).toContain(cause))

test('notes that name the angles are no table', () =>
  expect(CameraFile.decode('We need omega, phi and kappa.\nBy 3 May.\n')).toMatchObject({
    left: { code: 'unknown-format' },
  }))

test('the lens is asked for, and a column of cameras is remarked on', () => {
  const { warnings, unread } = right(CameraFile.decode('filename,x,y,z,omega,phi,kappa,camera\na,1,2,3,4,5,6,left\n'))
  expect(warnings.join()).toMatch(/pass the intrinsics option.*the same lens/)
  expect(unread).toEqual(['the column "camera"'])
})

test('names come back as they were written', () => {
  const names = ['a, "b".jpg', '#1', 'left 1;2', '007', 'omega phi kappa']
  const file = fileOf(names.map((name) => ({ name, camera: read(PLAIN).cameras[0].camera })))
  expect(read(textOf(written('opk', file))).cameras.map(({ name }) => name)).toEqual(names)
})
