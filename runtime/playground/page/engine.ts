// The page's side of the worker: one question at a time, and a new worker when the old one is spent.

import type { Message, Questions } from "./protocol";

const MAX_SECONDS = 15;
/** WebAssembly's memory never shrinks, and each grammar leaves its names there. */
const MAX_MEMORY = 512 << 20;

export class Engine {
  #module: Promise<WebAssembly.Module> | undefined;
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** It rejects with an error whose message is for the user. */
  ask<Q extends keyof Questions>(question: Q, details: Questions[Q][0]): Promise<Questions[Q][1]> {
    const reply = this.#queue.then(() => this.#run({ ask: question, ...details }));
    this.#queue = reply.catch(() => {});
    return reply as Promise<Questions[Q][1]>;
  }

  async #run(request: object): Promise<object> {
    if (!this.#worker) {
      const module = await (this.#module ??= compile());
      this.#worker = new Worker("worker.js");
      await this.#exchange(this.#worker, module);
    }
    const message = await this.#exchange(this.#worker, request);
    if (!("reply" in message)) throw new Error("the worker gave no reply");
    if (message.memory > MAX_MEMORY) this.#retire();
    if ("failure" in message.reply) throw new Error(String(message.reply.failure));
    return message.reply;
  }

  async #exchange(worker: Worker, request: object): Promise<Message> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const message = await new Promise<Message>((resolve) => {
      const crash = `pleach was stopped, as it took more than ${MAX_SECONDS} seconds`;
      timer = setTimeout(() => resolve({ crash }), MAX_SECONDS * 1000);
      worker.onmessage = ({ data }: MessageEvent<Message>) => resolve(data);
      worker.onerror = () => resolve({ crash: "worker.js could not be run" });
      worker.postMessage(request);
    });
    clearTimeout(timer);
    if (!("crash" in message)) return message;
    // A trap leaves the memory in any state.
    this.#retire();
    throw new Error(message.crash);
  }

  #retire(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch("pleach.wasm");
  if (!response.ok) throw new Error(`pleach.wasm could not be loaded: status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}
