/** A fault that the user can mend. Its message names the cause and the remedy. */
export class ToposenseError extends Error {
  override readonly name: string = "ToposenseError";
}

/** Undefined in place of a ToposenseError, for a figure that a report can do without. */
export function ifAny<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof ToposenseError) return undefined;
    throw error;
  }
}

/** A short rendering of any value, for quoting in a message. */
export function quote(value: unknown): string {
  let text: string;
  if (typeof value === "string") text = JSON.stringify(value);
  else if (Array.isArray(value)) text = `[${value.slice(0, 8).map(quote).join(", ")}]`;
  else if (typeof value === "function") text = "a function";
  else if (typeof value === "object" && value !== null) text = "an object";
  else text = String(value);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}
