import { type Command, Option } from 'commander'
import { withMapOptions, withRowOptions } from '../arguments/options.js'
import * as values from '../arguments/values.js'

/** Adds the options that `fit` and `align` share for their tables. */
export const withMeasurementOptions = (command: Command): Command =>
  withRowOptions(withMapOptions(command, "the table's heights", 'the system of the places'))
    .option('--gps', 'the places are longitude, latitude and height, though no header says so')
    .addOption(
      new Option(
        '--gps-order <order>',
        'which comes first, where neither a header nor the fit tells; lat-lon is also northing before easting',
      ).choices(['lon-lat', 'lat-lon']),
    )

/** Adds `--max-uncertainty`. */
export const withMaxUncertainty = (command: Command, unit: string, usual: string): Command =>
  command.option(
    `--max-uncertainty <${unit}>`,
    `refuse a result that is less certain where it will be used; "any" accepts all (default: ${usual})`,
    (text) => (text === 'any' ? Infinity : values.positive(text)),
  )

/** Adds the options for a table of control points. */
export const withControlOptions = (command: Command): Command =>
  command
    .option(
      '--check <pattern>',
      'leave the control points of this name out, as check points; may be repeated',
      values.collect,
    )
    .option(
      '--control-accuracy <h[,v]>',
      'the standard deviations in metres of control points whose table gives none (default: exact)',
      values.accuracy,
    )
    .addOption(
      new Option(
        '--pixel-origin <where>',
        'the part of the top-left pixel that a table of marks counts as (0, 0)',
      ).choices(['centre', 'corner']),
    )
