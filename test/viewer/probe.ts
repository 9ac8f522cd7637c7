/** A script to run before a page's own, which counts its WebGL2 draw calls in `window.drawCalls`. */
export const countDrawCalls = `
  window.drawCalls = 0
  const methods = WebGL2RenderingContext.prototype
  for (const name of Object.keys(methods).filter((name) => /^draw(Arrays|Elements|RangeElements)/.test(name))) {
    const draw = methods[name]
    methods[name] = function (...args) {
      window.drawCalls++
      draw.apply(this, args)
    }
  }`
