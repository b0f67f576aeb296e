/** The JSON Schema of a shop file, from which the forms are made, and the values that fill them. */

export interface Schema {
  type?: string;
  description?: string;
  enum?: string[];
  default?: unknown;
  properties?: Record<string, Schema>;
  required?: string[];
  /** A form for a new entry asks for it, though it has a default. */
  asked?: boolean;
  /** Of a catalogue, whose entries have names of the user's choosing. */
  additionalProperties?: Schema | boolean;
  items?: Schema;
  prefixItems?: Schema[];
  anyOf?: Schema[];
  $ref?: string;
  $defs?: Record<string, Schema>;
}

export interface Shop {
  schema: Schema;
  /** With all that is inherited. */
  values: Table;
  /** What the project's shop file itself says. */
  own: Table;
  base: string | null;
  built_in: string[];
}

export type Table = { [key: string]: unknown };

/** Past references, and past the choice of null. */
export function resolved(schema: Schema, root: Schema): Schema {
  const { $ref, anyOf, ...own } = schema;
  const inner = $ref ? root.$defs![$ref.split("/").pop()!] : anyOf?.find(({ type }) => type !== "null");
  return inner ? { ...resolved(inner, root), ...own } : schema;
}

export function entriesOf(schema: Schema, root: Schema): Schema | undefined {
  return typeof schema.additionalProperties === "object" ? resolved(schema.additionalProperties, root) : undefined;
}

export function valueAt(table: unknown, key: string[]): unknown {
  return key.reduce((inner, name) => (inner && Object.hasOwn(inner as Table, name) ? (inner as Table)[name] : undefined), table);
}

const UNITS = { _mm_per_s2: "mm/s²", _mm3_per_s: "mm³/s", _percent: "%", _mm_per_s: "mm/s", _m_per_min: "m/min", _kg_per_m3: "kg/m³", _mm: "mm", _seconds: "s", _kg: "kg", _kw: "kW", _kpa: "kPa", _n: "N", _degrees: "°" };

/** "work_mm" gives "Work, mm". */
export function titleOf(key: string): string {
  const [ending, unit] = Object.entries(UNITS).find(([each]) => key.endsWith(each) && !key.endsWith(`_per${each}`)) ?? ["", ""];
  const words = key.slice(0, key.length - ending.length).replaceAll("_", " ").replace(/urdf/, "URDF");
  return words.charAt(0).toUpperCase() + words.slice(1) + (unit && `, ${unit}`);
}

export function written(value: unknown): string {
  return Array.isArray(value) ? value.join(", ") : String(value ?? "");
}

/** What was typed, as the file is to hold it. Text that is no number is passed on, for the shop's reader to refuse or to read. */
export function parsed(text: string, schema: Schema): unknown {
  const trimmed = text.trim();
  // Where there are semicolons, or commas with a space after them, a bare comma is a decimal one.
  const separator = /;/.test(trimmed) ? /;/ : /,\s/.test(trimmed) ? /,\s/ : /,/;
  if (schema.type === "array") return trimmed.split(separator).filter((each) => each.trim()).map((each) => parsed(each, schema.items ?? schema.prefixItems![0]));
  if (!trimmed) return null;
  const number = Number(trimmed.replace(/^(\d+),(\d{1,2}|\d{4,})$/, "$1.$2"));
  return ["number", "integer"].includes(schema.type!) && Number.isFinite(number) ? number : trimmed;
}
