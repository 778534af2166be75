// The module has 32-bit words and other instructions. Its ranks must be those of the native command,
// and each must accept the other's records.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { initSync, run } from "../generated/minrank_web.js";
import { minrank } from "./browser.js";

/** @typedef {import("../src/protocol").Message} Message */

initSync({ module: readFileSync(new URL("../generated/minrank_web_bg.wasm", import.meta.url)) });

/** @param {string | Buffer} input @param {Record<string, string>} problem @returns {Message[]} */
function messages(input, problem = {}, name = "input") {
  /** @type {Message[]} */
  const all = [];
  globalThis.postMessage = (/** @type {string} */ json) => void all.push(JSON.parse(json));
  const source = { kind: "text", name, directed: false, index: 0 };
  run(JSON.stringify({ source, problem, seconds: null, layout: false }), Buffer.from(input));
  return all;
}

/** @param {string[]} graphs @param {Record<string, string>} problem */
function compare(graphs, problem) {
  const flags = Object.entries(problem).map(([name, value]) => `--${name}${value && `=${value}`}`);
  const native = minrank(["solve", "--format=jsonl", ...flags, ...graphs]);
  assert.deepEqual(messages(native)[0], { kind: "verified", count: graphs.length });
  const records = graphs.map((graph) => {
    const all = messages(graph, problem);
    assert.equal(all.at(-1)?.kind, "explanation", graph);
    return all.find((message) => message.kind === "answer")?.record;
  });
  assert.equal(minrank(["verify"], records.join("\n")), minrank(["verify"], native));
}

const ATLAS = Array.from({ length: 209 }, (_, k) => `atlas:${k}`);
/** @type {Record<string, string>[]} */
const PROBLEMS = [
  {},
  { field: "C" },
  { field: "GF(2)" },
  { field: "GF(4)", diagonal: "zero" },
  { matrices: "psd" },
  { matrices: "hermitian" },
  { matrices: "skew" },
  { negative: "1" },
];

for (const problem of PROBLEMS) {
  test(`all graphs on up to 6 vertices, for ${JSON.stringify(problem)}`, () =>
    compare(ATLAS, problem));
}

test("larger graphs, with number fields, enclosures and several words to a set", () => {
  compare(
    ["heawood", "dodecahedron", "grid:9,9", "hypercube:5", "binary-tree:2000", "LlthgsL`mEkLkL"],
    {},
  );
  compare(["ICzvbp}xo"], { field: "C" });
  // This takes a formula.
  compare(["paley:17"], { parameter: "haemers", field: "GF(2)" });
});

for (const parameter of ["xi", "nu", "mu", "haemers"]) {
  test(`${parameter} of all graphs on up to 5 vertices`, () =>
    compare(ATLAS.slice(1, 53), { parameter }));
}

test("a workbook is read", () => {
  const path = "../../crates/minrank-graph/tests/fixtures/named/pandas-edges.xlsx";
  const graph = messages(readFileSync(new URL(path, import.meta.url)), {}, "book.xlsx")[0];
  assert.equal(graph.kind === "graph" && graph.format, "workbook");
});
