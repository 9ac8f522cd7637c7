// A block with every awkward neighbour: a float after a vec3, a struct after a float, and arrays of each.
export const members = {
  time: 'float',
  tint: 'vec3',
  count: 'int',
  normals: 'mat3',
  shift: 'vec2',
  flags: 'uint',
  spin: 'mat2',
  weights: ['float', 3],
  lights: [{ power: 'float', cell: 'ivec2', colour: 'vec3' }, 2],
  last: 'uvec3',
  view: 'mat4',
}

const upTo = (length) => Array.from({ length }, (_, i) => length + i / 4)

export const value = {
  time: 0.5,
  tint: upTo(3),
  count: -1,
  normals: upTo(9),
  shift: upTo(2),
  flags: 0xffffffff,
  spin: upTo(4),
  weights: [7, 8, 9],
  lights: [1, 2].map((i) => ({ power: i, cell: [i, -i], colour: [i, 2 * i, 3 * i] })),
  last: [1, 2, 2 ** 31],
  view: upTo(16),
}
