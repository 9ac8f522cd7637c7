/**
 * An immutable XML tree of plain data.
 * @module
 */
export * from './xml/dom.js'
export * from './xml/element.js'
export * from './xml/parse.js'
export * from './xml/print.js'
