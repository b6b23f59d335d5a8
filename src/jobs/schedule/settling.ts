import { statSync } from "node:fs";

/** Changes with every write. The time of the last status change is one that no copying tool can put back. */
function signatureOf(path: string): string {
  try {
    const { size, mtimeMs, ctimeMs, ino } = statSync(path);
    return `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
  } catch {
    return "missing";
  }
}

interface Sighting {
  readonly signature: string;
  readonly since: number;
  isSettled: boolean;
}

/** Tells when files have stopped changing. It goes by its own clock, since a file server's may differ. */
export class Settling {
  private sightings: Map<string, Sighting> = new Map();

  /** Looks at the files, and says whether any has just settled or gone. Times are in milliseconds. */
  look(paths: readonly string[], now: number, quiet: number): boolean {
    const before = this.sightings;
    this.sightings = new Map();
    let hasNews = false;
    for (const path of paths) {
      const [earlier, signature] = [before.get(path), signatureOf(path)];
      const sighting = earlier?.signature === signature ? earlier : { signature, since: now, isSettled: false };
      if (!sighting.isSettled && now - sighting.since >= quiet) {
        sighting.isSettled = true;
        hasNews = true;
      }
      this.sightings.set(path, sighting);
    }
    return hasNews || [...before.keys()].some((path) => !this.sightings.has(path));
  }

  /** Looks again, since a file may have begun to grow while it waited its turn. */
  isSettled(path: string): boolean {
    const sighting = this.sightings.get(path);
    return sighting?.isSettled === true && sighting.signature === signatureOf(path);
  }
}
