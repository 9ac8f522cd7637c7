/** The bounds on what is read. Past one, a file is refused before time or memory is spent on it. */
export const limits = {
  /** Bytes of a text file that is parsed whole. */
  textBytes: 268_435_456,
  /** Bytes of alidade's binary form, which is loaded whole for its checksum: some 79 million points. */
  binaryBytes: 2 ** 31 - 1,
  /** Points in alidade's text forms. More could outgrow the longest string that an engine makes. */
  textPoints: 4_000_000,
  /** Points of a cloud. */
  points: 100_000_000,
  /** 2D points in all the images of a model, matched or not. */
  observations: 1_000_000_000,
  /** Characters of a line that lists an image's 2D points or a point's track. */
  listLine: 67_108_864,
  /** Bytes or characters of an image's name in a COLMAP model. */
  name: 4096,
  /** Characters that are looked at in each line of a text that is read in pieces. */
  line: 65_536,
  /** Bytes of a YAML file, whose parser is far slower than the others. */
  yamlBytes: 16_777_216,
  /** Words, marks and spaces in a YAML file, outside long lists of numbers. */
  yamlTokens: 200_000,
  /** Aliases in a YAML file. */
  yamlAliases: 100,
  /** Numbers in a YAML list that is parsed. No camera needs more. */
  yamlList: 32,
  /** Numbers in a NumPy array: those of a million cameras in LLFF. */
  arrayNumbers: 17_000_000,
  /** Bytes of a NumPy archive. */
  archiveBytes: 67_108_864,
  /** Arrays in it that are unpacked. */
  archivedArrays: 1000,
  /** Bytes of an array in it that is unpacked. No calibration needs more. */
  archivedArrayBytes: 4096,
  /** Bytes of the header of a PLY file. */
  plyHeader: 65_536,
  /** Levels of nesting in JSON, XML and YAML. */
  depth: 256,
  /** Entries in a directory of a TIFF, which has no more tags than this. */
  tiffEntries: 65_536,
  /** Segments of a JPEG before its pixels. */
  jpegSegments: 4096,
  /** Bytes of the XMP of a TIFF. */
  xmpBytes: 4_194_304,
  /** Levels of folders that are searched below a folder on disk. */
  folderDepth: 3,
  /** Files and folders in that search, pictures apart. */
  folderEntries: 50_000,
  /** Faults listed in one error. */
  faults: 10,
} as const
