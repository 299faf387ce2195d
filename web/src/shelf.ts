// The scripts that are saved in this browser. Each has a key of its own, so that two tabs do not overwrite each other.

export interface Tests {
  words: string[];
  against: string;
}

export interface Work {
  name: string;
  text: string;
  /** For each machine, grammar or regex, by its name. */
  tests: [string, Tests][];
}

export interface Saved extends Work {
  id: string;
  changed: number;
}

const PREFIX = "aut.script.";
const CURRENT = "aut.current";

/** What a link or the storage holds may be anything. */
export function asWork(value: unknown): Work | undefined {
  const { name, text, tests } = (value ?? {}) as Partial<Record<keyof Work, unknown>>;
  if (typeof name !== "string" || typeof text !== "string") return undefined;
  const entries = (Array.isArray(tests) ? (tests as unknown[]) : []).flatMap((entry): Work["tests"] => {
    const [subject, own] = Array.isArray(entry)
      ? (entry as [unknown, Partial<Record<keyof Tests, unknown>> | null])
      : [];
    const words = Array.isArray(own?.words) ? own.words.filter((word) => typeof word === "string") : [];
    return typeof subject === "string"
      ? [[subject, { words, against: typeof own?.against === "string" ? own.against : "" }]]
      : [];
  });
  return { name, text, tests: entries };
}

export class Shelf {
  /** Everything is here too, in case the browser refuses to store it. */
  private readonly scripts = new Map<string, Saved>();

  constructor(
    private readonly onRefusal: () => void,
    onChangeElsewhere: (saved: Saved) => void,
  ) {
    this.attempt(() => Object.keys(localStorage).forEach((key) => this.read(key)));
    addEventListener("storage", ({ key }) => {
      const saved = key ? this.read(key) : undefined;
      if (saved) onChangeElsewhere(saved);
    });
  }

  private attempt<Result>(work: () => Result) {
    try {
      return work();
    } catch {
      this.onRefusal();
    }
  }

  private read(key: string) {
    if (!key.startsWith(PREFIX)) return undefined;
    const id = key.slice(PREFIX.length);
    this.scripts.delete(id);
    try {
      const stored = JSON.parse(localStorage.getItem(key) ?? "null") as { changed?: number } | null;
      const work = asWork(stored);
      if (work) this.scripts.set(id, { ...work, id, changed: Number(stored?.changed) || 0 });
    } catch {
      // An entry that cannot be read is left where it is.
    }
    return this.scripts.get(id);
  }

  /** The most recently changed first. */
  all() {
    return [...this.scripts.values()].sort((a, b) => b.changed - a.changed);
  }

  /** The one that this tab had open, or else the latest. */
  last(): Saved | undefined {
    return this.scripts.get(this.attempt(() => sessionStorage.getItem(CURRENT)) ?? "") ?? this.all()[0];
  }

  remember({ id }: Saved) {
    this.attempt(() => sessionStorage.setItem(CURRENT, id));
  }

  /** Never replaces a script. One that is here already, unchanged, is used again. */
  add(work: Work): Saved {
    const stem =
      work.name
        .replace(/\.aut$/i, "")
        .trim()
        .slice(0, 80) || "untitled";
    const same = this.all().find(({ name, text }) => text === work.text && name.startsWith(stem));
    if (same && (!work.tests.length || JSON.stringify(same.tests) === JSON.stringify(work.tests))) return same;
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    const saved = { ...work, name: this.freeName(stem), id, changed: 0 };
    this.save(saved);
    return saved;
  }

  freeName(wanted: string, ownId?: string) {
    const stem =
      wanted
        .replace(/\.aut$/i, "")
        .replace(/[/\\]/g, "-")
        .trim() || "untitled";
    const taken = new Set(
      this.all()
        .filter(({ id }) => id !== ownId)
        .map(({ name }) => name),
    );
    let name = `${stem}.aut`;
    for (let number = 2; taken.has(name); number++) name = `${stem} ${number}.aut`;
    return name;
  }

  save(saved: Saved) {
    saved.changed = Date.now();
    this.scripts.set(saved.id, saved);
    const { name, text, tests, changed } = saved;
    this.attempt(() =>
      localStorage.setItem(PREFIX + saved.id, JSON.stringify({ version: 1, name, text, tests, changed })),
    );
  }

  remove({ id }: Saved) {
    this.scripts.delete(id);
    this.attempt(() => localStorage.removeItem(PREFIX + id));
  }
}
