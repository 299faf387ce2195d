// An engine in a worker. Stopping it ends the worker, whatever it is doing, and the next request starts another.
import address from "../generated/aut.wasm?url";
import type { Crash, Message, Requests } from "./protocol";

type Part<Kind extends keyof Requests> = Requests[Kind] extends { part: infer Own } ? Own : never;

const ENDINGS = {
  stopped: "error[interrupted]: interrupted",
  stack: "error[limit]: stopped at the depth that this browser allows\n  = help: the `aut` program goes much deeper",
  fault:
    "error[limit]: the browser ended this computation, probably for lack of memory\n  = help: the `aut` program has more",
};

/** Why a request got no answer. */
export class Unanswered extends Error {
  constructor(readonly reason: Crash | "stopped") {
    super(ENDINGS[reason]);
  }
}

interface Job {
  resolve(answer: unknown): void;
  reject(error: Unanswered): void;
  take(part: unknown): void;
}

export const compiled = fetch(address).then(async (response) =>
  response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer()),
);

export class Engine {
  private worker?: Worker;
  private jobs: Job[] = [];

  /** `onActivity` is called when it becomes busy or idle. */
  constructor(private readonly onActivity: () => void = () => undefined) {}

  get isBusy() {
    return this.jobs.length > 0;
  }

  ask<Kind extends keyof Requests>(kind: Kind, request: Requests[Kind]["request"], take?: (part: Part<Kind>) => void) {
    const worker = (this.worker ??= this.started());
    // Half of a surrogate pair is no text to Rust.
    const whole = (_: string, value: unknown) =>
      typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
    const text = JSON.stringify({ kind, ...request }, whole);
    void compiled.then(() => worker.postMessage(text));
    return new Promise<Requests[Kind]["answer"]>((resolve, reject) => {
      this.jobs.push({ resolve, reject, take: take ?? (() => undefined) });
      this.onActivity();
    });
  }

  stop() {
    if (this.isBusy) this.end("stopped");
  }

  private end(reason: Unanswered["reason"]) {
    this.worker?.terminate();
    this.worker = undefined;
    for (const job of this.jobs.splice(0)) job.reject(new Unanswered(reason));
    this.onActivity();
  }

  private started() {
    const worker = new Worker(new URL("./worker.ts", import.meta.url));
    void compiled.then((module) => worker.postMessage(module));
    worker.addEventListener("error", () => worker === this.worker && this.end("fault"));
    worker.addEventListener("message", ({ data }: MessageEvent<Message>) => {
      if (worker !== this.worker) return;
      if ("part" in data) return this.jobs[0].take(data.part);
      const job = this.jobs.shift();
      if ("answer" in data) job?.resolve(data.answer);
      else job?.reject(new Unanswered(data.crash));
      this.onActivity();
    });
    return worker;
  }
}
