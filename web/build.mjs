// Bundles the manual into one classic script and one style sheet, which the Python package inlines.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const licence = readFileSync("node_modules/three/LICENSE", "utf8").trim();

await build({
  entryPoints: { manual: "src/manual/main.ts" },
  outdir: "../src/buildorder/report/bundle",
  bundle: true,
  minify: true,
  format: "iife",
  target: ["es2020", "safari15"],
  legalComments: "eof",
  banner: { js: `/*! Includes three.js.\n${licence}\n*/` },
  logLevel: "warning",
});
