const upToCamera = ['numeric', 'algebra', 'motion', 'shape', 'random', 'search', 'solve', 'earth', 'camera']
const upToChain = [...upToCamera, 'chain']
const core = [...upToChain, 'estimate', 'scene']
const portable = ['text', ...core, 'fast', 'shader', 'codec', 'table', 'formats']

/** The folders of src/ that each one may import. */
const layers = {
  text: [],
  numeric: [],
  algebra: ['numeric'],
  motion: ['numeric', 'algebra'],
  shape: ['algebra', 'motion'],
  random: ['algebra'],
  search: ['algebra'],
  solve: ['numeric', 'algebra', 'motion', 'random'],
  earth: ['numeric', 'algebra', 'motion', 'shape'],
  camera: upToCamera,
  chain: upToCamera,
  estimate: upToChain,
  scene: upToChain,
  fast: ['text', ...upToChain],
  shader: upToChain,
  codec: ['text', ...core, 'table'],
  table: ['text', 'numeric', 'algebra', 'earth', 'fast'],
  formats: portable,
  browser: portable,
  viewer: [...portable, 'browser'],
  node: portable,
  cli: [...portable, 'node'],
}

/** The same within src/formats/. Each may import format.ts, and io/ the catalogue too. */
const formatLayers = {
  'io/input': [],
  model: ['io/input'],
  syntax: ['io/input', 'model'],
  shared: ['io/input', 'model', 'syntax'],
  loss: ['model'],
  programs: ['io/input', 'model', 'syntax', 'shared', 'loss'],
  io: ['model', 'syntax', 'shared', 'loss'],
  edit: ['io', 'model', 'syntax', 'shared', 'compare', 'check'],
  control: ['io', 'model', 'syntax', 'compare', 'check', 'edit'],
  compare: ['io/input', 'model', 'syntax', 'shared', 'loss'],
  check: ['model', 'loss', 'compare'],
  adjust: ['io/input', 'model', 'shared', 'programs', 'edit', 'check', 'control'],
  summary: ['model'],
  urdf: ['io/input', 'model', 'syntax'],
}

const rule = (name, from, to) => ({ name, severity: 'error', from, to })
const inside = (folders, root = 'src') => `^${root}/(${folders.join('|')})/`

export default {
  forbidden: [
    ...Object.entries(layers).map(([layer, below]) =>
      rule(`layer-${layer}`, { path: inside([layer]) }, { path: '^(src|laws)/', pathNot: inside([layer, ...below]) }),
    ),
    ...Object.entries(formatLayers).map(([layer, below]) =>
      rule(
        `formats-${layer}`,
        { path: inside([layer], 'src/formats') },
        {
          path: '^src/formats/',
          pathNot: [
            inside([layer, ...below], 'src/formats'),
            `^src/formats/(format${layer === 'io' ? '|catalogue' : ''}).ts`,
          ],
        },
      ),
    ),
    rule(
      'programs-meet-in-shared',
      { path: '^src/formats/programs/([^/]+)' },
      { path: '^src/formats/programs/', pathNot: '^src/formats/programs/$1/' },
    ),
    rule('every-folder-has-a-layer', { path: '^src/[^/]+/', pathNot: inside(Object.keys(layers)) }, {}),
    rule('no-cycles', {}, { circular: true }),
    rule('core-needs-fp-ts-alone', { path: inside(core) }, { pathNot: '^src/|fp-ts/' }),
    rule('node-stays-in-node', { path: inside([...portable, 'browser', 'viewer']) }, { dependencyTypes: ['core'] }),
    rule('fast-check-stays-in-laws', { path: '^src/' }, { path: 'fast-check' }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '/kernels/|^(assembly|bundle|catalogue|lens):' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
}
