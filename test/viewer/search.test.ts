import { expect, test } from 'vitest'
import { entriesOf, nameOf } from '../../src/viewer/layer.js'
import { found, isMeant, splitName } from '../../src/viewer/search.js'
import { layersOf, pinhole, sceneOf } from './scenes.js'

const listOf = (...names) => entriesOf(layersOf(sceneOf(Object.fromEntries(names.map((name) => [name, pinhole()])))))

test('a search puts first the camera that it means', () => {
  const entries = listOf('a/125.jpg', 'a/14.jpg', 'b/img_0025.jpg', 'c/25.jpg', 'd.jpg')
  const search = (text) => found(entries, text).map((entry) => nameOf(entry) + (isMeant(entry, text) ? '!' : ''))
  expect(search('25.jpg')).toEqual(['c/25.jpg!', 'b/img_0025.jpg!', 'a/125.jpg'])
  expect(search('25')).toEqual(search('25.jpg'))
  expect(search('4')).toEqual(['d.jpg!', 'a/14.jpg'])
  expect(search('A/14.JPG')).toEqual(['a/14.jpg!'])
  expect(search('a/')).toEqual(['a/14.jpg', 'a/125.jpg'])
  expect(search(' ')).toEqual(entries.map(nameOf))
})

test('a long name is split before the word that tells it from its neighbours', () => {
  expect(listOf('a.jpg', 'flight/north_0041_final.jpg', 'flight/north_0042_final.jpg').map(splitName)).toEqual([
    ['', 'a.jpg'],
    ['flight/north_', '0041_final.jpg'],
    ['flight/north_', '0042_final.jpg'],
  ])
})
