// Debian's Firefox, which Playwright cannot drive. Its own protocol, Marionette, is WebDriver as JSON over a socket.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { connect, type Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { afterAll, beforeAll } from 'vitest'

/** Runs a command of WebDriver, such as `'Navigate'`, and gives its value. */
export type Send = (command: string, parameters?: object) => Promise<unknown>

/** Each message is its length in bytes, a colon and JSON. */
async function* messagesOf(socket: Socket) {
  let bytes = Buffer.alloc(0)
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk])
    const start = bytes.indexOf(':') + 1
    const end = start + Number(bytes.toString('latin1', 0, start - 1))
    if (start === 0 || bytes.length < end) continue
    yield JSON.parse(bytes.toString('utf8', start, end))
    bytes = bytes.subarray(end)
  }
}

const speak = async (port: number): Promise<Send> => {
  const socket = connect(port, '127.0.0.1')
  const messages = messagesOf(socket)
  await messages.next()
  let id = 0
  return async (command, parameters = {}) => {
    const text = JSON.stringify([0, ++id, `WebDriver:${command}`, parameters])
    socket.write(`${Buffer.byteLength(text)}:${text}`)
    const [, , error, result] = (await messages.next()).value
    if (error) throw new Error(`${command}: ${error.error}: ${error.message}`)
    return result?.value
  }
}

/** Whatever Firefox asks of the network goes to `proxy` on this machine, and no farther. */
const preferencesFor = (proxy: number): string =>
  Object.entries({
    'marionette.port': 0,
    'webgl.force-enabled': true,
    'ui.systemUsesDarkTheme': 0,
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': proxy,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': proxy,
    'network.proxy.allow_bypass': false,
    'network.proxy.failover_direct': false,
  })
    .map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`)
    .join('')

/** Starts Firefox for the tests of a file. Commands must be sent one at a time. */
export const useFirefox = (): Send => {
  let send: Send
  let stop = async (): Promise<void> => {}
  afterAll(() => stop())
  beforeAll(async () => {
    const profile = mkdtempSync(join(tmpdir(), 'alidade-firefox-'))
    const proxy = createServer((_, response) => response.writeHead(404).end()).listen(0, '127.0.0.1')
    await once(proxy, 'listening')
    writeFileSync(join(profile, 'user.js'), preferencesFor(proxy.address().port))
    // Without a display Firefox has no WebGL.
    const command = ['-a', '-s', '-screen 0 1280x1024x24', 'firefox-esr', '--marionette', '--no-remote', '--profile']
    const env = { ...process.env, HOME: profile, TMPDIR: profile }
    const firefox = spawn('xvfb-run', [...command, profile], { detached: true, stdio: 'ignore', env })
    let end: unknown
    const ended = new Promise((resolve) => firefox.on('close', resolve).on('error', resolve)).then((cause) => {
      end = `Firefox ended: ${cause}`
    })
    stop = async () => {
      if (!end) process.kill(-firefox.pid, 'SIGKILL')
      await ended
      proxy.close().closeAllConnections()
      rmSync(profile, { recursive: true, maxRetries: 5 })
    }
    const portFile = join(profile, 'MarionetteActivePort')
    const portOf = (): number => (existsSync(portFile) ? Number(readFileSync(portFile, 'utf8')) : 0)
    while (!end && !portOf()) await pause(100)
    if (end) throw new Error(String(end))
    send = await speak(portOf())
    await send('NewSession', { timeouts: { implicit: 60_000, script: 60_000 } })
    await send('SetWindowRect', { width: 1100, height: 800 })
  })
  return (command, parameters) => send(command, parameters)
}
