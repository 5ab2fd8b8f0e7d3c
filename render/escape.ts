/** Keeps text as text, wherever it is put. */

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Escapes text for the content of an HTML or XML element. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>]/g, (char) => ENTITIES[char]);
}

/** JSON, or code that holds JSON, made fit for a `<script>`: nothing in it can end the element. */
export function scriptSafe(code: string): string {
  return code.replace(
    /<(?=!|\/?script)|[\u2028\u2029]/gi,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
