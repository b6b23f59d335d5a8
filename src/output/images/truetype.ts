// Reads glyph outlines from the DejaVu files that are installed with the package; it is no parser for any font.
// A general one (opentype.js) adds 25 MB and 0.15 s to every run. Offsets are those of the OpenType specification.

interface Pixel {
  readonly x: number;
  readonly y: number;
  readonly onCurve: boolean;
}

export interface Glyph {
  /** SVG path data in font units, y upward. */
  readonly path: string;
  readonly advance: number;
}

const FLAG = { onCurve: 1, shortX: 2, shortY: 4, repeat: 8, sameX: 16, sameY: 32 } as const;
const PART = { wordOffsets: 1, more: 32 } as const;

/** Quadratic splines: between two control points lies an implied point of the curve. */
function contourPath(points: readonly Pixel[]): string {
  const endOf = (index: number): string => {
    const [here, next] = [points[index], points[(index + 1) % points.length]];
    if (here.onCurve) return `${here.x} ${here.y}`;
    return next.onCurve ? `${next.x} ${next.y}` : `${(here.x + next.x) / 2} ${(here.y + next.y) / 2}`;
  };
  const steps = points.map(({ x, y, onCurve }, index) => (onCurve ? "L" : `Q${x} ${y} `) + endOf(index));
  return `M${endOf(points.length - 1)}${steps.join("")}Z`;
}

export class TrueTypeFont {
  readonly unitsPerEm: number;
  private readonly tables: Record<string, number> = {};

  constructor(private readonly file: Buffer) {
    for (let entry = 12; entry < 12 + 16 * file.readUInt16BE(4); entry += 16) {
      this.tables[file.toString("latin1", entry, entry + 4)] = file.readUInt32BE(entry + 8);
    }
    this.unitsPerEm = file.readUInt16BE(this.tables.head + 18);
  }

  /** A character that the font lacks gets its box. */
  glyph(codePoint: number): Glyph {
    const { file, tables } = this;
    const index = this.indexOf(codePoint);
    const metric = Math.min(index, file.readUInt16BE(tables.hhea + 34) - 1);
    return {
      path: this.contours(index).map(contourPath).join(""),
      advance: file.readUInt16BE(tables.hmtx + 4 * metric),
    };
  }

  /** By the character map of format 12: ranges of code points with consecutive glyphs. */
  private indexOf(codePoint: number): number {
    const { file, tables } = this;
    const maps = Array.from({ length: file.readUInt16BE(tables.cmap + 2) }, (_, at) => tables.cmap + 8 + 8 * at);
    const starts = maps.map((entry) => tables.cmap + file.readUInt32BE(entry));
    const [map] = starts.filter((start) => file.readUInt16BE(start) === 12);
    for (let range = map + 16; range < map + 16 + 12 * file.readUInt32BE(map + 12); range += 12) {
      const [first, last, glyph] = [0, 4, 8].map((field) => file.readUInt32BE(range + field));
      if (first <= codePoint && codePoint <= last) return glyph + codePoint - first;
    }
    return 0;
  }

  private contours(index: number): Pixel[][] {
    const { file, tables } = this;
    const [start, end] = [index, index + 1].map((at) => tables.glyf + file.readUInt32BE(tables.loca + 4 * at));
    if (start === end) return [];
    const count = file.readInt16BE(start);
    return count < 0 ? this.compositeContours(start + 10) : this.simpleContours(start + 10, count);
  }

  private simpleContours(start: number, count: number): Pixel[][] {
    const { file } = this;
    const ends = Array.from({ length: count }, (_, at) => file.readUInt16BE(start + 2 * at) + 1);
    let cursor = start + 2 * count + 2 + file.readUInt16BE(start + 2 * count);
    const flags: number[] = [];
    while (flags.length < ends[count - 1]) {
      const flag = file[cursor++];
      flags.push(...Array<number>(flag & FLAG.repeat ? file[cursor++] + 1 : 1).fill(flag));
    }
    const coordinates = (short: number, same: number): number[] => {
      let value = 0;
      return flags.map((flag) => {
        if (flag & short) value += file[cursor++] * (flag & same ? 1 : -1);
        else if (!(flag & same)) {
          value += file.readInt16BE(cursor);
          cursor += 2;
        }
        return value;
      });
    };
    const [x, y] = [coordinates(FLAG.shortX, FLAG.sameX), coordinates(FLAG.shortY, FLAG.sameY)];
    const points = flags.map((flag, at) => ({ x: x[at], y: y[at], onCurve: (flag & FLAG.onCurve) !== 0 }));
    return ends.map((end, at) => points.slice(ends[at - 1] ?? 0, end));
  }

  /** A letter with its accents. DejaVu Sans shifts the parts and never scales them. */
  private compositeContours(start: number): Pixel[][] {
    const { file } = this;
    const flags = file.readUInt16BE(start);
    const bytes = flags & PART.wordOffsets ? 2 : 1;
    const [dx, dy] = [0, bytes].map((field) => file.readIntBE(start + 4 + field, bytes));
    const shifted = this.contours(file.readUInt16BE(start + 2)).map((contour) =>
      contour.map((point) => ({ ...point, x: point.x + dx, y: point.y + dy })),
    );
    return flags & PART.more ? [...shifted, ...this.compositeContours(start + 4 + 2 * bytes)] : shifted;
  }
}
