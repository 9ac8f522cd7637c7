// The photographs that were added. Only the one that is looked through is decoded.
import type { Vec2 } from '../../algebra/Vec2.js'
import { toInputFile } from '../../formats/io/input/inputFile.js'
import { sizeInHeader } from '../../formats/syntax/imageSize.js'
import { cameraOf, type Entry, type Layer, nameOf } from '../layer.js'
import type { Dropped } from '../loading.js'
import { type Candidate, candidatesOf, fitOf, isPhotograph, settled } from '../photographs.js'
import { extentOf } from '../through.js'
import { counted } from '../wording.js'
import { element } from './dom.js'

export interface Album {
  /** For the panel: how many cameras have a photograph. */
  readonly summary: HTMLElement
  /** For the picture: which file is shown, or the question which one to show. */
  readonly source: HTMLElement
  /** Those that a browser cannot show are TIFFs, which are only counted. */
  readonly add: (more: Dropped) => void
  readonly count: (layers: readonly Layer[]) => void
  /** Shows the photograph of a camera, and says whether it has one. */
  readonly show: (entry: Entry | undefined) => boolean
}

/** It rejects if the browser cannot read the file. */
const pictureOf = async (photograph: Blob, image: Vec2): Promise<[picture: HTMLElement, remark: string]> => {
  const bytes = new Uint8Array(await photograph.arrayBuffer())
  const src = URL.createObjectURL(photograph)
  const picture = element('img', { src, alt: 'The photograph of this camera', decoding: 'async' })
  await new Promise((onload, onerror) => Object.assign(picture, { onload, onerror })).finally(() => {
    URL.revokeObjectURL(src)
  })
  // Outside the document no style applies, so these are the sides as the EXIF turns them.
  const turned = [picture.naturalWidth, picture.naturalHeight] as const
  const { isTurned, remark } = fitOf(image, sizeInHeader(toInputFile('', bytes)) ?? turned, turned)
  picture.classList.toggle('turned', isTurned)
  return [picture, remark]
}

/** The photograph goes into `backdrop`. */
export const makeAlbum = (backdrop: HTMLElement, onChange: () => void): Album => {
  const summary = element('small.album', { hidden: true })
  const [question, file, remark] = [element('b'), element('span.name'), element('span', { ariaLive: 'polite' })]
  const choice = element('select', { ariaLabel: 'The photograph of this camera' })
  const source = element('div.source.group', { hidden: true }, question, file, choice, remark)
  const files = new Map<string, Blob>()
  const tiffs = new Set<string>()
  let matches = new WeakMap<Layer, Candidate[][]>()
  /** What the user chose for each model, the latest first. */
  const rules = new WeakMap<Layer, readonly string[]>()
  let laid: { readonly photograph: Blob | undefined; readonly size: string } | undefined

  const candidatesIn = (layer: Layer): Candidate[][] => {
    const names = (): string[] => layer.file.cameras.map((_, index) => nameOf({ layer, index }))
    const found = matches.get(layer) ?? candidatesOf(names(), files.keys())
    matches.set(layer, found)
    return found
  }
  const lay = (photograph: Blob | undefined, image: Vec2): void => {
    if (laid && laid.photograph === photograph && laid.size === image.join()) return
    const own = (laid = { photograph, size: image.join() })
    backdrop.replaceChildren()
    remark.textContent = ''
    if (!photograph) return
    void pictureOf(photograph, image)
      .catch(() => ['', 'The browser cannot read this photograph.'] as const)
      .then(([picture, text]) => {
        if (laid !== own) return
        backdrop.append(picture)
        remark.textContent = text
      })
  }
  const show: Album['show'] = (entry) => {
    const candidates = entry ? candidatesIn(entry.layer)[entry.index]! : []
    source.hidden = candidates.length === 0
    if (!entry) {
      lay(undefined, [0, 0])
      return false
    }
    const earlier = rules.get(entry.layer) ?? []
    const own = settled(candidates, earlier)
    question.textContent = own ? '' : 'Which file is the photograph of this camera?'
    choice.hidden = !!own && candidates.length === 1
    file.hidden = !choice.hidden
    file.replaceChildren(element('span', { title: own?.path ?? '' }, own?.path))
    choice.replaceChildren(
      ...(own ? [] : [element('option', { disabled: true, selected: true }, 'Choose…')]),
      ...candidates.map(({ path, rule }) => element('option', { value: rule, selected: path === own?.path }, path)),
    )
    choice.onchange = () => {
      rules.set(entry.layer, [choice.value, ...earlier])
      onChange()
    }
    lay(own && files.get(own.path), extentOf(cameraOf(entry)))
    return own !== undefined
  }
  const count: Album['count'] = (layers) => {
    summary.hidden = files.size + tiffs.size === 0
    if (summary.hidden) return
    const fitting = layers.flatMap((layer) =>
      candidatesIn(layer).flatMap((all) => (all.length > 0 ? [settled(all, rules.get(layer) ?? [])] : [])),
    )
    const found = fitting.filter(Boolean).length
    const advice =
      fitting.length > found
        ? `The file is in doubt for ${counted(fitting.length - found, 'camera')}: look through one to choose.`
        : found > 0
          ? 'Look through one.'
          : 'None has the name of a camera.'
    summary.replaceChildren(
      element(
        'p',
        {},
        files.size > 0 && `${counted(files.size, 'photograph')}, for ${counted(found, 'camera')}. ${advice}`,
      ),
      element(
        'p',
        {},
        tiffs.size > 0 && `${counted(tiffs.size, 'TIFF photograph')} cannot be shown. Add JPEG or PNG copies.`,
      ),
    )
  }
  const add: Album['add'] = (more) => {
    for (const [path, blob] of more)
      if (isPhotograph(path)) files.set(path, blob)
      else tiffs.add(path)
    matches = new WeakMap()
    onChange()
  }
  return { summary, source, add, count, show }
}
