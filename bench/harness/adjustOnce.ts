// Adjusts one model in a new process, and prints the seconds, the megabytes that it added to the peak, and the error.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { CameraFile } from 'alidade/formats'
import { ladybug, survey } from './bundles.js'

const STATUS = '/proc/self/status'
const megabytes = (field: string): number =>
  existsSync(STATUS)
    ? (1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(STATUS, 'utf8'))![1])) / 1e6
    : NaN

const file = process.argv[2] === 'ladybug' ? ladybug()! : survey(Number(process.argv[2]))
// Garbage from making the model would be reused, and so hide some of what adjusting takes.
for (let round = 0; round < 3; round++) gc!()
await new Promise((resolve) => setTimeout(resolve, 200))
if (existsSync(STATUS)) writeFileSync('/proc/self/clear_refs', '5')
const [before, start] = [megabytes('VmRSS'), performance.now()]
const found = CameraFile.adjust({ loss: 'squared' })(file)
const seconds = (performance.now() - start) / 1000
if (found._tag === 'Left') throw new Error(found.left.message)
console.log(seconds, megabytes('VmHWM') - before, found.right.after.rms)
