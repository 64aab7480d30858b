// A state as a link's fragment, which a browser never sends to the server.

import type { State } from "./protocol";

/** Browsers refuse addresses that are much longer. */
export const MAX_FRAGMENT = 1 << 20;
/** A short link can unpack to a very long text. */
const MAX_BYTES = 16 << 20;

export async function encode({ grammar, start, input }: State): Promise<string> {
  const json = new Blob([JSON.stringify([grammar, start, input])]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Nothing, if the fragment is damaged or holds too much. */
export async function decode(fragment: string): Promise<State | undefined> {
  try {
    const binary = atob(fragment.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (c) => c.charCodeAt(0))]);
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(capped());
    const [grammar, start, input] = await new Response(unpacked).json();
    return [grammar, start, input].every((own) => typeof own === "string") ? { grammar, start, input } : undefined;
  } catch {
    return undefined;
  }
}

function capped(): TransformStream<Uint8Array, Uint8Array> {
  let total = 0;
  return new TransformStream({
    transform(chunk, output) {
      total += chunk.length;
      if (total > MAX_BYTES) throw new RangeError("too long");
      output.enqueue(chunk);
    },
  });
}
