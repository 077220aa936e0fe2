// The twins of the Java package dev.sinew.benchmarks.workloads, which describes them.
// Each takes a library, and gives the function for one step.

const MASK = 0xfffff;
const times = (length, make) => Array.from({ length }, (_, i) => make(i));

class Network {
  total = 0;
  writes = 0;

  constructor(library) {
    this.library = library;
  }

  observe(signal) {
    let last = 0;
    this.library.effect(() => {
      const now = signal();
      this.total += now - last;
      last = now;
    });
  }

  writing(cells) {
    const setters = cells.map((cell) => cell.setter);
    let next = 0;
    return () => {
      setters[next](this.nextValue());
      next = next + 1 === setters.length ? 0 : next + 1;
      return this.total;
    };
  }

  writingAll(cells) {
    const setters = cells.map((cell) => cell.setter);
    const writes = () => {
      for (let i = 0; i < setters.length; i++) setters[i]((this.nextValue() * (2 * i + 1)) & MASK);
    };
    return () => {
      this.library.batch(writes);
      return this.total;
    };
  }

  nextValue() {
    return (this.writes = (this.writes + 1) & MASK);
  }

  plus(source, amount) {
    return this.library.computed(() => (source() + amount) & MASK);
  }

  sum(sources) {
    return this.library.computed(() => {
      let sum = 0;
      for (let i = 0; i < sources.length; i++) sum += sources[i]();
      return sum & MASK;
    });
  }

  skipping(sources) {
    return this.library.computed(() => {
      let sum = sources[0]();
      const skipped = (sum & 1) === 0 ? 0 : 1 + ((sum >> 1) % (sources.length - 1));
      for (let i = 1; i < sources.length; i++) sum += i === skipped ? 0 : sources[i]();
      return sum & MASK;
    });
  }
}

const fromOneState = (build) => (library) => {
  const net = new Network(library);
  const head = library.state(0);
  build(net, head.signal, library.computed);
  return net.writing([head]);
};

function multiplexer(library) {
  const net = new Network(library);
  const cells = times(100, () => library.state(0));
  const inputs = cells.map((cell) => cell.signal);
  const all = library.computed(() => {
    const values = new Array(inputs.length);
    for (let i = 0; i < values.length; i++) values[i] = inputs[i]();
    return values;
  });
  times(100, (i) => net.observe(net.plus(library.computed(() => all()[i]), 1)));
  return net.writing(cells);
}

const layers = (count) => (library) => {
  const net = new Network(library);
  const cells = [1, 2, 3, 4].map((value) => library.state(value));
  let layer = cells.map((cell) => cell.signal);
  for (let i = 0; i < count; i++) {
    const [a, b, c, d] = layer;
    layer = [
      library.computed(() => b() & MASK),
      library.computed(() => (a() - c()) & MASK),
      library.computed(() => (b() + d()) & MASK),
      library.computed(() => c() & MASK),
    ];
    layer.forEach((signal) => net.observe(signal));
  }
  return net.writingAll(cells);
};

const grid = (width, depth, sources, changingEvery, isObserved = true) => (library) => {
  const net = new Network(library);
  const cells = times(width, (i) => library.state(i));
  let row = cells.map((cell) => cell.signal);
  for (let y = 1; y < depth; y++) {
    row = times(width, (x) => {
      const inputs = times(sources, (i) => row[(x + i) % width]);
      return changingEvery > 0 && (x + y) % changingEvery === 0 ? net.skipping(inputs) : net.sum(inputs);
    });
    row.forEach((signal) => signal());
  }
  const write = net.writing(cells);
  if (isObserved) {
    row.forEach((signal) => net.observe(signal));
    return write;
  }
  const leaves = row;
  let sum = 0;
  const writeAndRead = () => {
    sum = write();
    for (let i = 0; i < leaves.length; i++) sum += leaves[i]();
  };
  return () => {
    library.batch(writeAndRead);
    return sum;
  };
};

