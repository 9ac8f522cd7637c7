// A lens's two functions, made of the bodies that the build prints from its formulas.
import bodies from 'lens:shader'
import type { Lens } from '../camera/Lens.js'
import { type Stage, stagesOf } from '../camera/lens/stages.js'
import { define, joined, type Source } from './source.js'

/** The search of src/camera/lens/newton.ts, with the tolerances of float32. */
const newton = (name: string, reachAt: number | undefined): string =>
  define(
    `vec3 ${name}_inverse(vec2 p)`,
    'float size = length(p);',
    ...(reachAt === undefined ? [] : [`if (size > #${reachAt}) { return vec3(0.0); }`]),
    'vec2 at = vec2(0.0);',
    'vec2 change = p;',
    'float miss = size;',
    'for (int trial = 0; trial < 96; trial++) {',
    '  vec2 next = at + change;',
    '  if (miss <= 1e-7 * size || (next.x == at.x && next.y == at.y)) { break; }',
    `  vec3 image = ${name}_forward(next);`,
    '  vec2 gap = p - image.xy;',
    '  if (image.z > 0.0 && length(gap) < miss) {',
    `    vec4 d = ${name}_slope(next);`,
    '    at = next;',
    '    change = vec2(d.w * gap.x - d.y * gap.y, d.x * gap.y - d.z * gap.x) / (d.x * d.w - d.y * d.z);',
    '    miss = length(gap);',
    '  } else {',
    '    change = 0.5 * change;',
    '  }',
    '}',
    'return vec3(at, mix(0.0, 1.0, miss <= 1e-5 * size));',
  )

const stageSource = ({ step, code, numbers }: Stage, name: string, isFirst: boolean): Source => {
  const { forward, inverse, slope } = bodies[step.name]!
  const back = inverse
    ? [define(`${isFirst ? 'vec4' : 'vec3'} ${name}_inverse(vec2 p)`, inverse)]
    : [define(`vec4 ${name}_slope(vec2 p)`, slope!), newton(name, code.reachAt)]
  return {
    text: [define(`vec3 ${name}_forward(${isFirst ? 'vec3' : 'vec2'} p)`, forward), ...back].join('\n\n'),
    numbers,
  }
}

/** `Project` and `Unproject`, after `prefix`. If `isFree`, the text is the same for every lens of a kind. */
export const lensSource = (lens: Lens, isFree = false, prefix = '$'): Source => {
  const stages = stagesOf(lens, { isFree })
  const names = stages.map(({ step }, i) => `${prefix}_${step.name}${i}`)
  const [first, distortions] = [names[0]!, names.slice(1)]
  const unlessSeen = (none: string): string => `if (point.z == 0.0) { return ${none}(0.0); }`
  const project = define(
    `vec3 ${prefix}Project(vec3 direction)`,
    // The formulas square the coordinates, which soon leaves the range of float32.
    'float size = max(abs(direction.x), max(abs(direction.y), abs(direction.z)));',
    'if (!(size > 0.0)) { return vec3(0.0); }',
    `vec3 point = ${first}_forward(direction / size);`,
    ...distortions.flatMap((name) => [unlessSeen('vec3'), `point = ${name}_forward(point.xy);`]),
    'if (point.z > 0.0 && abs(point.x) + abs(point.y) < 1e30) { return point; }',
    'return vec3(0.0);',
  )
  const unproject = define(
    `vec4 ${prefix}Unproject(vec2 image)`,
    'vec3 point = vec3(image, 1.0);',
    ...distortions.toReversed().flatMap((name) => [`point = ${name}_inverse(point.xy);`, unlessSeen('vec4')]),
    `vec4 ray = ${first}_inverse(point.xy);`,
    'float size = length(ray.xyz);',
    'if (ray.w > 0.0 && size > 0.0 && size < 1e30) { return vec4(ray.xyz / size, 1.0); }',
    'return vec4(0.0);',
  )
  return joined([
    ...stages.map((stage, i) => stageSource(stage, names[i]!, i === 0)),
    { text: `${project}\n\n${unproject}`, numbers: [] },
  ])
}
