import { importDefault } from "../../support/import-default.js";
import { InputError } from "../../support/input-error.js";
import { suggestName } from "../../support/nearest-name.js";
import type { PartKind } from "./catalogue.js";
import type { PartDefinition } from "./definition.js";

type Fields = Readonly<Record<string, unknown>>;

function isPart<Part>({ duty }: PartKind<Part>, value: unknown): value is Part {
  const fields = value as Fields | null | undefined;
  return typeof fields?.[duty] === "function" && typeof fields.name === "string";
}

async function importPart<Part>(kind: PartKind<Part>, path: string, options: Fields): Promise<Part> {
  const remedy = `Its default export must take the options and return an object with a name and a ${kind.duty} function`;
  const make = await importDefault(path, kind.key, remedy);
  const part: unknown = typeof make === "function" ? make(options) : undefined;
  if (isPart(kind, part)) return part;
  throw new InputError(`the module gives no ${kind.key}`, remedy, { file: path });
}

function builtInPart<Part>({ key, builtIn }: PartKind<Part>, name: string, options: Fields): Part {
  if (!Object.hasOwn(builtIn, name))
    throw new InputError(`there is no ${key} named "${name}"`, suggestName(name, Object.keys(builtIn)));
  const { make, options: ranges = {} } = builtIn[name];
  for (const [option, value] of Object.entries(options)) {
    if (!Object.hasOwn(ranges, option)) {
      const known = Object.keys(ranges);
      throw new InputError(
        `the ${key} ${name} has no option "${option}"`,
        known.length ? suggestName(option, known) : "It takes none",
      );
    }
    if (typeof value !== "number" || !ranges[option].schema.safeParse(value).success) {
      throw new InputError(
        `${option} of the ${key} ${name} cannot be ${JSON.stringify(value)}`,
        `It must be ${ranges[option].expected}`,
      );
    }
  }
  return make(options as Record<string, number>);
}

export async function makePart<Part>(kind: PartKind<Part>, definition: PartDefinition<Part>): Promise<Part> {
  if (isPart(kind, definition)) return definition;
  const { name, module, ...options } =
    typeof definition === "string" ? ({ name: definition } as Fields) : ((definition ?? {}) as Fields);
  if (typeof module === "string" && name === undefined) return importPart(kind, module, options);
  if (typeof name === "string" && module === undefined) return builtInPart(kind, name, options);
  throw new InputError(
    `the ${kind.key} of a strategy is not understood`,
    "Give a name, or a mapping with either name or module, and any options",
  );
}
