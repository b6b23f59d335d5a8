#!/usr/bin/env node
import { loadProgram } from "./precompiled.js";

// A reader that leaves early, such as `head`, must not cost the run its results.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

process.exitCode = await loadProgram().run(process.argv.slice(2));
