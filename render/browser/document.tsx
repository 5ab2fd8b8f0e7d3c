/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import { renderToString } from "npm:preact-render-to-string@6.8.4";
import type { VNode } from "npm:preact@10.29.6";
import type { Netlist } from "../../lib/model.ts";
import { printable } from "../../lib/util/messages.ts";
import theme from "./theme.css" with { type: "text" };

/** How a page that nlconv wrote is known. */
export const GENERATOR_TAG = '<meta name="generator" content="nlconv"/>';

export function titleOf(netlist: Netlist | undefined): string {
  return printable(netlist?.defines["html-title"]?.value ?? "Netlist");
}

/** A page that needs no other file, in parts. A large body need never be in memory at once. */
export function* documentParts(
  title: string,
  style: string,
  body: Iterable<VNode | string>,
): Generator<string> {
  const head = (
    <head>
      <meta charset="utf-8" />
      <meta name="generator" content="nlconv" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{title}</title>
      <link rel="icon" href="data:," />
      <style dangerouslySetInnerHTML={{ __html: theme + style }} />
    </head>
  );
  yield `<!DOCTYPE html>\n<html lang="en">${renderToString(head)}<body>\n`;
  // A string is a tag that opens or closes around other parts.
  for (const part of body) yield `${typeof part === "string" ? part : renderToString(part)}\n`;
  yield "</body></html>\n";
}
