/** The forms of the server's answers. */

import { Failure } from "../io/failure.ts";
import { Malformed } from "./shape.ts";

export const HTML = "text/html; charset=utf-8", TEXT = "text/plain; charset=utf-8";
export const SCRIPT = "text/javascript; charset=utf-8";

export function replyJson(value: unknown): Response {
  return reply(JSON.stringify(value ?? null), "application/json");
}

export function reply(body: BodyInit, type: string, status = 200): Response {
  // `no-transform` keeps Deno from compressing, which on loopback only costs time.
  const headers = {
    "content-type": type,
    "cache-control": "no-store, no-transform",
    "x-content-type-options": "nosniff",
  };
  return new Response(body, { status, headers });
}

/** Turns a failure into an answer that gives its reason. `what` names the request. */
export function orFailure(what: string, answer: Promise<Response>): Promise<Response> {
  return answer.catch((error) => {
    if (error instanceof Failure) return reply(error.message, TEXT, 409);
    return error instanceof Malformed
      ? reply(`This ${what} is malformed: ${error.message}`, TEXT, 400)
      : reply(`This is a bug in nlconv. Please report it: ${error}`, TEXT, 500);
  });
}
