// Changes to the JavaScript of cells and of the files that they import.
import ts from "@tslab/typescript-for-tslab";

/** The parameter through which that code reaches the kernel. */
export const HELPERS: string = "__kernel";

/** In tslab's converter, the file that declares what earlier cells left. */
const EARLIER_CELLS: string = "__prev__.d.ts";

type Transformer = ts.TransformerFactory<ts.SourceFile>;
const { factory } = ts;

function helper(name: string): ts.Expression {
  return factory.createPropertyAccessExpression(factory.createIdentifier(HELPERS), name);
}

function callHelper(name: string, ...args: ts.Expression[]): ts.Expression {
  return factory.createCallExpression(helper(name), undefined, args);
}

function everyNode(change: (node: ts.Node) => ts.Node): Transformer {
  return (context) => (file) => {
    const visit = (node: ts.Node): ts.Node => change(ts.visitEachChild(node, visit, context));
    return ts.visitEachChild(file, visit, context);
  };
}

/** `import()` and `import.meta`, which CommonJS lacks. */
export const moduleSyntax: Transformer = everyNode((node) => {
  if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return helper("meta");
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
    return factory.updateCallExpression(node, helper("load"), undefined, node.arguments);
  return node;
});

/** Lets the kernel end a loop at its await, and tell which line awaited an error. */
export const stoppableAwaits: Transformer = everyNode((node) => {
  if (ts.isAwaitExpression(node)) {
    const written = ts.getParseTreeNode(node);
    // The converter puts one line before the cell, so this counts from 1.
    const line = written?.getSourceFile().getLineAndCharacterOfPosition(written.getStart()).line ?? 1;
    return factory.updateAwaitExpression(
      node,
      callHelper("resume", node.expression, factory.createNumericLiteral(line)),
    );
  }
  if (ts.isForOfStatement(node) && node.awaitModifier) {
    const values = callHelper("iterate", node.expression);
    return factory.updateForOfStatement(node, node.awaitModifier, node.initializer, values, node.statement);
  }
  return node;
});

/** The converter turns an earlier cell's `mesh` into `exports.mesh` everywhere but in `{ mesh }`. */
export function earlierShorthands(checker: ts.TypeChecker): Transformer {
  return everyNode((node) => {
    if (!ts.isShorthandPropertyAssignment(node)) return node;
    const declarations = checker.getShorthandAssignmentValueSymbol(node)?.declarations ?? [];
    if (!declarations.some((found) => found.getSourceFile().fileName.endsWith(EARLIER_CELLS))) return node;
    const { name, objectAssignmentInitializer: fallback } = node;
    const value = factory.createPropertyAccessExpression(factory.createIdentifier("exports"), name.text);
    return factory.createPropertyAssignment(
      name.text,
      fallback ? factory.createAssignment(value, fallback) : value,
    );
  });
}
