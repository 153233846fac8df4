// Turns the code blocks of a page into programs. docs/contributing.md gives the rules for writing them.
import { posix } from "node:path";
import MarkdownIt from "markdown-it";

/** A code block. `setup` and `file=NAME` follow its language on the opening line. */
export interface Block {
  readonly language: string;
  readonly code: string;
  /** Of the opening fence, from 1. */
  readonly line: number;
  /** It installs something or needs another program, so it cannot run here. */
  readonly isSetup: boolean;
  /** The reader is told to save it under this name. */
  readonly file?: string;
  /** The SVG right below it, from the repository's root. It is the last figure that the block shows. */
  readonly picture?: string;
}

/** What the blocks that are not TypeScript become in a program. */
export interface Stagehand {
  shell(code: string): void;
  write(file: string, text: string): void;
  picture(path: string): void;
}

const NOT_CODE: readonly string[] = ["text", "math"];

export function blocksOf(page: string, text: string): Block[] {
  const tokens = new MarkdownIt().parse(text, {});
  return tokens.flatMap(({ type, info, content, map }, i) => {
    if (type !== "fence") return [];
    const [language, note = ""] = info.trim().split(/\s+/);
    const line = map![0] + 1;
    const file = /^file=(.+)/.exec(note)?.[1];
    if (NOT_CODE.includes(language) && !file) return [];
    if (!file && !["ts", "sh"].includes(language))
      throw new Error(`${page}:${line}: a block must be ts, sh, text or math, but this is "${language}".`);
    const image = /^!\[.*\]\((.+\.svg)\)$/s.exec(tokens[i + 2]?.content ?? "")?.[1];
    const picture = image && posix.join(posix.dirname(page), image);
    return [{ language, code: content, line, isSetup: note === "setup", file, picture }];
  });
}

const SMALL_BUDGETS: Readonly<Record<string, number>> = { seconds: 1, runs: 12, descents: 60 };

/** The same calls, with no more time, runs or descents than a check needs. */
export function withSmallBudget(code: string): string {
  return code.replace(/\b(seconds|runs|descents)(:? )(\d[\d_]*)/g, (_, name, gap, amount) => {
    return `${name}${gap}${Math.min(Number(amount.replaceAll("_", "")), SMALL_BUDGETS[name])}`;
  });
}

function statementOf({ language, code, file, picture }: Block): string {
  const call = (name: keyof Stagehand, ...values: string[]): string =>
    `stagehand.${name}(...${JSON.stringify(values)});`;
  if (file) return call("write", file, code);
  if (language === "sh") return call("shell", code);
  return picture ? code + call("picture", picture) : code;
}

/**
 * ES modules, to be run in turn in one folder. A block that begins with an import begins a new one.
 * Each line of code keeps the number that it has on the page, so that an error points there.
 */
export function programsOf(blocks: readonly Block[]): string[] {
  const programs: string[][] = [];
  for (const block of blocks.filter(({ isSetup }) => !isSetup)) {
    if (programs.length === 0 || (block.language === "ts" && block.code.startsWith("import ")))
      programs.push(["declare const stagehand: any; export {};"]);
    const lines = programs.at(-1)!;
    while (lines.length < block.line) lines.push("");
    lines.push(...statementOf(block).split("\n"));
  }
  return programs.map((lines) => lines.join("\n"));
}
