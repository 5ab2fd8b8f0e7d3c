// Gives each traced cell in turn a wrong type or orientation, and sees whether `find --check` tells.
//   deno run -A tests/tools/seeded_looks.ts PROJECT [ROUNDS]
