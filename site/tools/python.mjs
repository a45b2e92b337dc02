// Usage: node python.mjs NPM_FOLDER SCRIPT TREE. Runs SCRIPT in Pyodide, with TREE mounted at /tree.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const [npmFolder, script, tree] = process.argv.slice(2);
const { loadPyodide } = createRequire(join(npmFolder, "package.json"))("pyodide");

const pyodide = await loadPyodide();
pyodide.mountNodeFS("/tree", tree);
pyodide.runPython(readFileSync(script, "utf8"));
