/** The pages of the reference that come from the tables in the code. */
import { combinationsPage } from "./combinations.ts";
import { commandsPage } from "./commands.ts";
import { keysPage } from "./keys.ts";
import { observablesPage } from "./observables.ts";

/** The text of each page, by its path. */
export function generatedPages(): Record<string, string> {
  return {
    "docs/reference/keys.md": keysPage(),
    "docs/reference/observables.md": observablesPage(),
    "docs/reference/combinations.md": combinationsPage(),
    "docs/reference/commands.md": commandsPage(),
  };
}
