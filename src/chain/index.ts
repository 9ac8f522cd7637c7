export * as Chain from './Chain.js'
