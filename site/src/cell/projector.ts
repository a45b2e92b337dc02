import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";

/** Fills the screen with one element: truly full screen where the browser allows, over the page where not. */
export function useProjector(element: RefObject<HTMLElement | null>): [boolean, () => void] {
  const [on, setOn] = useState(false);
  useEffect(() => {
    const shown = element.current;
    if (!on || !shown) return;
    const behind: HTMLElement[] = [];
    for (let node = shown; node.parentElement && node !== document.body; node = node.parentElement)
      for (const sibling of node.parentElement.children)
        if (sibling !== node && sibling instanceof HTMLElement) behind.push(sibling);
    for (const node of behind) node.inert = true;
    const events = new AbortController();
    const { signal } = events;
    addEventListener("keydown", ({ key }) => key === "Escape" && setOn(false), { signal });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || setOn(false), { signal });
    document.documentElement.requestFullscreen?.().catch(() => {});
    return () => {
      events.abort();
      for (const node of behind) node.inert = false;
      if (document.fullscreenElement) void document.exitFullscreen();
      shown.scrollIntoView({ block: "nearest" });
    };
  }, [on, element]);
  return [on, () => setOn(!on)];
}
