/**
 * WebGL2 textures, made once for each key. The cache is a value: each call returns the one to use next.
 * @module
 */
import * as E from 'fp-ts/lib/Either.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Random from '../random/Random.js'
import * as Texture from '../scene/Texture.js'
import { createTexture, loadImage, type Pixels, type Sampling, upload } from './textures.js'

export type { Sampling } from './textures.js'

/** A texture on the GPU. */
export interface Entry {
  /** `Texture.key` of its request. */
  readonly key: string
  /** It can be bound at once, and is one transparent pixel until it is `ready`. If it fails, it is deleted. */
  readonly texture: WebGLTexture
  /** The width and height once the pixels are there, or why they never will be. It does not reject. */
  readonly ready: Promise<E.Either<Texture.TextureError, Vec2>>
}

/** The textures of one context, and the requests that failed. */
export interface TextureCache {
  readonly gl: WebGL2RenderingContext
  readonly load?: Parts['load']
  readonly generator: Random.Generator
  readonly entries: ReadonlyMap<string, Entry>
}

/** What a cache is made from. */
export interface Parts {
  readonly gl: WebGL2RenderingContext
  /** Of the random stripes; 0 unless given. */
  readonly seed?: number | string
  /** Reads an image file, or rejects. Unless given, the browser fetches the URL and decodes it. */
  readonly load?: (file: string) => Promise<Texture.Texture>
}

/** A cache with no textures. */
export const make = ({ gl, seed = 0, load }: Parts): TextureCache => ({
  gl,
  load,
  generator: Random.fromSeed(seed),
  entries: new Map(),
})

const readFile = async ({ gl, load }: TextureCache, file: string, stripes: number | undefined): Promise<Pixels> => {
  try {
    const image = load ? E.right(await load(file)) : await loadImage(gl, file)
    return stripes === undefined ? image : E.flatMap(image, Texture.stripe(stripes))
  } catch (cause) {
    return E.left({ code: 'unreadable', message: cause instanceof Error ? cause.message : String(cause) })
  }
}

/** Not `Texture.key`, under which a file named `a|3` would meet three stripes of the file `a`. */
const slotOf = (wanted: Texture.Request): string =>
  'file' in wanted ? `${wanted.stripes ?? ''}|${wanted.file}` : Texture.key(wanted)

/**
 * The texture for a request, which is made only the first time: the `wrap` and `filter` of that request win, and a
 * failure is not tried again. Random stripes are there at once; a file is read in the background.
 */
export const request =
  (wanted: Texture.Request & Sampling) =>
  (cache: TextureCache): readonly [entry: Entry, cache: TextureCache] => {
    const known = cache.entries.get(slotOf(wanted))
    if (known) return [known, cache]
    const { gl } = cache
    const key = Texture.key(wanted)
    const texture = createTexture(gl, wanted)
    const finish = (pixels: Pixels): Awaited<Entry['ready']> => {
      const size = E.flatMap(pixels, (image) => upload(gl, texture, image, wanted))
      if (E.isRight(size)) return size
      gl.deleteTexture(texture)
      return E.left({ ...size.left, message: `${key}: ${size.left.message}` })
    }
    const keep = (ready: Entry['ready'], generator: Random.Generator): readonly [Entry, TextureCache] => {
      const entry = { key, texture, ready }
      return [entry, { ...cache, generator, entries: new Map(cache.entries).set(slotOf(wanted), entry) }]
    }
    if ('file' in wanted) return keep(readFile(cache, wanted.file, wanted.stripes).then(finish), cache.generator)
    const [pixels, generator] = Texture.randomStripes(wanted.stripes, wanted.stride)(cache.generator)
    return keep(Promise.resolve(finish(pixels)), generator)
  }

/** Deletes a texture at once, however often it was requested. One that the cache does not hold is left alone. */
export const release =
  (texture: WebGLTexture) =>
  (cache: TextureCache): TextureCache => {
    const kept = [...cache.entries].filter(([, entry]) => entry.texture !== texture)
    if (kept.length === cache.entries.size) return cache
    cache.gl.deleteTexture(texture)
    return { ...cache, entries: new Map(kept) }
  }

/** Deletes every texture and forgets every failure. Call it too when a lost context has been restored. */
export const terminate = (cache: TextureCache): TextureCache => {
  for (const { texture } of cache.entries.values()) cache.gl.deleteTexture(texture)
  return { ...cache, entries: new Map() }
}
