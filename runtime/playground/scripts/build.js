// Builds the whole page into `dist`.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

import { build } from "esbuild";

const TARGET = "wasm32-unknown-unknown";
/** With no threads, the loader cannot make itself a large stack. Pages that are never touched cost nothing. */
const STACK_BYTES = 64 << 20;

process.chdir(join(import.meta.dirname, ".."));
mkdirSync("dist", { recursive: true });
copyFileSync(compile(toolchain()), "dist/pleach.wasm");
copyFileSync("page/index.html", "dist/index.html");
await build({
  entryPoints: ["page/main.ts", "page/worker.ts", "page/style.css"],
  outdir: "dist",
  bundle: true,
  minify: true,
  define: { EXAMPLES: JSON.stringify(examples()) },
});

/**
 * The user's own Rust if it has the target, or else one from conda-forge, which is kept in the user's cache.
 * @returns {NodeJS.ProcessEnv}
 */
function toolchain() {
  const libraries = execFileSync("rustc", ["--print", "target-libdir", "--target", TARGET], { encoding: "utf8" });
  if (existsSync(libraries.trim())) return process.env;

  const version = readFileSync("../../Cargo.toml", "utf8").match(/^rust-version = "(.*)"/m)?.[1];
  const home = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "pleach", "rust", `${version}-wasm`);
  if (!existsSync(join(home, "lib", "rustlib", TARGET))) {
    const packages = [`rust=${version}`, `rust-std-${TARGET}=${version}`];
    console.log(`Your Rust lacks ${TARGET}. Trying micromamba, to install one that has it in ${home}`);
    try {
      const options = ["--quiet", "--yes", "--prefix", home, "--channel", "conda-forge"];
      execFileSync("micromamba", ["create", ...options, ...packages], { stdio: "inherit" });
    } catch {
      stop(`the target is missing: run \`rustup target add ${TARGET}\`, or install libstd-rust-dev-wasm32 for Debian's Rust`);
    }
  }
  return { ...process.env, PATH: join(home, "bin") + delimiter + process.env.PATH };
}

/**
 * @param {NodeJS.ProcessEnv} env
 * @returns {string} the path of the module
 */
function compile(env) {
  const cargo = ["rustc", "--locked", "--crate-type=cdylib", `--target=${TARGET}`, "--config=wasm.toml"];
  const options = ["--profile=playground", "--message-format=json-render-diagnostics"];
  const rustc = [`-Clink-arg=-zstack-size=${STACK_BYTES}`];
  try {
    const output = execFileSync("cargo", [...cargo, ...options, "--", ...rustc], { env, stdio: [0, "pipe", 2] });
    const messages = output.toString().trim().split("\n").map((line) => JSON.parse(line));
    return messages.flatMap((own) => own.filenames ?? []).find((name) => name.endsWith(".wasm"));
  } catch {
    return stop("cargo could not build the WebAssembly");
  }
}

/**
 * A grammar is `N-Title.rs` or `N-Title.peg`, with `_` for a space, and its input is `N-Title.txt`.
 * @returns {object[]}
 */
function examples() {
  const read = (/** @type {string} */ name) => readFileSync(join("page/examples", name), "utf8");
  return readdirSync("page/examples").sort().flatMap((name) => {
    const [, stem, title] = name.match(/^(\d+-(.*))\.(?:rs|peg)$/) ?? [];
    return stem ? [{ title: title.replaceAll("_", " "), grammar: read(name), start: "", input: read(`${stem}.txt`) }] : [];
  });
}

/**
 * @param {string} reason
 * @returns {never}
 */
function stop(reason) {
  console.error(`error: ${reason}`);
  process.exit(1);
}
