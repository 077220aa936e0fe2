// Sinew's client. It adopts the page that the server rendered, sends what the user does, and
// applies the updates that come back. It evaluates nothing: all expressions run on the server.
(() => {
  'use strict';

  const config = document.currentScript.dataset;
  const root = document.documentElement;
  const address = location.origin.replace(/^http/, 'ws') + location.pathname;
  const [LEFT, GONE] = [4000, 4001];

  // ---- The connection ----

  const IN_FLIGHT = 100; // The server queues no more than a few times this.
  const SILENCE = 50_000; // The server probes every 20 seconds.
  const pending = []; // Events that the server has not handled: {serial, parts}
  let socket, watchdog, retry, online, everOnline;
  let serial = 0, sent = 0, received = 0, handled = 0, failures = 0;

  function connect() {
    clearTimeout(retry);
    const url = address + '?z-socket=' + received;
    socket = new WebSocket(url, ['sinew', config.token]); // A header, unlike a URL, is not logged.
    sent = 0;
    socket.onclose = event => (event.code === GONE ? startAfresh() : drop());
    socket.onmessage = event => receive(JSON.parse(event.data));
    watch();
  }

  function watch() {
    clearTimeout(watchdog);
    watchdog = setTimeout(drop, SILENCE);
  }

  function hangUp(code) {
    clearTimeout(watchdog);
    clearTimeout(retry);
    online = false;
    socket.onclose = socket.onmessage = null;
    socket.close(code);
  }

  function drop() {
    hangUp();
    showOffline(true);
    // The randomness keeps all tabs from coming back in one moment.
    retry = setTimeout(connect, Math.min(5000, 200 * 2 ** failures++) * (0.5 + Math.random() / 2));
  }

  function showOffline(offline) {
    if (root.hasAttribute('data-z-offline') !== offline) {
      root.toggleAttribute('data-z-offline', offline);
      for (const notice of document.querySelectorAll('[data-z-notice]')) notice.hidden = !offline;
    }
  }

  // Gives false for an event that the server would refuse for its size.
  function send(...parts) {
    if (JSON.stringify(parts).length + 40 > config.limit) {
      console.error('Sinew: this event is larger than the page allows.');
      return false;
    }
    pending.push({ serial: ++serial, parts });
    flush();
    return true;
  }

  function flush() {
    if (!online) return;
    for (const event of pending.slice(0, IN_FLIGHT)) {
      if (event.serial > sent) {
        socket.send(JSON.stringify([received, (sent = event.serial), ...event.parts]));
      }
    }
  }

  function receive([count, ...updates]) {
    watch();
    if (count === undefined) {
      // A probe. The first one follows what was missed, so what is still pending is worth sending.
      socket.send(`[${received}]`);
      online = everOnline = true;
      failures = 0;
      showOffline(false);
      return flush();
    }
    received++;
    handled = count;
    while (pending[0]?.serial <= handled) pending.shift();
    for (const [kind, ...parts] of updates) {
      try {
        operations[kind](...parts);
      } catch (error) {
        console.error('Sinew: could not apply', kind, parts, error); // A script may have taken the node.
      }
    }
    releaseValues();
    flush();
  }

  // ---- The page ----

  const nodes = new Map(); // By number: elements, the ends of regions, and the starts of blocks.
  const numberOf = node => +(node.getAttribute?.('data-z') ?? /^z[.[](\d+)$/.exec(node.data)?.[1]);

  function marked(top) {
    const found = [];
    const walker = document.createTreeWalker(top, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_COMMENT);
    for (let node = top; node; node = walker.nextNode()) {
      if (node.nodeType !== Node.TEXT_NODE && numberOf(node)) found.push(node);
    }
    return found;
  }

  function adopt(found, isNew) {
    for (const node of found) nodes.set(numberOf(node), node);
    for (const element of found.filter(node => node.nodeType === Node.ELEMENT_NODE)) {
      const mark = name => element.getAttribute('data-z-' + name);
      if (mark('model')) bindField(element, isNew); // First, so that a handler sees the edit.
      if (mark('on')) listen(element, mark('on'));
      if (mark('props')) Object.assign(element, JSON.parse(mark('props')));
    }
  }

  function block(number) {
    const all = [nodes.get(number)];
    while (all[0].nodeType === Node.COMMENT_NODE && all.at(-1).data !== 'z]' + number) {
      all.push(all.at(-1).nextSibling);
    }
    return all;
  }

  function between(first, end) {
    const all = [];
    for (let node = first; node !== end; node = node.nextSibling) all.push(node);
    return all;
  }

  // These say how a control starts out. Once the user has touched it, only the property counts.
  const MIRRORED = ['checked', 'selected', 'muted'];

  // A value that is bound one way waits until the server has heard all that was typed.
  const heldValues = new Map();

  function releaseValues() {
    for (const [element, value] of heldValues) {
      const waiting = [...pending.map(event => event.parts), ...[...debounced.values()].map(event => event.parts)];
      if (element !== composing && !waiting.some(parts => parts[1] === numberOf(element))) {
        if (element.value !== String(value)) setText(element, String(value));
        heldValues.delete(element);
      }
    }
  }

  // A form's controls hide those of its own members that have their names.
  const native = (node, name) => Reflect.get(Object.getPrototypeOf(node), name, node);
  const put = (node, next, parent = next.parentNode) => parent.insertBefore(node, next);

  const operations = {
    text(number, text) {
      nodes.get(number).textContent = text;
    },
    attribute(number, name, value) {
      const element = nodes.get(number);
      if (value === null) element.removeAttribute(name);
      else if (name === 'style') native(element, name).cssText = value; // A strict policy allows only this.
      else element.setAttribute(name, value);
      if (name === 'value' && element.localName === 'input') heldValues.set(element, value ?? '');
      else if (MIRRORED.includes(name) && name in element) element[name] = value !== null;
      else if (/^(min|max|step)$/.test(name) && element.type === 'range' && fields.has(element)) showKnown(element);
    },
    property(number, name, value) {
      const element = nodes.get(number);
      if (name === 'value' && element.matches('input, textarea')) heldValues.set(element, value ?? '');
      else element[name] = value;
    },
    insert(before, html) {
      const next = nodes.get(before);
      const range = document.createRange();
      range.selectNode(next);
      const fragment = range.createContextualFragment(html);
      const found = marked(fragment);
      put(fragment, next);
      adopt(found, true);
    },
    move(before, number) {
      const next = nodes.get(before);
      const moving = block(number);
      // Moving a node ends its focus and any composition, so then the others go round it instead.
      if (!moving.some(node => Node.prototype.contains.call(node, document.activeElement))) {
        for (const node of moving) put(node, next);
      } else if (moving[0].compareDocumentPosition(next) & Node.DOCUMENT_POSITION_FOLLOWING) {
        for (const node of between(moving.at(-1).nextSibling, next)) put(node, moving[0]);
      } else {
        for (const node of between(next, moving[0]).reverse()) {
          put(node, moving.at(-1).nextSibling, moving[0].parentNode);
        }
      }
    },
    remove(numbers) {
      for (const top of numbers.flatMap(number => (nodes.has(number) ? block(number) : []))) {
        for (const node of marked(top)) {
          nodes.delete(numberOf(node));
          listening.get(node)?.abort();
        }
        top.parentNode?.removeChild(top);
      }
    },
    listen: (number, events) => listen(nodes.get(number), events),
    value: (number, value, invalid) => showValue(nodes.get(number), value, invalid),
    focus(number) {
      const element = nodes.get(number);
      // What the page asks for as it starts must not interrupt someone who is typing already.
      if (element === document.activeElement || (!handled && touched.has(document.activeElement))) return;
      native(element, 'focus').call(element);
      if (element.selectionEnd === 0) element.setSelectionRange(element.value.length, element.value.length);
    },
    query: text => navigate('query', 'search', text, 'replaceState'),
    fragment: text => navigate('fragment', 'hash', text, 'pushState'),
  };

  // ---- The address ----

  const told = { query: location.search.slice(1), fragment: '' };

  function navigate(kind, part, text, method) {
    if (pending.some(event => event.parts[0] === kind)) return; // The user's own is newer.
    const url = new URL(location);
    url[part] = text;
    if (url.href !== location.href) history[method](null, '', url);
    told[kind] = location[part].slice(1);
  }

  function tellAddress() {
    for (const [kind, text] of [['query', location.search.slice(1)], ['fragment', location.hash.slice(1)]]) {
      if (told[kind] !== text) send(kind, (told[kind] = text));
    }
  }

  // ---- Events ----

  const listening = new WeakMap();
  const HELD = ['ctrl', 'shift', 'alt', 'meta'];

  // These act on what was entered before them, so that cannot wait for its pause any longer.
  const DECISIVE = /^(click|dblclick|submit|change|blur|focusout)$/;
  const debounced = new Map(); // By listener: {parts, timer}

  function sendDebounced(listener) {
    const { parts, timer } = debounced.get(listener);
    clearTimeout(timer);
    debounced.delete(listener);
    send(...parts);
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
      if (done || (has('self') && event.target !== element)) return;
      if (has('outside') && (event.composedPath().includes(element) || !element.getClientRects().length)) return;
      if (HELD.some(held => has(held) && !event[held + 'Key'])) return;
      // The Enter that ends a composition is not meant for the page. Safari marks it by its code.
      if (keys.length && (event.isComposing || event.keyCode === 229)) return;
      if (keys.length && !keys.includes(event.key === ' ' ? 'space' : event.key?.toLowerCase())) return;
      if (has('prevent')) event.preventDefault();
      if (has('stop')) event.stopPropagation();
      done = has('once');
      const parts = ['fire', numberOf(element), position, has('data') ? dataOf(event) : {}];
      if (delay) {
        clearTimeout(debounced.get(handle)?.timer);
        debounced.set(handle, { parts, timer: setTimeout(sendDebounced, delay, handle) });
      } else if (has('outside')) {
        setTimeout(send, 0, ...parts); // After the target's own handler, which may be a toggle.
      } else {
        if (keys.length || DECISIVE.test(name)) [...debounced.keys()].forEach(sendDebounced);
        send(...parts);
      }
    };

    if (name === 'z-enter' || name === 'z-leave') {
      let inside = false;
      const observer = new IntersectionObserver(entries => {
        for (const { isIntersecting } of entries) {
          if (isIntersecting !== inside && isIntersecting === (name === 'z-enter')) handle(new Event(name));
          inside = isIntersecting;
        }
      });
      observer.observe(element);
      signal.addEventListener('abort', () => observer.disconnect());
    } else {
      const target = has('window') ? window : has('outside') ? document : element;
      target.addEventListener(name, handle, { signal, capture: has('outside'), passive: !has('prevent') });
    }
  }

  function dataOf(event) {
    const { type, key, button, clientX: x, clientY: y, target } = event;
    const data = { type, key, button, x, y, value: target?.value, checked: target?.checked };
    for (const held of HELD) data[held] = event[held + 'Key'];
    if (event instanceof CustomEvent) data.detail = event.detail;
    if (target instanceof HTMLFormElement) data.fields = Object.fromEntries(new FormData(target, event.submitter));
    return data;
  }

  // ---- Form controls ----

  const fields = new WeakMap(); // {known: the value as the server will have it, invalid}
  let composing; // The element that has an open composition.
  const isTyped = element =>
    element.matches('textarea, input') && /^(text|textarea|search|url|tel|email|password|number)$/.test(element.type);
  const isChecked = element => /^(checkbox|radio)$/.test(element.type);
  const editsOf = element =>
    pending.map(event => event.parts).filter(([kind, number]) => kind !== 'fire' && number === numberOf(element));

  // On going back or reloading, a browser fills in old values. Those are no edits.
  const isRevisit = /back_forward|reload/.test(performance.getEntriesByType('navigation')[0]?.type);

  function bindField(element, isNew) {
    const field = { known: isChecked(element) ? element.defaultChecked : element.defaultValue };
    if (element.matches('select')) field.known = [...element.options].filter(each => each.defaultSelected).map(numberOf);
    fields.set(element, field);
    let hadInput;
    element.addEventListener('input', () => {
      hadInput = true;
      if (element !== composing) tellValue(element);
    });
    // Scripts and test drivers often fire this one alone.
    element.addEventListener('change', () => {
      if (isTyped(element) ? element.value !== field.known : !hadInput) tellValue(element);
      hadInput = false;
    });
    element.addEventListener('compositionend', () => tellValue(element));
    if (!isNew && !isRevisit && wasTouched(element)) tellValue(element); // Before this script ran.
    else showKnown(element);
  }

  function valueOf(element) {
    if (element.matches('select')) return [...element.selectedOptions].map(each => numberOf(each) || 0);
    return isChecked(element) ? element.checked : element.value;
  }

  // A browser tidies what it is given: it rounds a range, and selects an option if none is.
  function wasTouched(element) {
    const differs = other => String(valueOf(element)) !== String(other);
    return differs(fields.get(element).known) &&
      differs(valueOf(document.createRange().createContextualFragment(element.outerHTML).firstChild));
  }

  function tellValue(element) {
    const field = fields.get(element);
    const [number, before, now] = [numberOf(element), field.known, valueOf(element)];
    const unreadable = element.validity.badInput;
    let parts = ['set', number, unreadable, now];
    if (element.matches('select')) {
      parts = ['select', number, ...now];
    } else if (isChecked(element)) {
      parts = ['check', number, now];
    } else if (isTyped(element)) {
      const [head, tail] = shared(before, now, now.length - (element.selectionEnd ?? now.length));
      parts = ['type', number, now, head, now.length - head - tail, before.slice(head, before.length - tail), unreadable];
    }
    element.setCustomValidity(''); // Or it would hold up a submit until the server has answered.
    if (send(...parts)) field.known = now;
    else showInvalid(element, true);
  }

  function showInvalid(element, invalid) {
    element.setCustomValidity(invalid ? 'This value is not valid.' : '');
    const field = fields.get(element);
    if (invalid || field.invalid) element.ariaInvalid = invalid ? 'true' : null;
    field.invalid = invalid;
  }

  function showValue(element, value, invalid) {
    const edits = editsOf(element);
    // In both cases the server answers the user's edit when it comes.
    if (element === composing || (edits.length && !isTyped(element))) return;
    showInvalid(element, invalid && !edits.length);
    fields.get(element).known = edits.reduce(rebase, value);
    showKnown(element);
  }

  function showKnown(element) {
    const { known } = fields.get(element);
    if (String(known) === String(valueOf(element))) return;
    if (element.matches('select')) {
      element.selectedIndex = -1;
      for (const number of known) nodes.get(number).selected = true;
    } else if (isChecked(element)) {
      element.checked = known;
    } else {
      setText(element, known);
    }
  }

  function setText(element, text) {
    const { value: before, selectionStart: start, selectionEnd: end, selectionDirection: direction } = element;
    element.value = text;
    if (start !== null && document.activeElement === element) {
      const caret = position => (position === before.length ? text.length : moved(position, before, text));
      element.setSelectionRange(caret(start), caret(end), direction);
    }
  }

  // How long the equal start and end of two texts are. The caret settles which of "aa" is new.
  function shared(a, b, tailFirst = 0) {
    const shortest = Math.min(a.length, b.length);
    let head = 0, tail = 0;
    const growTail = limit => {
      while (tail < limit && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
    };
    growTail(Math.min(tailFirst, shortest));
    while (head + tail < shortest && a[head] === b[head]) head++;
    growTail(shortest - head);
    return [head, tail];
  }

  // These two are the twins of those in Rebasing.java and TextChange.java.
  function rebase(current, [, , text, start, length, removed]) {
    const [inserted, tail] = [text.slice(start, start + length), text.slice(start + length)];
    const before = text.slice(0, start) + removed + tail;
    if (current.endsWith(removed + tail)) return current.slice(0, current.length - (before.length - start)) + inserted + tail;
    return current.slice(0, moved(start, before, current)) + inserted + current.slice(moved(start + removed.length, before, current));
  }

  function moved(position, from, to) {
    const [head, tail] = shared(from, to);
    return position <= head || from.length === to.length ? position : to.length - Math.min(tail, from.length - position);
  }

  // ---- Starting afresh ----

  const SAVED = 'sinew:' + location.pathname;
  const touched = new WeakSet();
  let restarting;

  function typedFields() {
    const named = new Map();
    for (const element of [...document.querySelectorAll('textarea, input')].filter(isTyped)) {
      let name = element.getAttribute('data-z-model') ?? element.name + '#' + element.id;
      while (named.has(name)) name += '+';
      named.set(name, element);
    }
    return named;
  }

  function startAfresh() {
    hangUp();
    showOffline(true);
    restarting = true;
    // If this tab was never known, the next may not be either. Do not reload in a tight loop.
    setTimeout(() => location.reload(), everOnline ? 0 : 2000);
  }

  function save() {
    const saved = [];
    for (const [name, element] of typedFields()) {
      const focused = element === document.activeElement;
      if (element.type !== 'password' && (touched.has(element) || focused)) {
        const { value, defaultValue, selectionStart, selectionEnd } = element;
        const urgent = touched.has(element) && (focused || editsOf(element).length > 0);
        saved.push({ name, value: touched.has(element) ? value : null, defaultValue, urgent, focused, selectionStart, selectionEnd });
      }
    }
    sessionStorage.setItem(SAVED, JSON.stringify(saved));
  }

  function restore() {
    const saved = JSON.parse(sessionStorage.getItem(SAVED)) ?? [];
    const named = typedFields();
    sessionStorage.removeItem(SAVED);
    for (const { name, value, defaultValue, urgent, focused, selectionStart, selectionEnd } of saved) {
      const element = named.get(name);
      if (!element) continue;
      // A field that was left long ago must not overwrite what the server has kept since.
      if (value !== null && element.value !== value && (urgent || element.value === '' || element.value === defaultValue)) {
        element.value = value;
        touched.add(element);
        if (fields.has(element)) tellValue(element);
      }
      if (focused) element.focus();
      if (focused && selectionStart !== null) element.setSelectionRange(selectionStart, selectionEnd);
    }
  }

  // ---- Start ----

  addEventListener('input', event => touched.add(event.target), true);
  addEventListener('reset', event =>
    setTimeout(() => [...native(event.target, 'elements')].filter(element => fields.has(element)).forEach(tellValue)), true);
  addEventListener('popstate', tellAddress);
  addEventListener('offline', () => restarting || drop());
  addEventListener('pagehide', () => {
    hangUp(LEFT);
    if (restarting) save();
  });
  addEventListener('pageshow', event => {
    if (event.persisted) connect();
    else if (isRevisit) setTimeout(() => [...nodes.values()].filter(node => fields.has(node) && node !== composing).forEach(showKnown));
  });
  addEventListener('compositionstart', event => (composing = event.target), true);
  addEventListener('compositionend', () => (composing = null), true);

  adopt(marked(root));
  tellAddress();
  connect();
  try {
    restore();
  } catch (error) {
    console.warn('Sinew: could not restore what was typed.', error); // Storage may be switched off.
  }
})();
