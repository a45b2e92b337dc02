/** A pack is gzip around: the index's length (4 bytes), the index (JSON: [path, size][]), and the files in order. */
import { asModule } from "./protocol";

export type Files = Map<string, Uint8Array<ArrayBuffer>>;

const UNZIPPER = `onmessage = ({ data }) =>
  new Response(new Response(data).body.pipeThrough(new DecompressionStream("gzip")))
    .arrayBuffer()
    .then((whole) => postMessage(whole, [whole]), () => postMessage(null));`;

/** On a thread of its own, so that it holds up neither the page nor Python's start. */
export async function unzip(bytes: Promise<Uint8Array>): Promise<ArrayBuffer> {
  const worker = new Worker(asModule(UNZIPPER), { type: "module" });
  try {
    return await new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => (data ? resolve(data) : reject(new Error("A pack is damaged")));
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message));
      };
      bytes.then((zipped) => worker.postMessage(zipped), reject);
    });
  } finally {
    worker.terminate();
  }
}

export function filesIn(whole: ArrayBuffer): Files {
  let at = 4 + new DataView(whole).getUint32(0, true);
  const index = JSON.parse(new TextDecoder().decode(new Uint8Array(whole, 4, at - 4))) as [string, number][];
  const files: Files = new Map();
  for (const [path, size] of index) {
    files.set(path, new Uint8Array(whole, at, size));
    at += size;
  }
  return files;
}
