// What the browser keeps between visits.
import * as v from "valibot";

/** Undefined if there is none that fits the schema. The browser may also refuse all storage. */
export function recall<Schema extends v.GenericSchema>(key: string, schema: Schema): v.InferOutput<Schema> | undefined {
  try {
    return v.parse(schema, JSON.parse(localStorage.getItem(key) ?? ""));
  } catch {
    return undefined;
  }
}

/** Tells whether the browser has kept it. What was there is set aside if it does not fit the schema. */
export function remember<Schema extends v.GenericSchema>(
  key: string,
  schema: Schema,
  value: v.InferOutput<Schema>,
): boolean {
  try {
    const old = localStorage.getItem(key);
    if (old !== null && recall(key, schema) === undefined) localStorage.setItem(`${key}-unreadable`, old);
    localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
