import { serve } from "./server.js";

try {
  const { url } = await serve(Number(process.env.PORT ?? 8642));
  console.log(`The playground is at ${url} (Ctrl-C stops it)`);
} catch (error) {
  console.error(`error: ${/** @type {Error} */ (error).message}; PORT sets the port`);
  process.exitCode = 1;
}
