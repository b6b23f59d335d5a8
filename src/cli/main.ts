#!/usr/bin/env node
import { loadProgram } from "./precompiled.js";

// A reader that leaves early, such as `head`, must not cost the run its results.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

const words: string[] = process.argv.slice(2);
process.exitCode = await loadProgram(words.every((word) => word.startsWith("-")) ? "help" : "program").run(words);
