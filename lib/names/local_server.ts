/** Where nlconv serves the map. Reports and editors link there when a netlist names no map. */

export const LOOPBACK = "127.0.0.1", DEFAULT_PORT = 8080;

export function localMapUrl(port = DEFAULT_PORT): string {
  return `http://${LOOPBACK}:${port}/`;
}
