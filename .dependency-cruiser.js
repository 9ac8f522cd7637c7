const geometry = ['algebra', 'motion', 'shape', 'random', 'search', 'camera']
const core = [...geometry, 'scene']
const portable = [...core, 'codec', 'formats', 'fast']

/** The folders of src/ that each one may import. */
const layers = {
  algebra: [],
  motion: ['algebra'],
  shape: ['algebra', 'motion'],
  random: ['algebra'],
  search: ['algebra'],
  camera: ['algebra', 'motion', 'shape'],
  scene: geometry,
  codec: core,
  formats: [...core, 'codec'],
  fast: geometry,
  browser: portable,
  node: portable,
  cli: [...portable, 'node'],
}

const rule = (name, from, to) => ({ name, severity: 'error', from, to })
const inside = (folders) => `^src/(${folders.join('|')})/`

export default {
  forbidden: [
    ...Object.entries(layers).map(([layer, below]) =>
      rule(`layer-${layer}`, { path: inside([layer]) }, { path: '^(src|laws)/', pathNot: inside([layer, ...below]) }),
    ),
    rule('no-cycles', {}, { circular: true }),
    rule('core-needs-fp-ts-alone', { path: inside(core) }, { pathNot: '^src/|fp-ts/' }),
    rule('node-stays-in-node', { path: inside([...portable, 'browser']) }, { dependencyTypes: ['core'] }),
    rule('fast-check-stays-in-laws', { path: '^src/' }, { path: 'fast-check' }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '/kernels/|^(assembly|bundle):' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
}
