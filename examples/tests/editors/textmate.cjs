// @ts-check
// Reads a list of [grammar, text], and prints for each text the innermost scope of every byte.
const fs = require("node:fs");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

/**
 * @param {string} json
 * @param {string} text
 * @returns {Promise<string[]>}
 */
async function scopes(json, text) {
  const raw = textmate.parseRawGrammar(json, "grammar.json");
  const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: async () => raw });
  const grammar = await registry.loadGrammar(raw.scopeName);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const each = tokens.flatMap(({ startIndex, endIndex, scopes }) =>
      Array(Buffer.byteLength(line.slice(startIndex, endIndex))).fill(scopes.slice(1).at(-1) ?? ""),
    );
    return [...each, ""];
  });
}

oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(async () => {
  /** @type {[string, string][]} */
  const cases = JSON.parse(fs.readFileSync(0, "utf8"));
  console.log(JSON.stringify(await Promise.all(cases.map(([json, text]) => scopes(json, text)))));
});
