/// <reference lib="dom" />

/** Keeps the reader at the same entry across a reload. A browser would keep the same pixel. */

/** An entry's id, and how far below the window's top it stood. */
type Landmark = readonly [id: string, top: number];

/** The nearest entry may be the one that the save deletes. */
const MAX_LANDMARKS = 5;
const SETTLING_FRAMES = 5;

export function reloadInPlace(): void {
  const landmarks = nearestEntries();
  if (landmarks.length > 0) {
    history.replaceState({ landmarks }, "");
    history.scrollRestoration = "manual";
  }
  location.reload();
}

export function returnToPlace(): void {
  const landmarks: Landmark[] | undefined = history.state?.landmarks;
  if (!landmarks) return;
  const scroll = (): void => {
    const [id, top] = landmarks.find(([id]) => document.getElementById(id)) ?? [];
    const entry = id && document.getElementById(id);
    if (!entry) return;
    // This has the browser lay out the entry's batch, which gives the entry its true place.
    entry.scrollIntoView();
    scrollBy(0, entry.getBoundingClientRect().top - top!);
  };
  scroll();
  // Until the page has loaded, the browser may still scroll to the address's fragment. After that,
  // the batches nearby take a few frames to change from their guessed heights to their own.
  addEventListener("load", async () => {
    for (let frame = 0; frame < SETTLING_FRAMES; frame++) {
      scroll();
      await new Promise(requestAnimationFrame);
    }
    history.replaceState(null, "");
    history.scrollRestoration = "auto";
  });
}

function nearestEntries(): Landmark[] {
  const edge = document.querySelector(".top")?.getBoundingClientRect().bottom ?? 0;
  const isInView = (batch: Element): boolean => {
    const { top, bottom } = batch.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  };
  return [...document.querySelectorAll(".batch")].filter((batch) => scrollY > 0 && isInView(batch))
    .flatMap((batch) => [...batch.children])
    .map((entry): Landmark => [entry.id, entry.getBoundingClientRect().top])
    .sort(([, a], [, b]) => Math.abs(a - edge) - Math.abs(b - edge))
    .slice(0, MAX_LANDMARKS);
}
