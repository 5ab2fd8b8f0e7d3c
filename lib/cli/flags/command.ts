import type { Fields, RequestOf } from "./flag.ts";

/** One job of the command line. Its name and its summary are its row in `../commands.ts`. */
export interface Command<F extends Fields = Fields> {
  /** What follows `nlconv`. */
  readonly usage: string;
  /** A paragraph for its help. */
  readonly description: string;
  readonly examples: readonly (readonly [line: string, meaning: string])[];
  /** They include the flag that has the command's name. */
  readonly fields: F;
  /** Why it does not take another command's flags, as the end of a sentence that starts with it. */
  readonly limit?: string;
  /** The listed flags, if its help should leave some of them to the help on converting. */
  readonly mainFlags?: readonly string[];
  /** Throws a `UsageError` for a request that makes no sense. It touches no file. */
  validate?(request: RequestOf<F>): void;
  /** Gives the exit status. */
  run(request: RequestOf<F>): Promise<number>;
}

/** Infers the type of the request from the fields. */
export function defineCommand<F extends Fields>(command: Command<F>): Command<F> {
  return command;
}
