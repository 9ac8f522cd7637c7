/**
 * The parts that need a browser: the events of an element for the controls, and textures on the GPU.
 * @module alidade/browser
 */
export type { Store } from './attach.js'
export * from './controls.js'
export * as TextureCache from './TextureCache.js'
