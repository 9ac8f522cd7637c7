// What the catalogue knows these formats by.

/** The NUL keeps any program from taking the file for text. */
export const MAGIC = 'ALIDCAM\0'

export const XML_ROOT = 'alidade'
