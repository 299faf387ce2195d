// Holds one engine. It first gets the compiled module, and then requests as JSON text.
import type { Message } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  room_for_request(length: number): number;
  answer_request(): void;
}

/** Passed as arguments, these take as much of the stack as the engine needs between two probes. */
const FILLER = new Array<number>(12_000).fill(0);
/** A module's memory never shrinks, so an engine that has grown beyond this is replaced. */
const MOST_BYTES_KEPT = 768 << 20;

let module: WebAssembly.Module;
let engine: Exports | undefined;
let queue = Promise.resolve();

const imports = {
  page: {
    has_stack_room() {
      try {
        Reflect.apply(Boolean, undefined, FILLER);
        return true;
      } catch {
        return false;
      }
    },
    receive(start: number, length: number) {
      const text = new TextDecoder().decode(
        new Uint8Array(engine?.memory.buffer ?? new ArrayBuffer(0), start >>> 0, length),
      );
      const message = JSON.parse(text) as Message | { fault: string };
      if ("fault" in message) throw new Error(message.fault);
      postMessage(message);
    },
  },
};

async function answer(request: string) {
  try {
    engine ??= (await WebAssembly.instantiate(module, imports)).exports as unknown as Exports;
    const bytes = new TextEncoder().encode(request);
    const start = engine.room_for_request(bytes.length) >>> 0;
    new Uint8Array(engine.memory.buffer, start, bytes.length).set(bytes);
    engine.answer_request();
    if (engine.memory.buffer.byteLength > MOST_BYTES_KEPT) engine = undefined;
  } catch (error) {
    // Rust's frames were abandoned, so nothing in this engine can be trusted.
    engine = undefined;
    // Firefox has a class of its own for a full stack.
    const isStackFull = error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
    if (!isStackFull) console.error(error);
    postMessage({ crash: isStackFull ? "stack" : "fault" } satisfies Message);
  }
}

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | string>) => {
  if (typeof data === "string") queue = queue.then(() => answer(data));
  else module = data;
});
