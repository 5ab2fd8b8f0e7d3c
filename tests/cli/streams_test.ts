import { renderHtml } from "../../render/mod.ts";
import { deepEqual, equal, ok } from "../support/assert.ts";
import { times } from "../support/extremes.ts";
import { read } from "../support/netlists.ts";
import { findProgram, NLCONV, nlconv, run, testWith } from "../support/programs.ts";

const PYTHON = findProgram("python3");

/** Runs a command on non-blocking streams, and passes on its input and its output slowly. */
const SLOW_NEIGHBOUR = `
import os, pty, socket, subprocess, sys, time, tty
kind, stream, *command = sys.argv[1:]
if kind == "pipe": ours, theirs = os.pipe()
elif kind == "socket": ours, theirs = (end.detach() for end in socket.socketpair())
else: ours, theirs = pty.openpty(); tty.setraw(theirs)
source, sink = os.pipe()
for end in (theirs, source): os.set_blocking(end, False)
child = subprocess.Popen(command, stdin=source, **{stream: theirs})
for end in (theirs, source): os.close(end)
with open(sink, "wb", 0) as feed:
    while part := sys.stdin.buffer.read(4096): time.sleep(0.03); feed.write(part)
try:
    while part := os.read(ours, 3000): time.sleep(0.002); sys.stdout.buffer.write(part)
except OSError: pass
sys.exit(child.wait())`;

const slowly = (kind: string, stream: string, args: string[], stdin: string) =>
  run([PYTHON!, "-c", SLOW_NEIGHBOUR, kind, stream, ...NLCONV, ...args], { stdin });

for (const kind of ["pipe", "socket", "terminal"]) {
  testWith([PYTHON], `a slow reader of a non-blocking ${kind} gets each byte once`, async () => {
    const text = `type t; ${times(1500, (i) => `cell c${i}:t "${"é".repeat(i % 9 ? 1 : i)}";`)}`;
    const { code, stdout, stderr } = await slowly(kind, "stdout", ["--html"], text);
    const page = renderHtml(read(text));
    deepEqual([code, stderr, stdout.length], [0, "", page.length]);
    ok(stdout === page && page.length > 300_000);
  });
}

testWith([PYTHON], "so does a slow reader of standard error", async () => {
  const stdin = times(1500, (i) => `cell c${i}:t${i};`), args = ["--diagnostics", "json"];
  const { stdout } = await slowly("pipe", "stderr", args, stdin);
  equal(stdout.split("\n").length, 1501);
  ok(stdout === (await nlconv(args, { stdin })).stderr);
});
