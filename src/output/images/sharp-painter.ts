import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Figure } from "../../drawing/svg.js";
import { type AnimationFrame, animatedWebp } from "./animated-webp.js";
import { inLanes } from "./lanes.js";
import { outlineText } from "./lettering.js";
import type { Painter } from "./painter.js";

// sharp's ES module has import attributes, which Node.js cannot parse before 20.10 and warns of before 20.18.3.
const sharp: typeof import("sharp").default = createRequire(import.meta.url)("sharp");

/** Makes the result figure 1984 pixels wide: 300 dpi across a printed page. Memory grows with its square. */
const PRINT_SCALE = 1.6;
const FRAME_MS = 250;
const LAST_FRAME_MS = 2000;

let painting = 0;
let hostCacheItems = 0;

/** sharp's cache would keep the pixels of a hundred figures. It is global, so the host program gets it back. */
async function uncached<T>(paint: () => Promise<T>): Promise<T> {
  const limit = (items: number): void => {
    const { memory, files } = sharp.cache();
    sharp.cache({ memory: memory.max, files: files.max, items });
  };
  if (painting++ === 0) {
    hostCacheItems = sharp.cache().items.max;
    limit(0);
  }
  try {
    return await paint();
  } finally {
    if (--painting === 0) limit(hostCacheItems);
  }
}

function png(figure: Figure, scale: number): Promise<Buffer> {
  const svg = Buffer.from(outlineText(figure.svg));
  return uncached(() =>
    sharp(svg, { density: 72 * scale })
      .removeAlpha()
      .png({ compressionLevel: 3 })
      .toBuffer(),
  );
}

async function animate(files: readonly string[]): Promise<Buffer> {
  const encode = async ([index, file]: readonly [number, string]): Promise<AnimationFrame> => {
    // The lossless encoder takes twice the time, and 10 MB more, for a file of the same size.
    const still = sharp(await readFile(file)).webp({ quality: 88, effort: 1 });
    const { data, info } = await uncached(() => still.toBuffer({ resolveWithObject: true }));
    const milliseconds = index === files.length - 1 ? LAST_FRAME_MS : FRAME_MS;
    return { webp: data, width: info.width, height: info.height, milliseconds };
  };
  return animatedWebp(await inLanes([...files.entries()], encode));
}

export const sharpPainter: Painter = {
  print: (figure) => png(figure, PRINT_SCALE),
  frame: (figure) => png(figure, 1),
  animate,
};
