/** What the wires may show while the chip runs. */
export const LIGHT_VIEWS = ["levels", "changes", "off"] as const;
export type LightView = typeof LIGHT_VIEWS[number];
