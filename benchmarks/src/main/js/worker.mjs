// One library in a process of its own. It speaks as dev.sinew.benchmarks.suite.Worker does.
// Usage: node --expose-gc worker.mjs LIBRARY
import { createInterface } from "node:readline";
import { counting, libraries } from "./libraries.mjs";
import { Triples, workloads } from "./workloads.mjs";

const library = await libraries[process.argv[2]]();
const built = new Map();
export let lastResult; // Exported, so that the steps cannot be optimized away.

const commands = {
  check(name, steps) {
    const counter = counting(library);
    const step = workloads[name](counter);
    const runsToBuild = counter.runs;
    let sum = 0;
    for (let i = 0; i < steps; i++) sum = (sum * 31 + step()) % 1_000_000_007;
    return `${sum} ${counter.runs - runsToBuild}`;
  },

  build(name) {
    built.set(name, workloads[name](library));
    return 0;
  },

  collect() {
    gc();
    gc();
    return process.memoryUsage().heapUsed;
  },

  time(name, millis) {
    const step = built.get(name);
    const start = performance.now();
    let steps = 0;
    let elapsed = 0;
    while (elapsed < millis) {
      const more = 1 + (steps >> 3); // Reading the clock is seldom enough not to count.
      for (let i = 0; i < more; i++) lastResult = step();
      steps += more;
      elapsed = performance.now() - start;
    }
    return (elapsed * 1e6) / steps;
  },

  weigh(count, writes) {
    const triples = new Triples(library, Number(count));
    const before = commands.collect();
    triples.open(writes);
    return (commands.collect() - before) / triples.effects.length;
  },

  weighUsed(name, count, steps) {
    const before = commands.collect();
    const copies = Array.from({ length: count }, () => workloads[name](library));
    for (const step of copies) for (let i = 0; i < steps; i++) lastResult = step();
    return (commands.collect() - before) / copies.length;
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const [command, ...words] = line.split("\t");
  try {
    console.log(String(commands[command](...words.map((word) => (/^\d+$/.test(word) ? Number(word) : word)))));
  } catch (failure) {
    console.error(failure);
    console.log(`!${failure.name}`);
  }
}
