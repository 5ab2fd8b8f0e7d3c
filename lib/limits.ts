/** Bounds far above real use. Past one, nlconv refuses at once rather than run out of memory. */
export const LIMITS = Object.freeze({
  /** Bytes of all input files together. */
  inputBytes: 64 * 1024 * 1024,
  /** Statements in all files together. */
  statements: 1_000_000,
  /** Errors in one run. After them, reading stops. */
  errors: 200_000,
  /** Characters in a name. */
  nameLength: 500,
  /** Distance of a coordinate from zero. */
  coordinate: 100_000,
  /** The ports of all cells, plus those ports' points. */
  placedPorts: 5_000_000,
  /** The size of a `LABEL`. */
  labelSize: 1000,
  /** `png-scale`, `js-wire-scale` and `lint-tolerance`. */
  scale: 100,
  /** Levels of brackets and operators in a rule of `LOGIC`, and rules for one name. */
  logicDepth: 100,
  /** Names and constants in the rules of one `LOGIC`, times its types. */
  logicSize: 10_000,
  /** Bits in the address of a `MEMORY`. */
  addressBits: 24,
  /** Bits in a word of a `MEMORY`. */
  wordBits: 1024,
  /** Bytes in all the memories of a simulation. */
  simulatedMemoryBytes: 256 * 1024 * 1024,
  /** Cells in a schematic. It says how many more it has left out. */
  schematicCells: 300,
  /** Bits in a SystemVerilog vector. */
  vectorBits: 65_536,
  /** Pixels along a picture's longer side. */
  pictureSize: 65_536,
  /** Pixels for each map unit, where a small region is drawn large. */
  pixelsPerUnit: 16_384,
  /** Pixels in a photograph. */
  photoPixels: 4_000_000_000,
  /** Bytes of a photograph that is added on the map. */
  uploadBytes: 4_000_000_000,
  /** Bytes of a Deroute tracing's XML. */
  tracingBytes: 128 * 1024 * 1024,
  /** Levels of elements in a Deroute tracing's XML. */
  tracingDepth: 100,
  /** Threads that draw pictures. */
  jobs: 64,
});
