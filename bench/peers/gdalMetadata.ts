import type { Rpc } from 'alidade/Rpc'

/** A camera as GDAL's RPC metadata domain holds it. */
export const gdalMetadata = (rpc: Rpc): Record<string, string> =>
  Object.fromEntries([
    ...['LONG', 'LAT', 'HEIGHT'].flatMap((key, i) => [
      [`${key}_OFF`, String(rpc.groundOffset[i])],
      [`${key}_SCALE`, String(rpc.groundScale[i])],
    ]),
    ...(['SAMP', 'LINE'] as const).flatMap((key, i) => [
      [`${key}_OFF`, String(rpc.pixelOffset[i])],
      [`${key}_SCALE`, String(rpc.pixelScale[i])],
      [`${key}_NUM_COEFF`, (i === 0 ? rpc.xNumerator : rpc.yNumerator).join(' ')],
      [`${key}_DEN_COEFF`, (i === 0 ? rpc.xDenominator : rpc.yDenominator).join(' ')],
    ]),
  ])
