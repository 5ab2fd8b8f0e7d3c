/** Why a file cannot be imported. The message does not name the file. */
export class ImportError extends Error {}
