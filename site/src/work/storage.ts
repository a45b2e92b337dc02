/**
 * localStorage, shared by every page. Firefox gives each file in a folder a storage of its own, so there all pages
 * use that of one hidden frame, almacen.html.
 */
import { Observable } from "../observable";
import { fromFolder, site } from "../site";

export const PREFIX = "aula-sir:";
const PROBE = `${PREFIX}probe`;

type FromFrame = { entries: Record<string, string> } | "refused";

/** Its methods throw where the browser refuses storage. Subscribers hear of changes made elsewhere. */
class SharedStorage extends Observable {
  onRefused = (): void => {};
  private remote: { frame: Window; entries: Map<string, string> } | null = null;

  keys(): string[] {
    return (this.remote ? [...this.remote.entries.keys()] : Object.keys(localStorage)).filter((key) =>
      key.startsWith(PREFIX),
    );
  }

  get(key: string): string | null {
    return this.remote ? (this.remote.entries.get(key) ?? null) : localStorage.getItem(key);
  }

  set(key: string, text: string | null): void {
    if (this.remote) {
      if (text === null) this.remote.entries.delete(key);
      else this.remote.entries.set(key, text);
      this.remote.frame.postMessage([key, text], "*");
    } else if (text === null) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
  }

  watch(): void {
    addEventListener("storage", ({ key }) => key !== PROBE && this.changed());
    addEventListener("pageshow", ({ persisted }) => {
      if (!persisted) return;
      if (this.remote) this.remote.frame.postMessage(null, "*");
      else this.changed();
    });
    try {
      if (fromFolder()) this.lookForFrame();
    } catch {} // with storage refused, so is the frame's
  }

  private lookForFrame(): void {
    localStorage.setItem(PROBE, "");
    const frame = Object.assign(document.createElement("iframe"), { src: `${site().root}almacen.html`, hidden: true });
    addEventListener("message", ({ source, data }: MessageEvent<FromFrame>) => {
      if (!frame.contentWindow || source !== frame.contentWindow) return;
      if (data === "refused") return this.onRefused();
      // It sees what this page wrote, so they share a storage already.
      if (PROBE in data.entries) return frame.remove();
      const early = this.remote ? [] : this.keys().filter((key) => key !== PROBE);
      this.remote = { frame: frame.contentWindow, entries: new Map(Object.entries(data.entries)) };
      for (const key of early) {
        this.set(key, localStorage.getItem(key));
        localStorage.removeItem(key);
      }
      this.changed();
    });
    document.body.append(frame);
  }
}

export const storage = new SharedStorage();
