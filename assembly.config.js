import { dirname, resolve } from 'node:path'

const FLAGS = '-o k.wasm -O3 --enable simd --runtime stub --noAssert --importMemory --use abort='.split(' ')

/**
 * For rollup and vitest: `import base64 from 'assembly:./kernels/index.ts'` compiles AssemblyScript to WebAssembly.
 * @returns {import('rollup').Plugin}
 */
export const assembly = () => ({
  name: 'assembly',
  enforce: 'pre',
  resolveId: (id, from) => (id.startsWith('assembly:') ? `\0${resolve(dirname(from), id.slice(9))}.base64` : null),
  async load(id) {
    if (!id.startsWith('\0') || !id.endsWith('.base64')) return null
    let wasm
    const asc = await import('assemblyscript/asc')
    const { error, stderr } = await asc.main([id.slice(1, -7), ...FLAGS], {
      writeFile: (_, data) => void (wasm = data),
    })
    if (error) this.error(stderr.toString())
    return `export default '${Buffer.from(wasm).toString('base64')}'`
  },
})