export class Triples {
  total = 0;

  constructor(library, count) {
    this.library = library;
    this.effects = new Array(count).fill(null);
  }

  open(writes) {
    this.total = 0;
    for (let i = 0; i < this.effects.length; i++) this.effects[i] = this.triple(i, writes);
  }

  triple(value, writes) {
    const { signal: state, setter } = this.library.state(value);
    const computed = this.library.computed(() => state() + 1);
    const close = this.library.effect(() => { this.total += computed(); });
    for (let write = 1; write <= writes; write++) setter(value + write);
    return close;
  }

  step() {
    this.open(0);
    for (const close of this.effects) close();
    this.effects.fill(null);
    return this.total;
  }
}

const withStore = (build) => (library) => {
  const table = library.store({ round: 0, rows: times(100, (i) => ({ score: 1000 + i, rank: i })) });
  const rows = times(100, (i) => table.rows[i]);
  const readAll = () => {
    let sum = 0;
    for (let i = 0; i < rows.length; i++) sum += rows[i].score + rows[i].rank;
    return sum;
  };
  return build({ table, rows, readAll, net: new Network(library), effect: library.effect });
};

const storeWrite = (isObserved) => withStore(({ rows, net, effect }) => {
  if (isObserved) rows.forEach((row) => effect(() => { net.total = (net.total + row.score) & MASK; }));
  return () => {
    for (let i = 0; i < rows.length; i++) rows[i].score = net.nextValue();
    return net.total + rows[0].score;
  };
});

export const workloads = {
  "deep chain": fromOneState((net, head) => {
    let last = head;
    for (let i = 0; i < 50; i++) last = net.plus(last, 1);
    net.observe(last);
  }),
  "wide fan-out": fromOneState((net, head) => times(50, (i) => net.observe(net.plus(net.plus(head, i), 1)))),
  diamond: fromOneState((net, head) => net.observe(net.sum(times(5, () => net.plus(head, 1))))),
  triangle: fromOneState((net, head) => {
    const links = [head];
    while (links.length < 10) links.push(net.plus(links.at(-1), 1));
    net.observe(net.sum(links));
  }),
  multiplexer,
  "repeated reads": fromOneState((net, head, computed) =>
    net.observe(computed(() => {
      let sum = 0;
      for (let i = 0; i < 30; i++) sum += head();
      return sum & MASK;
    }))),
  "switching branches": fromOneState((net, head, computed) => {
    const doubled = computed(() => (head() * 2) & MASK);
    const inverse = computed(() => -head() & MASK);
    net.observe(computed(() => {
      let sum = 0;
      for (let i = 0; i < 20; i++) sum += (head() & 1) === 1 ? doubled() : inverse();
      return sum & MASK;
    }));
  }),
  "avoidable work": fromOneState((net, head, computed) => {
    const first = net.plus(head, 1);
    net.observe(net.plus(net.plus(net.plus(computed(() => first() >> 10), 1), 2), 3));
  }),
  "grid 10x5": grid(10, 5, 2, 0),
  "grid 10x10, changing": grid(10, 10, 6, 4),
  "grid 100x15, changing": grid(100, 15, 6, 2),
  "grid 5x500": grid(5, 500, 3, 0),
  "grid 1000x5": grid(1000, 5, 25, 0),
  "grid 1000x12, changing": grid(1000, 12, 4, 20),
  "1,000 layers": layers(1000),
  "2,500 layers": layers(2500),
  "grid 100x15, no effect": grid(100, 15, 6, 0, false),
  "create and close": (library) => {
    const triples = new Triples(library, 33334);
    return () => triples.step();
  },
  "store read": withStore(({ readAll }) => readAll),
  "store read, tracked": withStore(({ table, readAll, net, effect }) => {
    effect(() => { net.total = table.round + readAll(); });
    return () => {
      table.round = net.nextValue();
      return net.total;
    };
  }),
  "store write": storeWrite(false),
  "store write, observed": storeWrite(true),
};
