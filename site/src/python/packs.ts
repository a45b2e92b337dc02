/** Gets the runtime's bytes, and keeps them so that restarting Python needs no network. */
import { fetchBytes, Shelf } from "../offline/shelf";
import { bytesInFolder, fromFolder, type Pack, site } from "../site";
import type { PackBytes } from "./protocol";

export class Packs {
  private readonly loads = new Map<string, Promise<ArrayBuffer>>();
  /** Bytes so far, for the packs of the downloads now under way. */
  private readonly received = new Map<Pack, number>();
  private suspect = false;

  constructor(private readonly onProgress: () => void) {}

  /** How much of the current downloads has arrived, from 0 to 1. */
  get share(): number {
    let [got, total] = [0, 0];
    for (const [pack, bytes] of this.received) [got, total] = [got + bytes, total + pack.size];
    return total ? got / total : 1;
  }

  async get(names: string[]): Promise<PackBytes> {
    return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await this.one(name)])));
  }

  /** After a failed start the bytes may be at fault. */
  forget(): void {
    this.loads.clear();
    this.suspect = true;
  }

  private one(name: string): Promise<ArrayBuffer> {
    let load = this.loads.get(name);
    if (!load) {
      const pack = site().packs[name] as Pack;
      if (this.share === 1) this.received.clear();
      this.report(pack, 0);
      load = fromFolder() ? this.fromScript(pack) : this.fromServer(pack);
      load.catch(() => {
        this.loads.delete(name);
        this.received.delete(pack);
      });
      this.loads.set(name, load);
    }
    return load;
  }

  private report(pack: Pack, bytes: number): void {
    this.received.set(pack, bytes);
    this.onProgress();
  }

  private async fromScript(pack: Pack): Promise<ArrayBuffer> {
    const bytes = await bytesInFolder(pack.file);
    this.report(pack, pack.size);
    return bytes.buffer;
  }

  /** The browser's cache is a bonus: it needs a secure context, and may be full or refused. */
  private async fromServer(pack: Pack): Promise<ArrayBuffer> {
    const { root, version } = site();
    const shelf = new Shelf(root, version);
    let content = await shelf.get(pack).then(
      (kept) => kept?.blob(),
      () => undefined,
    );
    if (!content) {
      const onBytes = (count: number): void => this.report(pack, (this.received.get(pack) ?? 0) + count);
      content = await fetchBytes(root + pack.file, onBytes, { cache: this.suspect ? "reload" : "default" });
      if (content.size !== pack.size) throw new Error(`Could not load ${pack.file}`);
      shelf.put(pack, content).catch(() => {});
    }
    this.report(pack, pack.size);
    return content.arrayBuffer();
  }
}

export const withNeeds = (name: string): string[] => [...(site().packs[name]?.needs ?? []), name];

/** The packs that `code`'s import lines ask for. Any import that this misses is caught as the code runs. */
export function packsFor(code: string): string[] {
  const imported = [...code.matchAll(/^[ \t]*(?:import|from)[ \t]+([\w.]+)/gm)].map((match) => `${match[1]}.`);
  const asked = (module: string): boolean => imported.some((name) => name.startsWith(`${module}.`));
  return Object.entries(site().packs).flatMap(([name, pack]) => (pack.modules.some(asked) ? withNeeds(name) : []));
}
