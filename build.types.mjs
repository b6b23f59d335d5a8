// Gathers what src/index.ts exports, and the types that those need, from the compiler's declaration files into one.
// So the published types are the public interface and nothing else.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

// The compiler starts each statement, or the comment above it, in the first column.
const COMMENT = String.raw`/\*\*(?:(?!\*/).)*\*/\n`;
const KEYWORD = "(?:import|export|declare|type|interface) ";
const STATEMENT = new RegExp(String.raw`^(${COMMENT})?(${KEYWORD}.*?)\n(?=(?:${COMMENT})?${KEYWORD}|(?!.))`, "gms");
const DECLARED = /^(?:export )?(?:declare )?(?:function|const|class|interface|type) (\w+)/;
const LINKED = /^(?:import|export)(?: type)? \{(.*)\} from "(.*)";$/s;

/** The declarations of a file, and the origin of each name that it imports or passes on. */
function parse(file) {
  const [declarations, origins] = [new Map(), new Map()];
  for (const [, comment = "", code] of readFileSync(file, "utf8").matchAll(STATEMENT)) {
    const name = DECLARED.exec(code)?.[1];
    if (name) declarations.set(name, `${declarations.get(name) ?? ""}${comment}${code.replace(/^export /, "")}\n`);
    const [, list, from] = LINKED.exec(code) ?? [];
    for (const linked of list?.match(/\w+(?=\s*(,|$))/g) ?? []) origins.set(linked, from);
  }
  return { declarations, origins };
}

/** The words of a declaration that may name another: not those of comments, strings, members and parameters. */
const referencesIn = (code) => code.replace(/\/\*\*.*?\*\/|"[^"]*"/gs, "").match(/\b[A-Z]\w*|(?<=typeof )\w+/g) ?? [];

export function gatherTypes(folder) {
  const entry = join(folder, "index.d.ts");
  const [homes, imports, parts] = [new Map(), new Set(), []];
  const gather = (name, file) => {
    const { declarations, origins } = parse(file);
    const [code, from] = [declarations.get(name), origins.get(name)];
    if (from?.startsWith(".")) return gather(name, join(dirname(file), from.replace(/\.js$/, ".d.ts")));
    if (from) imports.add(`import type { ${name} } from "${from}";\n`);
    if (!code || homes.get(name) === file) return;
    if (homes.has(name)) throw new Error(`Two public types are named ${name}: in ${homes.get(name)} and in ${file}`);
    if (code.includes('import("')) throw new Error(`${name} in ${file} is public, so its type must be written out`);
    homes.set(name, file);
    parts.push(code);
    for (const reference of referencesIn(code)) gather(reference, file);
  };
  const exported = [...parse(entry).origins.keys()];
  for (const name of exported) gather(name, entry);
  rmSync(folder, { recursive: true });
  mkdirSync(folder);
  writeFileSync(entry, [...imports, ...parts, `export { ${exported.sort().join(", ")} };\n`].join(""));
}
