// The texts that the source can say, with "…" for each value that is filled in.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../../scripts/manual/contents";

export interface Said {
  readonly file: string;
  readonly text: string;
  /** It stands in a `throw`, or is given to an error's constructor. */
  readonly isError: boolean;
}

function textOf(node: ts.Node): string | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node))
    return [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join("…");
  if (isSum(node)) return [node.left, node.right].map((side) => textOf(side) ?? "…").join("");
}

const isSum = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;

export function textsIn(file: string, source: string): Said[] {
  const found: Said[] = [];
  const visit = (node: ts.Node, inError: boolean, inSum: boolean): void => {
    const isError =
      inError ||
      ts.isThrowStatement(node) ||
      (ts.isNewExpression(node) && ts.isIdentifier(node.expression) && /Error$/.test(node.expression.text));
    const text = inSum ? undefined : textOf(node);
    if (text) found.push({ file, text, isError });
    ts.forEachChild(node, (child) => visit(child, isError, isSum(node)));
  };
  visit(ts.createSourceFile(file, source, ts.ScriptTarget.Latest), false, false);
  return found;
}

export function textsUnder(folder: string): Said[] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .filter((file) => file.endsWith(".ts") && !/\/(generated|assembly)\//.test(file))
    .flatMap((file) => textsIn(file, readFileSync(join(ROOT, file), "utf8")));
}
