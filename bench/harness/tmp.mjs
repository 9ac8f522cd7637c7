import {terrainLoop} from '../../dist/x.js'
// bench/tmp.ts
import * as Camera from "alidade/Camera";
import * as Fast from "alidade/fast";
import * as Terrain from "alidade/Terrain";

// bench/harness/index.ts
var seededRandom = (seed = 1) => {
  let state = seed;
  return () => (state = state * 48271 % 2147483647) / 2147483647;
};

// bench/harness/project.ts
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { CameraFile } from "alidade/formats";
var inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
var { bin } = JSON.parse(readFileSync(inProject("package.json"), "utf8"));
var alidade = [process.execPath, inProject(bin.alidade)];
var exampleRpc = () => {
  const file = CameraFile.decode(readFileSync(inProject("examples/satellite.RPB")));
  if (file._tag === "Left") throw new Error(file.left.message);
  return file.right.cameras[0].camera;
};

// bench/tmp.ts
var rpc = exampleRpc();
var [longitude, latitude, level] = rpc.groundOffset;
var surface = (side, metres, heightAt) => {
  const spacing = [metres / 77e3, -metres / 111e3];
  const made = Terrain.make({
    size: [side, side],
    origin: [longitude - spacing[0] * side / 2, latitude - spacing[1] * side / 2],
    spacing,
    heights: Float32Array.from({ length: side * side }, (_, at) => level + heightAt(metres * (at % side), metres * Math.floor(at / side)))
  });
  if (made._tag === "Left") throw new Error(made.left.message);
  return made.right;
};
var mountains = (x, y) => 500 * Math.sin(x / 2100) * Math.cos(y / 1700) + 200 * Math.sin((x + y) / 730) + 50 * Math.sin(x / 190) * Math.sin(y / 230);
var pixelsOver = (side, count) => {
  const [random, middle] = [seededRandom(), Camera.project(rpc)(rpc.groundOffset)];
  return Array.from({ length: count }, () => middle._tag === "Some" ? middle.value.map((at) => at + side * (random() - 0.5)) : []);
};
var localized = (terrain, pixels, out = new Float64Array(1.5 * pixels.length)) => {
  terrainLoop(rpc,terrain)(pixels.length/2,pixels,out);
  return out;
};
{
  const t = surface(400, 90, mountains), p = Float64Array.from(pixelsOver(16e3, 2e5).flat());
  for (let i = 0; i < 15; i++) {
    const s = performance.now();
    localized(t, p);
    if (i > 9) console.log((performance.now() - s) * 5);
  }
  ;
  const { levelsOf } = await import("../../dist/src/camera/terrain/arcs.js");
  console.log(levelsOf(rpc, t, 3e-4).length);
}
