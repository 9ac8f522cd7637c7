// What the catalogue knows these files by.

export const STATE = /^[\s"]*<Mapple\s(Viewer\sState|state\sfile)>/

export const KEY_FRAMES = /^[\s"]*num_key_frames:/
