// Jupyter's notebook format, nbformat 4. Fields that are not named here are kept as they are.
import { z } from "zod";
import { ToposenseError } from "../common/errors";
import { parseFile } from "../formats/node/read-file";
import type { MimeBundle, StreamName } from "./protocol";

/** nbformat stores a text whole or as a list of lines, each with its line end. */
export type MultilineText = string | string[];

export type NotebookOutput =
  | { output_type: "stream"; name: StreamName; text: MultilineText }
  | { output_type: "display_data"; data: MimeBundle; metadata: object }
  | { output_type: "execute_result"; data: MimeBundle; metadata: object; execution_count: number | null }
  | { output_type: "error"; ename: string; evalue: string; traceback: string[] };

export interface NotebookCell {
  cell_type: "code" | "markdown" | "raw";
  id?: string;
  source: MultilineText;
  metadata?: Record<string, unknown>;
  execution_count?: number | null;
  outputs?: NotebookOutput[];
}

export interface Notebook {
  cells: NotebookCell[];
  metadata?: Record<string, unknown>;
  nbformat: number;
  nbformat_minor?: number;
}

const MOST_BYTES: number = 500e6;

const metadataSchema = z.record(z.string(), z.unknown()).optional();
const notebookSchema = z.object({
  nbformat: z.literal(4),
  metadata: metadataSchema,
  cells: z.array(
    z.object({
      cell_type: z.enum(["code", "markdown", "raw"]),
      source: z.union([z.string(), z.array(z.string())]),
      metadata: metadataSchema,
      outputs: z.array(z.object({ output_type: z.string() })).optional(),
    }),
  ),
});

export function joinText(text: MultilineText): string {
  return typeof text === "string" ? text : text.join("");
}

/** Reads the text of an .ipynb file. `name` is for messages. */
export function parseNotebook(text: string, name: string = "The file"): Notebook {
  let json: Partial<Notebook> | null;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new ToposenseError(
      `${name} is not a notebook: it is not JSON (${(error as Error).message}). Give an intact .ipynb file.`,
    );
  }
  if (typeof json?.nbformat === "number" && json.nbformat !== 4) {
    throw new ToposenseError(
      `${name} is in notebook format ${json.nbformat}, and only format 4 can be read. ` +
        "Convert it with: jupyter nbconvert --to notebook --nbformat 4",
    );
  }
  const issue = notebookSchema.safeParse(json).error?.issues[0];
  if (issue) {
    const place = issue.path.join(".") || "the top level";
    throw new ToposenseError(
      `${name} is not a notebook: at ${place}, ${issue.message}. Give an intact .ipynb file.`,
    );
  }
  return json as Notebook;
}

export function readNotebook(path: string): Notebook {
  return parseFile(path, MOST_BYTES, (bytes) => parseNotebook(new TextDecoder().decode(bytes)));
}

/** The text of an .ipynb file, indented as Jupyter and VS Code do. */
export function serializeNotebook(notebook: Notebook): string {
  return `${JSON.stringify(notebook, null, 1)}\n`;
}
