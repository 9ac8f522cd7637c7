import { expect, test } from 'vitest'
import { candidatesOf, fitOf, settled } from '../../src/viewer/photographs.js'
import { dragged, WHOLE } from '../../src/viewer/screen.js'

/** For each camera its file, `?` if the page must ask, or `-` if it has none. */
const shown = (names: string, paths: string, rules: string[] = []): string =>
  candidatesOf(names.split(' '), paths.split(' '))
    .map((all) => settled(all, rules)?.path ?? (all.length > 0 ? '?' : '-'))
    .join(' ')

test.each([
  ['left/1.jpg right/1.jpg', 'left/1.jpg', 'left/1.jpg -'],
  ['left\\b.jpg right/b.jpg c.jpg', 'p/left/B.JPG p/right/b.jpg p/d.jpg', 'p/left/B.JPG p/right/b.jpg -'],
  ['left/1.jpg right/1.jpg', '1.jpg', '? ?'],
  ['1.jpg left/1.jpg', 'p/left/1.jpg', '- p/left/1.jpg'],
  ['1.jpg 1.tif', '1.jpg', '1.jpg -'],
  ['1.jpg 1.jpg', '1.jpg', '1.jpg 1.jpg'],
  ['1.jpg', 'p/dense/images/1.jpg p/images/1.jpg', '?'],
  ['1.jpg', 'p/images/1.jpg p/dense/images/1.jpg', '?'],
  ['./train/1', 'test/1.png', '?'],
  ['./train/1', 'p/test/1.png p/train/1.png', 'p/train/1.png'],
  ['a/rgb/1.png', 'b/rgb/1.png', '?'],
  ['/data/images/1.jpg ../images/2.jpg', 'images/1.jpg p/images/2.jpg', 'images/1.jpg p/images/2.jpg'],
  ['1.jpg', 'p/masks/1.png p/images/1.png', 'p/images/1.png'],
  ['1.jpg .', 'p/1.png p/1.jpg', 'p/1.jpg -'],
])('the cameras %s with the files %s show %s', (names, paths, expected) => {
  expect(shown(names, paths)).toBe(expected)
})

test('an answer holds for the other cameras, but gives no file to two', () => {
  const ruleOf = (path) => candidatesOf(['l/1.jpg'], [path])[0][0].rule
  const paths = 'a/l/1.jpg a/r/1.jpg b/l/1.jpg b/r/1.jpg'
  expect(shown('l/1.jpg r/1.jpg', paths, ['b/l/1.jpg', 'a/l/1.jpg'].map(ruleOf))).toBe('b/l/1.jpg b/r/1.jpg')
  expect(shown('l/1.jpg r/1.jpg l/2.jpg', '1.jpg 2.jpg', [ruleOf('1.jpg')])).toBe('1.jpg ? 2.jpg')
})

test('a photograph is turned only if that alone makes it fit, and every turn is told', () => {
  const [wide, tall, square] = [
    [800, 600],
    [600, 800],
    [500, 500],
  ] as const
  const fit = (stored, turned) => Object.values(fitOf([400, 300], stored, turned))
  expect(fit(wide, wide)).toEqual([false, ''])
  expect(fit(wide, tall)).toEqual([false, expect.stringMatching(/90°.*as it is stored/)])
  expect(fit(tall, wide)).toEqual([true, expect.stringMatching(/90°, as its EXIF asks/)])
  expect(fit(tall, tall)).toEqual([false, expect.stringMatching(/600×800.*400×300.*90°/)])
  expect(fit(square, square)).toEqual([false, expect.stringContaining('stretched')])
})

test('the image stays under the fingers, and within its edges', () => {
  const at = (...xs) => xs.map((x) => [x, 10])
  const pinched = dragged(WHOLE, at(0, 40), at(0, 120), [400, 300])
  expect(pinched).toEqual({ factor: 3, shift: [0, -20] })
  expect(dragged(pinched, at(5), at(35), [400, 300])).toEqual({ factor: 3, shift: [30, -20] })
  expect(dragged(pinched, at(5), at(900), [400, 300]).shift).toEqual([400, -20])
})
