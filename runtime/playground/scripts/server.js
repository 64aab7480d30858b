// Serves `dist` to this computer alone.

import { once } from "node:events";
import { readFile, readdir } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const DIST = join(import.meta.dirname, "..", "dist");
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".wasm": "application/wasm" };

/**
 * @param {number} port 0 for any that is free
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve(port) {
  const names = await readdir(DIST);
  const server = createServer(async (request, response) => {
    const name = request.url?.slice(1).split("?")[0] || "index.html";
    const body = names.includes(name) && (await readFile(join(DIST, name)).catch(() => undefined));
    if (!body) return response.writeHead(404).end("not found\n");
    response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "text/plain", "Cache-Control": "no-cache" }).end(body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${address.port}/`, close: () => server.close() };
}
