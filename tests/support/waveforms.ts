/** Each variable of a VCD file by its path, with its changes as `TIME:BITS`. */
export function readWaveform(text: string) {
  const [head, body] = text.split("$enddefinitions $end");
  const byCode = new Map<string, string[]>(), byPath = new Map<string, string[]>(), scopes = [];
  for (const [, keyword, rest] of head.matchAll(/\$(scope|upscope|var)\s(.*?)\$end/g)) {
    const [, second, code, ...name] = rest.trim().split(/\s+/);
    if (keyword === "scope") scopes.push(second);
    else if (keyword === "upscope") scopes.pop();
    else {
      if (!byCode.has(code)) byCode.set(code, []);
      byPath.set([...scopes, name.join("")].join("/"), byCode.get(code)!);
    }
  }
  let time = "";
  for (const [, newTime, bits, code] of body.matchAll(/^(?:#(\d+)|b?((?<=b)\d+|\d) ?(\S+))$/gm)) {
    if (newTime) time = newTime;
    else byCode.get(code)!.push(`${time}:${bits}`);
  }
  return byPath;
}
