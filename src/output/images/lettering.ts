import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { element } from "../../drawing/svg.js";
import { unescapeMarkup } from "../../support/escape.js";
import { type Glyph, TrueTypeFont } from "./truetype.js";

const fonts = new Map<string, TrueTypeFont>();
const glyphs = new Map<string, Glyph>();

function cached<T>(cache: Map<string, T>, key: string, create: () => T): T {
  const value = cache.get(key) ?? create();
  cache.set(key, value);
  return value;
}

function fontOf(name: string): TrueTypeFont {
  const locate = (): string => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
  return cached(fonts, name, () => new TrueTypeFont(readFileSync(locate())));
}

const ANCHOR_SHIFT: Readonly<Record<string, number>> = { start: 0, middle: 0.5, end: 1 };

/**
 * Replaces each `<text>` of a figure by the outlines of its letters. The renderer then asks the system for no font:
 * the picture is the same everywhere, and the font setup of the host program is not touched.
 */
export function outlineText(svg: string): string {
  const definitions = new Map<string, string>();
  const lettered = svg.replace(/<text ([^>]*)>([^<]*)<\/text>/g, (_, markup: string, content: string) => {
    const style = Object.fromEntries([...markup.matchAll(/([\w-]+)="([^"]*)"/g)].map((match) => match.slice(1)));
    const name = style["font-weight"] === "bold" ? "DejaVuSans-Bold" : "DejaVuSans";
    const font = fontOf(name);
    let width = 0;
    const letters = Array.from(unescapeMarkup(content), (character) => {
      const code = character.codePointAt(0) ?? 0;
      const id = `${name}-${code}`;
      const { path, advance } = cached(glyphs, id, () => font.glyph(code));
      definitions.set(id, element("path", { id, d: path }));
      width += advance;
      return element("use", { href: `#${id}`, x: width - advance });
    });
    const scale = style["font-size"] / font.unitsPerEm;
    const shift = -width * ANCHOR_SHIFT[style["text-anchor"]];
    const transform = `${style.transform} scale(${scale} ${-scale}) translate(${shift})`;
    return element("g", { transform, fill: style.fill }, letters);
  });
  return lettered.replace(/<\/svg>$/, () => `${element("defs", {}, [...definitions.values()])}</svg>`);
}
