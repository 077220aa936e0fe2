// The JavaScript peers. A signal is a function that reads it, and an effect is one that closes it.

export const libraries = {
  async "alien-signals"() {
    const { signal, computed, effect, startBatch, endBatch } = await import("alien-signals");
    return {
      state(initial) {
        const state = signal(initial);
        return { signal: state, setter: state };
      },
      computed,
      effect,
      batch(writes) {
        startBatch();
        try {
          writes();
        } finally {
          endBatch();
        }
      },
    };
  },

  async Preact() {
    const { signal, computed, effect, batch } = await import("@preact/signals-core");
    return {
      state(initial) {
        const state = signal(initial);
        return { signal: () => state.value, setter: (value) => { state.value = value; } };
      },
      computed(fn) {
        const node = computed(fn);
        return () => node.value;
      },
      effect,
      batch,
    };
  },

  async Vue() {
    const { reactive, effect } = await import("@vue/reactivity");
    return { store: reactive, effect };
  },

  async MobX() {
    const { observable, autorun, configure } = await import("mobx");
    configure({ enforceActions: "never" });
    return { store: observable, effect: autorun };
  },
};

/** The same library, counting the runs of its computeds and effects. It is never timed. */
export function counting(library) {
  const counter = { ...library, runs: 0 };
  const counted = (fn) => () => {
    counter.runs++;
    return fn();
  };
  if (library.computed) {
    counter.computed = (fn) => library.computed(counted(fn));
    counter.effect = (fn) => library.effect(counted(fn));
  }
  return counter;
}
