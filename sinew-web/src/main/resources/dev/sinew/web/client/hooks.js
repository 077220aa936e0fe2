// z-hook: the page's own scripts, told of an element's life and data.

const hooks = new Map(); // By name: what was given to Sinew.hook
const hooked = new Map(); // By element: {instance, data}
const changedHooks = new Set(); // The elements whose hook has yet to be called.

window.Sinew = {
  hook(name, hook) {
    hooks.set(name, hook);
    runHooks();
  },
};

// A hook that throws must not keep the page from its updates.
function callHook(instance, method, ...parts) {
  try {
    instance[method]?.(...parts);
  } catch (error) {
    reportError(error);
  }
}

function runHooks() {
  for (const element of changedHooks) {
    const hook = hooks.get(markOf(element, 'hook'));
    if (!hook) continue; // Its script may still be loading.
    changedHooks.delete(element);
    const data = markOf(element, 'data');
    const before = hooked.get(element);
    const instance = before?.instance ?? Object.create(hook);
    hooked.set(element, { instance, data });
    const tell = (name, detail) => element.dispatchEvent(new CustomEvent(name, { detail, bubbles: true }));
    if (before?.data !== data) callHook(instance, before ? 'updated' : 'mounted', element, JSON.parse(data), tell);
  }
}

function removeHook(element) {
  changedHooks.delete(element);
  if (hooked.has(element)) callHook(hooked.get(element).instance, 'removed', element);
  hooked.delete(element);
}

function warnOfMissingHooks() {
  for (const name of new Set([...changedHooks].map(element => markOf(element, 'hook')))) {
    console.warn(`Sinew: no script has called Sinew.hook('${name}', {...}).`);
  }
}
