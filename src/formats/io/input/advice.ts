// What a user can do about a fault or a warning. A reader gives only a code, since the remedy is an option in code,
// a flag on the command line and a question in the viewer.

/** The faults and the warnings that the caller can mend. */
type Code =
  | 'needs-size'
  | 'unknown-format'
  | 'file-exists'
  | 'window-size'
  | 'applied-transform'
  | 'needs-intrinsics'
  | 'rotation-order'
  | 'few-images'

/** The words for each code. `''` gives no advice. */
export type Advice = Readonly<Record<Code, string>>

/** For callers of the library. */
export const optionAdvice: Advice = {
  'needs-size': 'pass the size option',
  'unknown-format': 'CameraFile.formats lists what can be read',
  'file-exists': 'pass the force option to replace it',
  'window-size': 'if the viewer had menus or panels, pass the size option',
  'applied-transform': 'pass the undoAppliedTransform option to move them back',
  'needs-intrinsics': 'pass the intrinsics option',
  'rotation-order': 'pass the rotationOrder option',
  'few-images': 'pick "*.jpg" for a trainer',
}

/** A warning, or the cause of a fault, with a code if there is a remedy. */
export type Note =
  | string
  | {
      readonly cause: string
      readonly code?: Code
      /** The one thing that it concerns, for a caller who is `ignoring` that. */
      readonly about?: 'colours' | 'intrinsics' | 'axes'
      /** What the reader left out, which writing then reports as a loss. */
      readonly unread?: string
    }

/** The note as text, with its remedy. */
export const advised = (note: Note, advice: Advice): string => {
  if (typeof note === 'string') return note
  return note.code && advice[note.code] ? `${note.cause}; ${advice[note.code]}` : note.cause
}
