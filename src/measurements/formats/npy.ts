import { isUtf8 } from "node:buffer";
import { quote } from "../reading/cells.js";
import { damaged } from "../reading/source.js";
import {
  characterOf,
  columnMajorIndex,
  GETTERS,
  type NamedArray,
  type NumberType,
  sizeOf,
  viewOf,
} from "./named-array.js";

// The format is that of numpy.lib.format, versions 1 to 3.

interface Field {
  readonly name: string;
  /** Such as `<c16`: byte order, kind and size. */
  readonly type: string;
}

const TYPE = /^([<>|])([a-zA-Z])(\d+)(\[\w+\])?$/;

const bytesOf = (type: string): number => Number(TYPE.exec(type)?.[3]) * (type[1] === "U" ? 4 : 1);

/** Nothing for Python objects and nested records. */
function fieldsOf(header: string, name: string): Field[] | undefined {
  const plain = /'descr':\s*'([^']*)'/.exec(header);
  const list = /'descr':\s*\[((?:\('[^']*',\s*'[^']*'\),?\s*)+)\]/.exec(header)?.[1] ?? "";
  const fields = plain
    ? [{ name, type: plain[1] }]
    : [...list.matchAll(/\('([^']*)',\s*'([^']*)'\)/g)].map((match) => ({ name: match[1], type: match[2] }));
  return fields.length > 0 && fields.every(({ type }) => TYPE.test(type)) ? fields : undefined;
}

/** Text is UTF-32. Bytes state no encoding. */
function textIn(bytes: Buffer, type: string): string {
  if (type[1] === "S") return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  const view = viewOf(bytes);
  return Array.from({ length: bytes.length / 4 }, (_, at) => characterOf(view.getUint32(4 * at, type[0] !== ">"))).join(
    "",
  );
}

/** `placeOf` gives the first byte of an entry. */
function arrayOf(
  { name, type }: Field,
  shape: readonly number[],
  data: Buffer,
  placeOf: (entry: number) => number,
): NamedArray {
  const [view, little, bytes] = [viewOf(data), type[0] !== ">", bytesOf(type)];
  const isComplex = type[1] === "c";
  if (type[1] === "U" || type[1] === "S") {
    const textAt = (at: number): string => textIn(data.subarray(at, at + bytes), type).replaceAll("\0", "");
    return {
      name,
      shape,
      isComplex,
      texts: () => Array.from({ length: sizeOf(shape) }, (_, entry) => textAt(placeOf(entry))),
    };
  }
  const numberType = isComplex ? `f${bytes / 2}` : type.slice(1);
  const get = GETTERS[numberType as NumberType];
  const read = (part: "re" | "im"): Float64Array => {
    const entries = new Float64Array(sizeOf(shape));
    const offset = part === "im" ? bytes / 2 : 0;
    return part === "im" && !isComplex
      ? entries
      : entries.map((_, entry) => get(view, placeOf(entry) + offset, little));
  };
  return { name, shape, isComplex, read: numberType in GETTERS ? read : undefined };
}

/** The array of a `.npy` file, or one for each field of its records. */
export function readNpy(bytes: Buffer, name: string, file: string): NamedArray[] {
  const version = bytes[6];
  if (bytes.length < 12 || bytes.toString("latin1", 0, 6) !== "\x93NUMPY" || ![1, 2, 3].includes(version)) {
    throw damaged(file, `${quote(name)} is not in a known version of NumPy's format`);
  }
  const start = version === 1 ? 10 : 12;
  const length = bytes.readUIntLE(8, start - 8);
  const header = bytes.toString(version === 3 ? "utf8" : "latin1", start, start + Math.min(length, 1 << 16));
  const order = /'fortran_order':\s*(True|False)/.exec(header)?.[1];
  const sides = /'shape':\s*\(([\d\s,L]{0,400})\)/.exec(header)?.[1];
  if (!order || sides === undefined) throw damaged(file, `the header of ${quote(name)} is incomplete`);
  const shape = (sides.match(/\d+/g) ?? []).map(Number);
  const fields = fieldsOf(header, name);
  if (!fields) return [{ name, shape, isComplex: false, isOpaque: true }];
  const bytesBefore = (end: number): number => fields.slice(0, end).reduce((sum, { type }) => sum + bytesOf(type), 0);
  const stride = bytesBefore(fields.length);
  const data = bytes.subarray(start + length);
  // More data would be further arrays, saved one after another, of which only the first would be read.
  if (data.length !== sizeOf(shape) * stride)
    throw damaged(file, `${quote(name)} does not have the size that its header states`);
  return fields.flatMap((field, at) => {
    const offset = bytesBefore(at);
    const placeOf = (entry: number): number =>
      offset + stride * (order === "True" ? columnMajorIndex(shape, entry) : entry);
    // A field without a name is padding.
    return field.name ? arrayOf(field, shape, data, placeOf) : [];
  });
}
