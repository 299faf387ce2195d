// The line below the results, with its earlier inputs on the arrow keys.
import { part } from "./dom";

export function startPrompt(enter: (line: string) => Promise<void>) {
  const input = part<HTMLInputElement>("#line");
  const typed: string[] = [];
  let [place, unsent] = [0, ""];
  // A line may use what the one before it defines.
  let queue = Promise.resolve();
  input.addEventListener("keydown", (event) => {
    const line = input.value.trim();
    if (event.key === "Enter" && line && !event.isComposing) {
      place = typed.push(line);
      input.value = "";
      queue = queue.then(() => enter(line));
    } else if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      event.preventDefault();
      if (place === typed.length) unsent = input.value;
      place = Math.max(0, Math.min(typed.length, place + (event.key === "ArrowUp" ? -1 : 1)));
      input.value = typed[place] ?? unsent;
    }
  });
}
