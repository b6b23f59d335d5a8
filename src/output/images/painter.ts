import type { Figure } from "../../drawing/svg.js";

/** Turns figures into image files' content. */
export interface Painter {
  /** A PNG fine enough for paper. */
  print(figure: Figure): Promise<Buffer>;
  /** A PNG for the screen. */
  frame(figure: Figure): Promise<Buffer>;
  /** An animated WebP from PNG files of one size, which are not all held in memory. */
  animate(files: readonly string[]): Promise<Buffer>;
}
