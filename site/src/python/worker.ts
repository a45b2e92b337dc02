/** Python's thread. It fetches nothing: the page hands it every byte, so it is the same served or from a folder. */
import { loadPyodide, type PyodideAPI } from "pyodide";
import type { Pack } from "../site";
import { asModule, type FromWorker, type Outcome, type PackBytes, type ToWorker } from "./protocol";
import { type Files, unpack } from "./unpack";

type FileSystem = PyodideAPI["FS"];

// Past this Python raises MemoryError, before a tablet's system would close the whole tab.
const MOST_MEMORY = 1024 * 2 ** 20;
const EMPTY_ZIP = new Uint8Array([0x50, 0x4b, 5, 6, ...new Array(18).fill(0)]);

const post = (message: FromWorker): void => postMessage(message);
const absent = new Map<string, Pack>();
let pyodide: PyodideAPI;
let kernel: { handle(job: string, send: (json: string) => void): string; set_absent(json: string): void };
let wanted: string | null = null;
let memory = 0;

const grow = WebAssembly.Memory.prototype.grow;
WebAssembly.Memory.prototype.grow = function (pages: number) {
  const size = this.buffer.byteLength + pages * 65536;
  if (size > MOST_MEMORY) throw new RangeError("Out of memory");
  memory = size;
  return grow.call(this, pages);
};

function write(fs: FileSystem, files: Files): void {
  const folders = new Set<string>();
  for (const [path, bytes] of files) {
    const folder = path.slice(0, path.lastIndexOf("/"));
    if (!folders.has(folder)) fs.mkdirTree(folder);
    folders.add(folder);
    fs.writeFile(path, bytes, { canOwn: true } as object);
  }
}

/** Empty stand-ins for files that are seldom used. Opening one fails, and asks for its pack. */
function plantStandIns(name: string, paths: string[]): void {
  write(pyodide.FS, new Map(paths.map((path) => [path, new Uint8Array()])));
  for (const path of paths) {
    const node = pyodide.FS.lookupPath(path, {}).node as unknown as { stream_ops: object };
    const open = (): void => {
      if (!absent.has(name)) return;
      wanted = name;
      throw new pyodide.FS.ErrnoError(pyodide.ERRNO_CODES.ENOENT as number);
    };
    node.stream_ops = { ...node.stream_ops, open };
  }
}

function announceAbsent(): void {
  const modules = [...absent].flatMap(([name, pack]) => pack.modules.map((module) => [module, name]));
  kernel.set_absent(JSON.stringify(Object.fromEntries(modules)));
}

async function boot(catalogue: Record<string, Pack>, { interpreter, ...libraries }: PackBytes): Promise<void> {
  const own = await unpack(interpreter as ArrayBuffer);
  const unpacking = Promise.all(Object.values(libraries).map(unpack));
  globalThis.fetch = async (address) =>
    String(address).endsWith(".wasm")
      ? new Response(own.get("/pyodide.asm.wasm"), { headers: { "Content-Type": "application/wasm" } })
      : new Response(EMPTY_ZIP); // the standard library comes as loose files, which import faster
  const glue = asModule(new TextDecoder().decode(own.get("/pyodide.asm.mjs")));
  pyodide = await loadPyodide({
    indexURL: "file:///",
    createPyodideModule: (await import(glue)).default,
    lockFileContents: new TextDecoder().decode(own.get("/pyodide-lock.json")),
    jsglobals: {},
    env: { PYTHONDONTWRITEBYTECODE: "1" },
    stdout: () => {},
    stderr: () => {},
    fsInit: async (fs) => {
      for (const files of await unpacking) write(fs, files);
    },
  });
  for (const [name, pack] of Object.entries(catalogue)) {
    if (name === "interpreter" || name in libraries) continue;
    absent.set(name, pack);
    plantStandIns(name, pack.lazyFiles);
  }
  kernel = pyodide.pyimport("aula_kernel.browser");
  announceAbsent();
  post({ type: "ready" });
}

async function run({ job, packs, files }: Extract<ToWorker, { type: "run" }>): Promise<void> {
  for (const [name, bytes] of Object.entries(packs)) {
    absent.delete(name);
    write(pyodide.FS, await unpack(bytes));
    announceAbsent();
  }
  for (const [name, bytes] of Object.entries(files))
    pyodide.FS.writeFile(`/home/pyodide/${name}`, new Uint8Array(bytes));
  wanted = null;
  const outcome = JSON.parse(kernel.handle(JSON.stringify(job), (json) => post({ type: "emitted", json }))) as Outcome;
  post({ type: "finished", outcome: { ...outcome, needs: outcome.needs ?? wanted }, memory });
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  const work = data.type === "boot" ? boot(data.catalogue, data.packs) : run(data);
  work.catch((error) => post({ type: "crashed", message: String(error) }));
};
