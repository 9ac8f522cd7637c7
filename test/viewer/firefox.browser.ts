// The page in Debian's Firefox, which Playwright cannot drive. A page of the test's own holds it in a frame, and reports.
import { spawn } from 'node:child_process'
import { mkdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { alidade, scratch } from '../cli/harness.js'
import { named, ring } from './scenes.js'

const { path, save, saveCameras } = scratch()

const visit = async (frame) => {
  const until = async (find) => find() || new Promise((later) => setTimeout(later, 50)).then(() => until(find))
  const inner = frame.contentWindow
  const select = (selector) => until(() => inner.document.querySelector(selector))
  const canvas = await select('main[aria-busy=false] canvas')
  // A frame's pixels can be read only while it is being made.
  canvas.dispatchEvent(new inner.KeyboardEvent('keydown', { key: 'f', bubbles: true }))
  await new Promise((drawn) => inner.requestAnimationFrame(drawn))
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')
  context.drawImage(canvas, 0, 0)
  const { data } = context.getImageData(0, 0, canvas.width, canvas.height)
  const blue = data.filter(
    (red, i) => i % 4 === 0 && data[i + 3] > 200 && Math.abs(red - 0x12) + Math.abs(data[i + 2] - 0xde) < 20,
  ).length
  const files = new inner.DataTransfer()
  files.items.add(new inner.File([await (await fetch('/model')).text()], 'again.json'))
  Object.assign(await select('input[type=file]'), { files: files.files }).dispatchEvent(new inner.Event('change'))
  return { blue, verdict: (await select('.agrees, .differs')).textContent }
}

test('Firefox opens the page, draws it and takes a file', async () => {
  const model = saveCameras('model.json', named(ring(8)))
  await alidade(['view', model, '-o', path('page.html')])
  const script = `(${visit})(this).catch(String).then((found) => fetch('/report', { method: 'POST', body: JSON.stringify(found) }))`
  const pages = {
    '/': `<script>function go() { ${script} }</script><iframe src="/page" width="1000" height="600" onload="go.call(this)"></iframe>`,
    '/page': readFileSync(path('page.html')),
    '/model': readFileSync(model),
  }
  const server = createServer((request, response) => {
    if (request.url === '/report') void text(request).then((body) => server.emit('report', JSON.parse(body)))
    response
      .writeHead(request.url in pages ? 200 : 404, { 'content-type': 'text/html; charset=utf-8' })
      .end(pages[request.url])
  })
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  const { port } = server.address()
  // Whatever else Firefox asks for goes to this server, and no farther.
  const preferences = {
    'webgl.force-enabled': true,
    'ui.systemUsesDarkTheme': 0,
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': port,
    'network.proxy.allow_bypass': false,
    'network.proxy.failover_direct': false,
  }
  mkdirSync(path('profile'))
  save(
    'profile/user.js',
    Object.entries(preferences)
      .map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`)
      .join(''),
  )
  // Without a display Firefox has no WebGL.
  const firefox = spawn(
    'xvfb-run',
    ['-a', 'firefox-esr', '--no-remote', '--profile', path('profile'), `http://127.0.0.1:${port}/`],
    { detached: true, stdio: 'ignore', env: { ...process.env, HOME: path('profile') } },
  )
  const ended = new Promise((resolve) => firefox.on('close', resolve).on('error', resolve))
  onTestFinished(async () => {
    if (firefox.exitCode === null && firefox.pid) process.kill(-firefox.pid, 'SIGKILL')
    await ended
    server.close().closeAllConnections()
  })
  const found = await Promise.race([
    ended.then((cause) => `Firefox ended: ${cause}`),
    new Promise((resolve) => server.on('report', resolve)),
  ])
  expect(found).toEqual({
    blue: expect.toSatisfy((count) => count > 200),
    verdict: expect.stringMatching(/^Agrees .*8 pairs/),
  })
})
