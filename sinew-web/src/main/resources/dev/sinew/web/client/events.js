// The listeners of z-on and z-intersect.

const listening = new WeakMap();
const HELD = ['ctrl', 'shift', 'alt', 'meta'];

// These act on what was entered before them, so that cannot wait for its pause any longer.
const DECISIVE = /^(click|dblclick|submit|change|blur|focusout)$/;
const PASSING = /^(z-|mouse|pointer|key|focus|blur|scroll|input)/; // Nobody need be told that one of these was lost.
const debounced = new Map(); // By listener: {parts, element, timer}

function sendDebounced(listener) {
  const { parts, element, timer } = debounced.get(listener);
  clearTimeout(timer);
  debounced.delete(listener);
  send(parts, { element });
}

function sendAllDebounced() {
  [...debounced.keys()].forEach(sendDebounced);
  if (fields.get(document.activeElement)?.isDirty) tellValue(document.activeElement);
}

function listen(element, events) {
  listening.get(element)?.abort();
  const controller = new AbortController();
  listening.set(element, controller);
  events.split(' ').forEach((event, position) => event && addListener(element, event, position, controller.signal));
}

// An event is written as name.modifier.modifier=value
function addListener(element, written, position, signal) {
  const [name, ...rest] = written.split('.');
  const has = modifier => rest.includes(modifier);
  const valuesOf = modifier => rest.filter(each => each.startsWith(modifier + '=')).map(each => each.split('=')[1]);
  const keys = valuesOf('key');
  const [delay] = valuesOf('debounce');
  let done;

  const handle = event => {
    if (has('self') && event.target !== element) return;
    if (has('outside') && (event.composedPath().includes(element) || !element.getClientRects().length)) return;
    if (HELD.some(held => has(held) && !event[held + 'Key'])) return;
    // The Enter that ends a composition is not meant for the page. Safari marks it by its code.
    if (keys.length && (event.isComposing || event.keyCode === 229)) return;
    if (keys.length && !keys.includes(event.key === ' ' ? 'space' : event.key?.toLowerCase())) return;
    if (has('prevent') && (!done || name === 'submit')) event.preventDefault();
    if (done) return;
    if (has('stop')) event.stopPropagation();
    if (has('single') && (isLeaving || heldAddress || [...pending, ...heldSubmits].some(each => each.listener === handle))) return;
    if (has('confirm') && !isConfirmed(element, event)) return;
    done = has('once');
    tellResets();
    const data = has('data') ? dataOf(event) : {};
    if (has('confirm')) data.confirmed = true;
    if (event.submitter) data.submitter = numberOf(event.submitter) || undefined;
    const parts = ['fire', numberOf(element), position, data];
    if (delay) {
      clearTimeout(debounced.get(handle)?.timer);
      debounced.set(handle, { parts, element, timer: setTimeout(sendDebounced, delay, handle) });
    } else if (has('outside')) {
      setTimeout(send, 0, parts); // After the target's own handler, which may be a toggle.
    } else {
      if (keys.length || DECISIVE.test(name)) sendAllDebounced();
      if (name === 'submit' && isUploadingIn(element)) holdSubmit({ parts, element, listener: handle });
      else send(parts, { element, listener: handle, isAction: keys.length > 0 || !PASSING.test(name) });
    }
  };

  if (name === 'z-enter' || name === 'z-leave') {
    observe(element, name, handle, signal);
  } else {
    const target = has('window') ? window : has('outside') ? document : element;
    target.addEventListener(name, handle, { signal, capture: has('outside'), passive: !has('prevent') && !has('confirm') });
  }
}

function dataOf(event) {
  const { type, key, button, clientX: x, clientY: y, target } = event;
  const data = { type, key, button, x, y, value: target?.value, checked: target?.checked };
  for (const held of HELD) data[held] = event[held + 'Key'];
  if (event instanceof CustomEvent) data.detail = event.detail;
  if (target instanceof HTMLFormElement) data.fields = [...new FormData(target, event.submitter)];
  return data;
}

// A browser ignores Enter while the form's button is disabled. But what was typed may be about to
// enable it, so the submit is sent, and the server judges by the button as it is by then.
function submitAhead(event) {
  const { form } = event.target;
  if (event.key !== 'Enter' || event.defaultPrevented || !form || !event.target.matches('input')) return;
  if (!/(^| )submit\S*\.prevent/.test(markOf(form, 'on')) || !(pending.length || debounced.size)) return;
  const button = [...document.querySelectorAll('button, input')]
    .find(each => each.form === form && /^(submit|image)$/.test(each.type));
  if (button?.disabled) {
    event.preventDefault();
    button.disabled = false;
    button.click();
    button.disabled = true;
  }
}

// ---- Coming into view ----

const markers = new Map(); // Those in view, by their listener: {element, place, recheck}

function observe(element, name, handle, signal) {
  let inside = false;
  const observer = new IntersectionObserver(entries => {
    for (const { isIntersecting } of entries) {
      if (isIntersecting !== inside && isIntersecting === (name === 'z-enter')) handle(new Event(name));
      inside = isIntersecting;
      if (inside && name === 'z-enter') markers.set(handle, { element, place: placeOf(element), recheck });
      else markers.delete(handle);
    }
  });
  function recheck() {
    inside = false;
    markers.delete(handle);
    observer.disconnect();
    observer.observe(element);
  }
  observer.observe(element);
  signal.addEventListener('abort', () => {
    observer.disconnect();
    markers.delete(handle);
  });
}

const placeOf = element => (element ? `${element.offsetLeft},${element.offsetTop};${placeOf(element.offsetParent)}` : '');

// A marker that is still in view when its list has grown fires again. A row is not the marker of its
// own list, or all rows in view would fire for each new one.
function recheckMarkers(added) {
  for (const { element, place, recheck } of added.length ? [...markers.values()] : []) {
    const isAlike = each => ['parentNode', 'localName'].every(name => each[name] === element[name]) && markOf(each, 'on') === markOf(element, 'on');
    const isARow = added.some(isAlike) && markOf(element, 'row') !== null;
    const hasGrown = added.some(each => contains(element.parentNode, each)) || placeOf(element) !== place;
    if (hasGrown && !isARow) recheck();
  }
}
