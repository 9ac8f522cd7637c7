// The kernels for the rows of tables are a module of their own, so that a reader of camera files does not bundle them.
import { plain } from 'assembly:./kernels/rows.ts'
import { kernelModule } from '../runtime/workspace.js'
import { textRoomOf, type TextRoom } from './room.js'

export type RowsRoom = TextRoom<'readRows' | 'printRows'>

export const rowsRoom: () => RowsRoom | undefined = /* @__PURE__ */ textRoomOf(/* @__PURE__ */ kernelModule(plain))
