/** Two rules of layout for `deno lint`: one statement to a line, and one variable to a declaration. */
const inLoopHead = (node: Deno.lint.SequenceExpression | Deno.lint.VariableDeclaration): boolean =>
  node.parent.type === "ForStatement";

const plugin: Deno.lint.Plugin = {
  name: "lbit",
  rules: {
    "one-statement": {
      create: (context) => ({
        SequenceExpression(node): void {
          if (!inLoopHead(node)) context.report({ node, message: "Give each statement a line of its own." });
        },
      }),
    },
    "one-variable": {
      create: (context) => ({
        VariableDeclaration(node): void {
          if (node.declarations.length === 1 || inLoopHead(node)) return;
          context.report({ node, message: "Give each variable a declaration of its own." });
        },
      }),
    },
  },
};

export default plugin;
