/**
 * The service worker. Until the reader saves the course it leaves every request to the network. After that it answers
 * from one whole version, and a newer one waits until all of it is here and the reader agrees to reload.
 */
import { type Manifest, Shelf } from "./shelf";

/** The build puts it in front of this script. */
declare const MANIFEST: Manifest;

interface Events {
  install: { waitUntil(work: Promise<unknown>): void };
  activate: Events["install"];
  message: MessageEvent<"manifest" | "take over">;
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
}

declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener<K extends keyof Events>(type: K, listener: (event: Events[K]) => void): void;
};

const root = self.registration.scope;
const shelf = new Shelf(root, MANIFEST.version);
const items = new Map(MANIFEST.items.map((item) => [item.file, item]));

async function install(): Promise<void> {
  if (await shelf.saved(true).catch(() => false)) await shelf.save(MANIFEST.items);
  else void self.skipWaiting();
}

async function saved(file: string): Promise<Response | undefined> {
  const item = items.get(file) ?? items.get(`${file}index.html`) ?? items.get(`${file}.html`);
  try {
    return item && (await shelf.saved()) ? await shelf.get(item) : undefined;
  } catch {
    return undefined; // storage is refused, and the network may still answer
  }
}

async function answer(request: Request, file: string): Promise<Response> {
  try {
    return (await saved(file)) ?? (await fetch(request));
  } catch {
    const page = request.mode === "navigate" ? await saved("404.html") : undefined;
    return page ? new Response(page.body, { status: 404, headers: page.headers }) : Response.error();
  }
}

self.addEventListener("install", (event) => event.waitUntil(install()));

self.addEventListener("activate", (event) =>
  event.waitUntil(Promise.allSettled([shelf.prune(MANIFEST.items), self.clients.claim()])),
);

self.addEventListener("message", ({ data, ports }) =>
  data === "manifest" ? ports[0]?.postMessage(MANIFEST) : void self.skipWaiting(),
);

self.addEventListener("fetch", (event) => {
  const { url, cache } = event.request;
  const file = url.slice(root.length).replace(/[?#].*/, "");
  // The page asks for "reload" when it is saving files itself.
  const saving = cache === "reload" && event.request.mode === "cors";
  if (url.startsWith(root) && !saving && !file.endsWith(".zip")) event.respondWith(answer(event.request, file));
});
