// Threefry-2x32 with 20 rounds, from Salmon et al., "Parallel Random Numbers: As Easy as 1, 2, 3", 2011.
// It enciphers a counter, so any place in a sequence is reached at once.

/** Two unsigned 32-bit words. */
export type Words = readonly [number, number]

const ROTATIONS = [13, 15, 26, 6, 17, 29, 16, 24]
const PARITY = 0x1bd11bda

export const threefry = (key: Words, counter: Words): Words => {
  const keys = [key[0] | 0, key[1] | 0, key[0] ^ key[1] ^ PARITY]
  let left = (counter[0] + key[0]) | 0
  let right = (counter[1] + key[1]) | 0
  for (let block = 1; block <= 5; block++) {
    for (let round = 4 * block - 4; round < 4 * block; round++) {
      const bits = ROTATIONS[round % 8]!
      left = (left + right) | 0
      right = ((right << bits) | (right >>> (32 - bits))) ^ left
    }
    left = (left + keys[block % 3]!) | 0
    right = (right + keys[(block + 1) % 3]! + block) | 0
  }
  return [left >>> 0, right >>> 0]
}
