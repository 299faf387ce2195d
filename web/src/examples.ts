// The pages of the tutorial and the example scripts, as scripts to open.
import type { Work } from "./shelf";

export interface Example {
  title: string;
  work: Work;
}

const PAGES = import.meta.glob<string>(["../../docs/tutorial.md", "../../docs/course/*.md"], {
  query: "?raw",
  import: "default",
  eager: true,
});
const SCRIPTS = import.meta.glob<string>("../../examples/*.aut", { query: "?raw", import: "default", eager: true });

function stem(path: string) {
  return path.replace(/^.*\/|\.\w+$/g, "");
}

/** The code of a page, with its headings and exercises as comments. */
function lesson(path: string, markdown: string): Example {
  const [lines, pending]: string[][] = [[], []];
  for (const [index, part] of markdown.split(/^```/m).entries()) {
    if (index % 2 === 0) {
      for (const line of part.split("\n")) {
        if (line.startsWith("## ")) pending.splice(0, Infinity, `// ── ${line.slice(3)} ──`);
        else if (line.startsWith("> ")) pending.push(`// ${line.slice(2)}`);
      }
    } else if (part.startsWith("aut\n")) {
      lines.push(...pending.splice(0), part.slice("aut\n".length));
    }
  }
  const heading = markdown.slice(2, markdown.indexOf("\n"));
  const title = /^\d/.test(heading) ? heading : "0. A first exercise";
  return { title, work: { name: stem(path), text: lines.join("\n"), tests: [] } };
}

function script(path: string, text: string): Example {
  const words = stem(path).replaceAll("_", " ");
  return { title: words[0].toUpperCase() + words.slice(1), work: { name: stem(path), text, tests: [] } };
}

export const LESSONS = Object.entries(PAGES)
  .map(([path, markdown]) => lesson(path, markdown))
  .sort((a, b) => a.title.localeCompare(b.title));

/** Those that read other files are left out. */
export const SAMPLES = Object.entries(SCRIPTS)
  .filter(([, text]) => !text.includes("load("))
  .map(([path, text]) => script(path, text));
