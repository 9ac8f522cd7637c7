/**
 * Describe a type once, and get its io-ts codecs for JSON, XML and binary. Every value of the core is described here.
 * @example
 * const stop = Codec.struct({ name: Codec.string, pose: Codec.rigid })
 * const text = Codec.jsonText(stop).encode({ name: 'home', pose: Rigid.identity })
 * assert.deepStrictEqual(JSON.parse(text), { name: 'home', pose: { rotation: [0, 0, 0, 1], translation: [0, 0, 0] } })
 * @module alidade/codec
 */
export { convert, option, refine } from './description/adapters.js'
export type { Description, Range, TypeOf } from './description/description.js'
export { type Fault, type FaultCode, faults, report } from './description/faults.js'
export { float32Array, float64Array, uint32Array, uint8Array } from './description/flat.js'
export { fromIoTs } from './description/ioTs.js'
export { array, tuple } from './description/lists.js'
export { named } from './description/names.js'
export * from './description/records.js'
export { boolean, integer, limit, literal, number, numberIn, positive, string } from './description/scalars.js'

export { binary, type BinaryOptions } from './media/binary.js'
export * from './media/json.js'
export * from './media/jsonSchema.js'
export * from './media/standardSchema.js'
export * from './media/xml.js'

export * from './values/algebra.js'
export { camera, lens, orthographic, pinhole, rpc } from './values/camera.js'
export * from './values/chain.js'
export * from './values/motion.js'
export * from './values/random.js'
export * from './values/scene/collision.js'
export * from './values/scene/controls.js'
export * from './values/scene/frames.js'
export * from './values/scene/robot.js'
export * from './values/scene/texture.js'
export { view } from './values/scene/view.js'
export * from './values/search.js'
export * from './values/shape.js'
export * from './values/terrain.js'
export * from './values/track.js'
export * from './values/uncertain.js'

export * from './dialects/arcballStateText.js'
export * from './dialects/poseFiles.js'
export * from './dialects/qglviewer.js'
export * from './dialects/tf.js'
export * from './dialects/vector.js'
export * from './dialects/vxlRational.js'

export * as Xml from './Xml.js'
