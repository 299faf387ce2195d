// A link that holds a whole script after its `#`, which a browser never sends to a server.
import { asWork, type Work } from "./shelf";

const PREFIX = "#1:";
/** A short link must not unpack to something that fills the tab. */
const MOST_BYTES = 4 << 20;

export function asCharacters(bytes: Uint8Array) {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

export function asBytes(characters: string) {
  return Uint8Array.from(characters, (character) => character.charCodeAt(0));
}

export async function linkTo({ name, text, tests }: Work) {
  const packed = new Blob([JSON.stringify({ name, text, tests })])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const code = btoa(asCharacters(new Uint8Array(await new Response(packed).arrayBuffer())));
  return location.href.split("#")[0] + PREFIX + code.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function isLink(hash: string) {
  return hash.startsWith(PREFIX);
}

/** `undefined` if the link is damaged. */
export async function workIn(hash: string) {
  let length = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      if ((length += chunk.length) > MOST_BYTES) stream.error();
      else stream.enqueue(chunk);
    },
  });
  try {
    const bytes = asBytes(atob(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/")));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded);
    return asWork(await new Response(unpacked).json());
  } catch {
    return undefined;
  }
}
