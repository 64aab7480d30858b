// Runs the WebAssembly, off the page's thread.

import type { Message } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  answer(): number;
  reply_length(): number;
}

const send = (message: Message): void => postMessage(message);

// The page sends the compiled module first, so that a new worker starts at once.
onmessage = async ({ data: module }: MessageEvent<WebAssembly.Module>) => {
  try {
    const wasm = (await WebAssembly.instantiate(module)).exports as unknown as Exports;
    onmessage = ({ data }: MessageEvent<object>) => send(attempt(wasm, data));
    send({ isReady: true });
  } catch (error) {
    send({ crash: `pleach could not start: ${error}` });
  }
};

function attempt(wasm: Exports, request: object): Message {
  try {
    return { reply: answer(wasm, request), memory: wasm.memory.buffer.byteLength };
  } catch (error) {
    const isOverflow = error instanceof RangeError || (error as Error).name === "InternalError";
    const cause = isOverflow
      ? "the text nests too deeply for this browser's stack"
      : `it ran out of memory, or met a bug of its own (${error})`;
    return { crash: `pleach stopped: ${cause}` };
  }
}

function answer(wasm: Exports, request: object): object {
  // Rust has no lone surrogates. Their replacement is one unit too, so offsets hold.
  const mended = (_: string, value: unknown) => (typeof value === "string" ? value.toWellFormed() : value);
  const bytes = new TextEncoder().encode(JSON.stringify(request, mended));
  // Any call may grow the memory, so its buffer is taken afterwards. Addresses are unsigned.
  const view = (address: number, length: number) => new Uint8Array(wasm.memory.buffer, address >>> 0, length);
  view(wasm.reserve(bytes.length), bytes.length).set(bytes);
  return JSON.parse(new TextDecoder().decode(view(wasm.answer(), wasm.reply_length())));
}
