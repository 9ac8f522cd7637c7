import type { Allocator } from './problem.js'

export interface Memory {
  readonly allocator: Allocator
}
