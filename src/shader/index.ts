/**
 * Lenses and chains as the text of shaders, for WebGL 2 and WebGPU.
 * @module alidade/shader
 */
export * as Shader from './Shader.js'
