import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { evenSample } from "../../drawing/sampling.js";
import type { IterationRecord, Result } from "../../result/result.js";
import { type FrameAxes, type FrameSetup, frameFigure, widenAxes } from "../figures/frame-figure.js";
import { writeAtomically } from "../folder/disk.js";
import { inLanes, LANES } from "./lanes.js";
import type { Painter } from "./painter.js";

const ANIMATION_FRAMES = 40;

/** Draws a PNG of each iterate behind the solver, on other threads. What waits is records, never pixels. */
export class FrameWriter {
  private readonly records: IterationRecord[] = [];
  private axes?: FrameAxes;
  /** The axes that each frame on disk was drawn in. */
  private readonly drawnIn: FrameAxes[] = [];
  private readonly queues: Promise<void>[] = Array.from({ length: LANES }, () => Promise.resolve());
  private failure?: { readonly error: unknown };

  constructor(
    private readonly folder: string,
    private readonly setup: FrameSetup,
    private readonly painter: Painter,
  ) {}

  /** Returns at once. Throws if an earlier frame could not be written. */
  add(record: IterationRecord): void {
    if (this.failure) throw this.failure.error;
    const index = this.records.push(record) - 1;
    this.axes = widenAxes(this.axes, record, this.setup);
    this.queues[index % LANES] = this.queues[index % LANES]
      .then(() => this.draw(index))
      .catch((error: unknown) => {
        this.failure ??= { error };
      });
  }

  /** Resolves when every frame that was added is on disk or has failed. */
  async catchUp(): Promise<void> {
    await Promise.all(this.queues);
  }

  /** Adds the iterates that were not streamed, brings all frames to the same axes, and writes the animation. */
  async finish({ iterations, chosen_iteration }: Result): Promise<void> {
    const streamed = new Set(this.records.map(({ iteration }) => iteration));
    for (const record of iterations) if (!streamed.has(record.iteration)) this.add(record);
    await this.catchUp();
    if (this.failure) throw this.failure.error;
    await inLanes([...this.records.keys()], (index) => this.draw(index));
    // The animation comes to rest on the result, which need not be the last iterate.
    const chosen = this.records.slice(0, -1).filter(({ iteration }) => iteration === chosen_iteration);
    const shown = [...evenSample(this.records, ANIMATION_FRAMES - chosen.length), ...chosen];
    const files = shown.map((record) => this.fileOf(record));
    if (files.length > 0) writeFileSync(join(this.folder, "animation.webp"), await this.painter.animate(files));
  }

  private fileOf({ iteration }: IterationRecord): string {
    return join(this.folder, "frames", `${String(iteration).padStart(4, "0")}.png`);
  }

  private async draw(index: number): Promise<void> {
    const { axes } = this;
    if (!axes || this.failure || this.drawnIn[index] === axes) return;
    const image = await this.painter.frame(frameFigure(this.setup, this.records.slice(0, index + 1), axes));
    mkdirSync(join(this.folder, "frames"), { recursive: true });
    writeAtomically(this.fileOf(this.records[index]), image, { durable: false });
    this.drawnIn[index] = axes;
  }
}
