/** One file of an output that is a folder. */
export interface OutputFile {
  /** Relative to the folder, with `/` between its parts. */
  readonly path: string;
  /** The content. */
  readonly bytes: Uint8Array;
}
