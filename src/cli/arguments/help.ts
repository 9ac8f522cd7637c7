/** A section of examples for the end of a command's help. */
export const examples = (...lines: readonly string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}\n`

export const conventions = `Conventions:
  Pixels have x right and y down; the centre of the top-left pixel is (0, 0).
  (GDAL and COLMAP call that point (0.5, 0.5).)
  An RPC's points are longitude and latitude in degrees, and height in metres
  above the WGS 84 ellipsoid, not above sea level. Other cameras' points are
  x y z in the world of their file.`

export const tables = `Tables:
  Columns are parted by spaces, tabs, commas or semicolons. A table with a
  header keeps its columns and gains the results; one without gives a line of
  results for each row. A row with no answer gives NaN.`
