import { startCommands } from "./commands";
import { element, notify } from "./dom";
import { compiled, Unanswered } from "./engine";
import { startPanes, turn } from "./panes";
import { startPrompt } from "./prompt";
import { Workbench } from "./workbench";

compiled.catch(() => notify(["The engine could not be loaded. Check your connection, and reload the page."], true));

// A request that was stopped needs no word. Results and tests show their own endings.
addEventListener("unhandledrejection", (event) => {
  if (!(event.reason instanceof Unanswered)) return;
  event.preventDefault();
  if (event.reason.reason !== "stopped") notify([element("pre", "problem error", event.reason.message)]);
});

startPanes();
const bench = new Workbench();
startCommands(bench);
startPrompt((line) => {
  turn("panel", "results");
  return bench.results.enter(line);
});
