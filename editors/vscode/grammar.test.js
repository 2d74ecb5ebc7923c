const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: async () =>
    textmate.parseRawGrammar(fs.readFileSync("talc.tmLanguage.json", "utf8"), "talc.json"),
});

/**
 * Returns each token but the blank ones, with its innermost scope.
 * @param {string} text
 */
async function tokenise(text) {
  const grammar = await registry.loadGrammar("source.talc");
  assert(grammar);
  let state = textmate.INITIAL;
  const tokens = text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map((token) => [
      line.slice(token.startIndex, token.endIndex).trim(),
      String(token.scopes.at(-1)).replace(/\.talc$/, ""),
    ]);
  });
  assert.equal(state.depth, 1, "something is left open");
  return tokens.filter(([word]) => word);
}

test("each kind of word has its scope", async () => {
  const scopes = Object.fromEntries(
    await tokenise(`IMPORT "a#b.talc"
## @param step text
##> f(1) fails
PRIVATE F(step, year: INT, xs[]) { /* aside */
  FOR k = 1 TO 0xFF { sinh2 = sinh([Unit Price]) AND xs[1.5e-3] } # rest
}`),
  );
  for (const [word, scope] of Object.entries({
    IMPORT: "storage.modifier",
    '"a#b.talc"': "string.quoted.double",
    "@param": "storage.type.class.javadoc",
    fails: "keyword.other.example",
    F: "entity.name.function",
    step: "variable.other",
    INT: "storage.type",
    aside: "comment.block",
    TO: "keyword.control",
    "0xFF": "constant.numeric",
    sinh2: "variable.other",
    sinh: "support.function",
    "[Unit Price]": "variable.other",
    AND: "keyword.operator.word",
    "1.5e-3": "constant.numeric",
    "# rest": "comment.line.number-sign",
  })) {
    assert.equal(scopes[word], scope, word);
  }
});

test("in the samples, only punctuation is left without a scope", async () => {
  const folder = path.join("..", "..", "samples");
  const samples = fs.readdirSync(folder).filter((name) => name.endsWith(".talc"));
  assert(samples.length > 0);
  for (const name of samples) {
    for (const [word, scope] of await tokenise(fs.readFileSync(path.join(folder, name), "utf8"))) {
      assert(!/^(source|meta)/.test(scope) || /^[\s(){}[\],;]+$/.test(word), `${name}: ${word}`);
    }
  }
});
