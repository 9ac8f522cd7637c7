export { printNumbers } from './print'
export { readNumbers } from './read'
export { printRows, readRows } from './rows'
