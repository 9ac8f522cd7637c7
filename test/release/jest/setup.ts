/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type */
import { type Matchers as Geometry, matchers } from 'alidade/laws'

declare global {
  namespace jest {
    interface Matchers<R> extends Geometry<R> {}
  }
}
expect.extend(matchers)
