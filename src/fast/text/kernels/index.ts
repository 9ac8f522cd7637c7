export { printNumbers } from './print'
export { readNumbers } from './read'
