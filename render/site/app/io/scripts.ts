/// <reference lib="dom" />

/** Runs a script beside the page, and gives the global that it sets. This works from a disk too. */
export function loadScript<T>(path: string, global: string, ifMissing: string): Promise<T> {
  const script = document.createElement("script");
  return new Promise<T>((resolve, reject) => {
    script.src = path;
    script.onload = () => resolve(Reflect.get(globalThis, global));
    script.onerror = () => reject(new Error(ifMissing));
    document.head.append(script);
  }).finally(() => script.remove());
}
