/** A simulation cannot do what was asked. The message names the wire or the memory, and says why. */
export class SimulationError extends Error {
  /** Always `SimulationError`. */
  override readonly name: string = "SimulationError";
}
