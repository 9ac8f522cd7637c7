// All three write colours that are multiplied by their opacity.
const prelude = `#version 300 es
precision highp float;
precision highp int;
uniform mat4 matrix;
uniform vec2 viewport;
uniform float pixelRatio, weight, scale, isColoured, isOverlay, symbol;
uniform vec3 colour, paper;
`

/** The texels in a row of the texture that holds lines: the most that every WebGL2 allows. */
export const ROW_TEXELS = 2048

const program = (vertex: string, fragment: string): readonly [vertex: string, fragment: string] => [
  prelude + vertex,
  `${prelude}out vec4 result;${fragment}`,
]

/** WebGL's own lines are one pixel wide and jagged, so each is a strip of six vertices that fetch its two ends. */
export const lines = program(
  `uniform highp sampler2D ends;
  out float across, halfWidth, opacity, dashes;
  void main() {
    int texel = gl_VertexID / 6 * 2, corner = gl_VertexID % 6;
    ivec2 at = ivec2(texel % ${ROW_TEXELS}, texel / ${ROW_TEXELS});
    vec4 first = texelFetch(ends, at, 0), second = texelFetch(ends, at + ivec2(1, 0), 0);
    vec4 a = matrix * vec4(first.xyz, 1), b = matrix * vec4(second.xyz, 1);
    // An end behind the viewer has no place on the screen, so the line is cut at the near plane first.
    float pastA = a.z + a.w, pastB = b.z + b.w;
    if (pastA < 0.0 && pastB < 0.0) {
      gl_Position = vec4(2, 2, 2, 1);
      return;
    }
    if (pastA < 0.0) a = mix(b, a, 0.999 * pastB / (pastB - pastA));
    if (pastB < 0.0) b = mix(a, b, 0.999 * pastA / (pastA - pastB));
    vec3 start = a.xyz / a.w, end = b.xyz / b.w;
    vec2 run = (end.xy - start.xy) * viewport;
    vec2 normal = vec2(-run.y, run.x) / max(length(run), 1e-9);
    halfWidth = second.w * weight * pixelRatio / 2.0;
    opacity = first.w;
    across = (corner % 2 == 0 ? -1.0 : 1.0) * (halfWidth + 0.5);
    bool isStart = corner < 2 || corner == 3;
    vec3 here = isStart ? start : end;
    // A whole number of them, so that every corner of a figure is drawn.
    dashes = isStart ? 0.0 : max(round(length(run) / (26.0 * pixelRatio)), 1.0);
    gl_Position = vec4(here.xy + 2.0 * across * normal / viewport, min(here.z, 0.999999), 1);
  }`,
  `in float across, halfWidth, opacity, dashes;
  void main() {
    float dashed = abs(fract(dashes) - 0.5) > 0.22 ? sqrt(opacity) : 0.0;
    result = vec4(colour, 1) * mix(opacity, dashed, isOverlay) * clamp(halfWidth + 0.5 - abs(across), 0.0, 1.0);
  }`,
)

export const faces = program(
  `layout(location = 0) in vec4 vertex;
  out float opacity;
  void main() {
    gl_Position = matrix * vec4(vertex.xyz, 1);
    opacity = pow(vertex.w, 1.0 + isOverlay);
  }`,
  `in float opacity;
  void main() {
    result = vec4(colour, 1) * opacity;
  }`,
)

export const dots = program(
  `layout(location = 0) in vec4 vertex;
  layout(location = 1) in vec3 own;
  out vec3 paint;
  out float size;
  void main() {
    gl_Position = matrix * vec4(vertex.xyz, 1);
    // A later file's dot wins over one in the same place, whatever the rounding.
    if (weight < 1.0) gl_Position.z -= 2e-6 * gl_Position.w;
    float diameter = symbol > 0.0 ? 22.0 : clamp(vertex.w * scale / gl_Position.w, 1.6, 9.0);
    size = max(diameter * weight * pixelRatio, 1.0);
    gl_PointSize = size;
    paint = mix(colour, own, isColoured);
    // Black on a dark page, or white on a light one, is moved just far enough to show.
    paint = mix(paint, vec3(0.5), 0.35 * (1.0 - smoothstep(0.0, 0.3, distance(paint, paper))));
  }`,
  `in vec3 paint;
  in float size;
  // From the line of a ring, a cross, a triangle or a square.
  float gapAt(vec2 p, float radius) {
    vec2 q = abs(p);
    if (symbol < 1.5) return abs(length(p) - 0.8 * radius);
    if (symbol < 2.5) return max(0.6 * abs(q.x - q.y), length(p) - radius);
    if (symbol < 3.5) return abs(max(p.y, 0.866 * q.x - 0.5 * p.y) - 0.45 * radius);
    return abs(max(q.x, q.y) - 0.65 * radius);
  }
  void main() {
    result = vec4(paint, 1);
    if (symbol > 0.0) {
      // A rim in the colour of the page keeps it clear of any photograph or cloud.
      float gap = gapAt((gl_PointCoord - 0.5) * size / pixelRatio, 0.42 * size / pixelRatio) - weight;
      result = vec4(mix(paint, paper, smoothstep(0.0, 0.7, gap)), 1) * (1.0 - smoothstep(0.5, 1.4, gap));
    } else if (size > 2.5 && length(gl_PointCoord - 0.5) > 0.5) discard;
  }`,
)
