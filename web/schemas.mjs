// Writes src/schemas/NAME.d.ts for each JSON Schema. Only the type checker reads these: bundling drops imports of types.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { compile } from "json-schema-to-typescript";

const FOLDER = "src/schemas";
const ENDING = ".schema.json";

/** Older files may lack a key that has a default. What the pages are given never does. */
function asWrittenToday(_, schema) {
  if (schema?.type === "object" && schema.properties) {
    const defaulted = Object.keys(schema.properties).filter((key) => "default" in schema.properties[key]);
    return { ...schema, required: [...(schema.required ?? []), ...defaulted] };
  }
  // The compiler knows tuples by their older keyword.
  return schema?.prefixItems ? { ...schema, items: schema.prefixItems } : schema;
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const file of readdirSync("../schemas").filter((each) => each.endsWith(ENDING))) {
  const schema = JSON.parse(readFileSync(`../schemas/${file}`, "utf8"), asWrittenToday);
  const types = await compile({ ...schema, title: "Document" }, "Document", { additionalProperties: false, format: false });
  writeFileSync(`${FOLDER}/${file.replace(ENDING, ".d.ts")}`, types);
}
