// The workloads of Workload.java on alien-signals.
// Usage: node alien.mjs SHAPE small|large WRITES
// Prints the sum that the effects saw in WRITES writes, and the nanoseconds for one write at best.
import { computed, effect, signal } from "alien-signals";

const shapes = {
  chain(head, seen) {
    let last = head;
    for (let i = 0; i < 60; i++) {
      const previous = last;
      last = computed(() => previous() + 1);
    }
    effect(() => { seen.total += last(); });
  },
  fanOut(head, seen) {
    for (let i = 0; i < 50; i++) {
      const branch = computed(() => head() + i);
      effect(() => { seen.total += branch(); });
    }
  },
  diamond(head, seen) {
    const sides = Array.from({ length: 5 }, () => computed(() => head() + 1));
    const sum = computed(() => {
      let result = 0;
      for (let i = 0; i < sides.length; i++) result += sides[i]();
      return result;
    });
    effect(() => { seen.total += sum(); });
  },
};

const [shape, values, checkedWrites] = process.argv.slice(2);
const mask = values === "small" ? 0xf : 0xfffff;

function build(name) {
  const head = signal(-1);
  const seen = { total: 0 };
  let writes = 0;
  shapes[name](head, seen);
  return (count) => {
    for (let i = 0; i < count; i++) head(writes++ & mask);
    return seen.total;
  };
}

function nanosPerWrite(write, millis) {
  const start = performance.now();
  let count = 0;
  do {
    write(1000);
    count += 1000;
  } while (performance.now() - start < millis);
  return ((performance.now() - start) * 1e6) / count;
}

// The same warm-up and iterations as WriteBenchmark.java.
const all = Object.keys(shapes).map(build);
for (let round = 0; round < 500; round++) all.forEach((write) => write(50));
const write = build(shape);
const total = write(Number(checkedWrites));
nanosPerWrite(write, 1000);
const samples = Array.from({ length: 30 }, () => nanosPerWrite(write, 50));
console.log(`${total} ${Math.min(...samples)}`);
