import { escapeMarkup } from "../support/escape.js";

export type Pixel = readonly [x: number, y: number];
export type SvgAttributes = Readonly<Record<string, string | number | undefined>>;

/** In pixels, from the top left. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A whole SVG document. */
export interface Figure {
  readonly svg: string;
}

/** Okabe and Ito's colours, which readers with any common colour blindness tell apart, and some neutrals. */
export const COLOURS = {
  blue: "#0072b2",
  vermilion: "#d55e00",
  green: "#009e73",
  orange: "#e69f00",
  purple: "#cc79a7",
  sky: "#56b4e9",
  band: "#c4e2f5",
  alarm: "#a83c00",
  caution: "#fdf1d6",
  ink: "#1a1a1a",
  muted: "#595959",
  grey: "#858585",
  faint: "#b0b0b0",
  grid: "#e8e8e8",
  shade: "#f3f3f3",
} as const;

const pixels = (value: number): number => Math.round(value * 100) / 100;

/** An SVG element. Attribute values are escaped; children are markup. */
export function element(name: string, attributes: SvgAttributes, children: readonly string[] = []): string {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    return value === undefined ? "" : ` ${key}="${typeof value === "number" ? pixels(value) : escapeMarkup(value)}"`;
  });
  return `<${name}${pairs.join("")}>${children.join("")}</${name}>`;
}

export function isFinitePoint([x, y]: Pixel): boolean {
  return Number.isFinite(x) && Number.isFinite(y);
}

/** Path data through the points. A point that is not finite is a gap. */
export function polyline(points: readonly Pixel[]): string {
  const step = (point: Pixel, at: number): string => {
    if (!isFinitePoint(point)) return "";
    return `${at > 0 && isFinitePoint(points[at - 1]) ? "L" : "M"}${pixels(point[0])} ${pixels(point[1])}`;
  };
  return points.map(step).join("");
}

export interface Stroke {
  readonly colour: string;
  readonly width?: number;
  readonly dash?: string;
}

export function stroked(path: string, { colour, width = 1.75, dash }: Stroke): string {
  return element("path", { d: path, fill: "none", stroke: colour, "stroke-width": width, "stroke-dasharray": dash });
}

export interface TextStyle {
  readonly size?: number;
  readonly anchor?: "start" | "middle" | "end";
  readonly colour?: string;
  readonly bold?: boolean;
  /** Reads from bottom to top. */
  readonly upright?: boolean;
}

export const TEXT_SIZE = 13;
/** Of DejaVu Sans on average, over the size of the text. */
export const CHARACTER_WIDTH = 0.57;

export function charactersIn(width: number, size = TEXT_SIZE): number {
  return Math.floor(width / (CHARACTER_WIDTH * size));
}

export function text([x, y]: Pixel, content: string, style: TextStyle = {}): string {
  const attributes = {
    transform: `translate(${pixels(x)} ${pixels(y)})${style.upright ? " rotate(-90)" : ""}`,
    "font-size": style.size ?? TEXT_SIZE,
    "font-weight": style.bold ? "bold" : undefined,
    "text-anchor": style.anchor ?? "start",
    fill: style.colour ?? COLOURS.ink,
  };
  return element("text", attributes, [escapeMarkup(content)]);
}

/** Hides what lies outside the box. A nested viewport needs no id, which could clash in a page of many figures. */
export function clipped(box: Box, children: readonly string[]): string {
  return element("svg", { ...box, viewBox: `${box.x} ${box.y} ${box.width} ${box.height}` }, children);
}

/** `description` is what a screen reader says. */
export function figure(width: number, height: number, description: string, children: readonly string[]): Figure {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": description,
    "font-family": "DejaVu Sans, Verdana, sans-serif",
    "stroke-linejoin": "round",
  };
  return { svg: element("svg", attributes, [element("rect", { width, height, fill: "white" }), ...children]) };
}
