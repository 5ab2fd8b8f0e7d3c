/** A simulation cannot do what was asked. The message names the wire or the memory, and says why. */
export class SimulationError extends Error {
  /** Always `SimulationError`. */
  override readonly name: string = "SimulationError";
}

/** The chip refuses the wire or the cell `subject` in one of the options that start a simulation. */
export class OptionError extends SimulationError {
  constructor(
    message: string,
    readonly option: "clock" | "set" | "load",
    readonly subject: string,
  ) {
    super(message);
  }
}

/** Does the work for one entry of an option, and says which that was if it is refused. */
export function inOption<T>(option: OptionError["option"], subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SimulationError
      ? new OptionError(error.message, option, subject)
      : error;
  }
}
