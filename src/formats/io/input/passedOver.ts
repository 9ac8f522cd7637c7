// What a search of a folder for camera files does not look at.

/** Whether a file or a folder of this name is hidden. */
export const isHidden = (name: string): boolean => name.startsWith('.')

/** Whether the name is that of a picture or a depth map, of which a project has thousands. */
export const isPicture = (name: string): boolean =>
  /(?<!poses_bounds)\.(?:jpe?g|png|webp|bmp|exr|heic|npy)$/i.test(name)
