import type { Diagnostic } from "../diagnostics/log.ts";

/** Something that ends the run with one line, and is no diagnostic of the netlist. */
export class Failure extends Error {
  readonly exitCode: number = 1;
}

/** A wrong command line. */
export class UsageError extends Failure {
  override readonly exitCode = 2;
}

/** A failure whose causes have places, as in a project file. */
export class DiagnosedFailure extends Failure {
  constructor(message: string, readonly diagnostics: readonly Diagnostic[]) {
    super(message);
  }
}

const REASONS: Readonly<Record<string, string>> = {
  NotFound: "no such file or folder",
  IsADirectory: "it is a folder",
  NotADirectory: "a part of the path is not a folder",
  AlreadyExists: "a file is in the way",
};

/** Runs a file operation. If the system refuses, the failure says what was tried and why not. */
export function attempt<T>(what: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw failureOf(what, error);
  }
}

/** The system's refusal as a {@linkcode Failure}. Anything else is given back as it is. */
export function failureOf(what: string, error: unknown): unknown {
  if (error instanceof Failure || !(error instanceof Error)) return error;
  // The system's own text goes on to name the call and a temporary file.
  const own = error.message.replace(/ \(os error \d+\)[^]*/, "");
  return new Failure(
    `${what}: ${REASONS[error.name] ?? own.charAt(0).toLowerCase() + own.slice(1)}`,
  );
}

/** A line that ends with its hint, if there is one. */
export function withHint(message: string, hint: string | undefined): string {
  return hint ? `${message}. ${hint}` : message;
}
