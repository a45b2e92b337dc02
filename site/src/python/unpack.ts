/** A pack is gzip around: the index's length (4 bytes), the index (JSON: [path, size][]), and the files in order. */
import { asModule } from "./protocol";

export type Files = Map<string, Uint8Array<ArrayBuffer>>;

const UNZIPPER = `const { readable, writable } = new DecompressionStream("gzip");
const writer = writable.getWriter();
onmessage = ({ data }) => (data ? writer.write(data) : writer.close()).catch(() => {});
new Response(readable).arrayBuffer().then((whole) => postMessage(whole, [whole]), () => postMessage(null));`;

export type OnPiece = (piece: Uint8Array) => void;

/**
 * On a thread of its own, so that it holds up neither the page nor Python's start. `load` gives all the bytes, and may
 * hand over the first of them as they arrive.
 */
export async function unzip(load: (onPiece: OnPiece) => Promise<Uint8Array>): Promise<ArrayBuffer> {
  const worker = new Worker(asModule(UNZIPPER), { type: "module" });
  let sent = 0;
  const send: OnPiece = (piece) => {
    const own = piece.slice();
    sent += own.length;
    worker.postMessage(own, [own.buffer]);
  };
  try {
    return await new Promise((resolve, reject) => {
      const loading = load(send).then((zipped) => {
        if (sent < zipped.length) send(zipped.subarray(sent));
        worker.postMessage(null);
      });
      loading.catch(reject);
      const damaged = (): unknown => loading.then(() => reject(new Error("A pack is damaged")), reject);
      worker.onmessage = ({ data }) => (data ? resolve(data) : damaged());
      worker.onerror = (event) => {
        event.preventDefault();
        damaged();
      };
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
