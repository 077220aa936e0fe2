// The nodes that the server knows by number, and the updates that it sends for them.

const nodes = new Map(); // By number: elements, the ends of regions, and the starts of blocks.
const isElement = node => node.nodeType === Node.ELEMENT_NODE;
const numberOf = node => +(node.getAttribute?.('data-z') ?? /^z[.[](\d+)$/.exec(node.data)?.[1]);
const markOf = (element, name) => element.getAttribute('data-z-' + name);

// A form's controls hide those of its own members that have their names.
const native = (node, name) => Reflect.get(Object.getPrototypeOf(node), name, node);
const contains = (outer, inner) => Node.prototype.contains.call(outer, inner);

function marked(top) {
  const found = [];
  const walker = document.createTreeWalker(top, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_COMMENT);
  for (let node = top; node; node = walker.nextNode()) {
    if (node.nodeType !== Node.TEXT_NODE && numberOf(node)) found.push(node);
  }
  return found;
}

// The parser may still be inside an element, so this does not look at its content.
function adopt(node) {
  nodes.set(numberOf(node), node);
  if (!isElement(node)) return;
  if (markOf(node, 'model')) bindField(node); // First, so that a handler sees the edit.
  if (markOf(node, 'on')) listen(node, markOf(node, 'on'));
  if (markOf(node, 'rows')) adoptList(node);
  if (markOf(node, 'modal')) adoptDialog(node);
  if (markOf(node, 'style')) setAttribute(node, 'style', markOf(node, 'style'));
  if (markOf(node, 'method') !== null) setAttribute(node, 'method', markOf(node, 'method') || null);
  ['data-z-style', 'data-z-method'].forEach(name => node.removeAttribute(name));
}

function finishAdopting(element, isNew) {
  if (markOf(element, 'props')) Object.assign(element, JSON.parse(markOf(element, 'props')));
  if (fields.has(element)) startField(element, isNew);
  if (markOf(element, 'modal')) showDialog(element);
  if (markOf(element, 'hook')) changedHooks.add(element);
}

function setAttribute(element, name, value) {
  if (value !== null && name === 'style') {
    native(element, name).cssText = value; // A strict policy allows only this.
  } else if (element instanceof HTMLElement || name === 'style') {
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  } else {
    // The parser knows that xlink:href has a namespace, and that viewbox is viewBox.
    const tag = element instanceof SVGElement ? 'svg' : 'math';
    const parsed = document.createRange().createContextualFragment(`<${tag} ${name}>`).firstChild.attributes[0];
    if (value === null) element.removeAttribute(parsed.name);
    else if (parsed.namespaceURI) element.setAttributeNS(parsed.namespaceURI, parsed.name, value);
    else element.setAttribute(parsed.name, value);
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

// Where a browser has moveBefore, a frame stays loaded and an animation goes on.
function move(node, next, parent = next.parentNode) {
  (Element.prototype.moveBefore ?? Node.prototype.insertBefore).call(parent, node, next);
}

const scrolled = new Set(); // The elements that are known to have been scrolled.

// Returns what scrolls them back. All are read before the first move, so the layout is made once.
function keepScrolling(moves) {
  const moving = moves.flatMap(([, , number]) => (nodes.has(number) ? block(number) : [])).filter(isElement);
  const positions = [...scrolled, ...moving.flatMap(top => [top, ...top.querySelectorAll('*')])]
    .map(element => ({ element, top: element.scrollTop, left: element.scrollLeft }))
    .filter(({ top, left }) => top || left);
  return () => {
    const lost = positions.filter(({ element }) => !element.scrollTop && !element.scrollLeft);
    for (const { element, top, left } of lost) element.scrollTo({ top, left, behavior: 'instant' });
  };
}

// These say how a control starts out. Once the user has touched it, only the property counts.
const MIRRORED = ['checked', 'selected', 'muted'];

let inserted; // The outermost elements that the last message added.

const operations = {
  text(number, text) {
    nodes.get(number).textContent = text;
  },
  attribute(number, name, value) {
    const element = nodes.get(number);
    setAttribute(element, name, value);
    if (name === 'value' && element.localName === 'input') holdValue(element, value);
    else if (MIRRORED.includes(name) && name in element) element[name] = value !== null;
    else if (/^(min|max|step)$/.test(name) && element.type === 'range' && fields.has(element)) showKnown(element);
    else if (/^(required|min|max|m..length)$/i.test(name) && fields.get(element)?.invalid) tellValue(element);
    else if (name === 'data-z-modal') showDialog(element);
    else if (name === 'data-z-data') changedHooks.add(element);
  },
  property(number, name, value) {
    const element = nodes.get(number);
    if (name === 'value' && element.matches('input, textarea')) holdValue(element, value);
    else element[name] = value;
    if (name === 'value' && element.matches('select')) keepForReset(element);
  },
  insert(before, html) {
    const next = nodes.get(before);
    const range = document.createRange();
    range.selectNode(next);
    const fragment = range.createContextualFragment(html);
    const found = marked(fragment);
    inserted = inserted.concat([...fragment.children]);
    next.before(fragment);
    found.forEach(adopt);
    found.filter(isElement).forEach(element => finishAdopting(element, true));
  },
  move(before, number) {
    const next = nodes.get(before);
    const moving = block(number);
    // Moving a node ends its focus and any composition, so then the others go round it instead.
    if (!moving.some(node => contains(node, document.activeElement))) {
      for (const node of moving) move(node, next);
    } else if (moving[0].compareDocumentPosition(next) & Node.DOCUMENT_POSITION_FOLLOWING) {
      for (const node of between(moving.at(-1).nextSibling, next)) move(node, moving[0]);
    } else {
      for (const node of between(next, moving[0]).reverse()) {
        move(node, moving.at(-1).nextSibling, moving[0].parentNode);
      }
    }
  },
  remove(numbers) {
    for (const top of numbers.flatMap(number => (nodes.has(number) ? block(number) : []))) {
      for (const node of marked(top)) {
        nodes.delete(numberOf(node));
        listening.get(node)?.abort();
        removeHook(node);
        if (node.localName === 'dialog' && markOf(node, 'modal')) node.close(); // This gives the focus back.
        if (fields.has(node)) endEditing(node);
      }
      top.parentNode?.removeChild(top);
    }
    for (const element of scrolled) if (!element.isConnected) scrolled.delete(element);
  },
  listen: (number, events) => listen(nodes.get(number), events),
  bind: (number, ...parts) => rebind(nodes.get(number), ...parts),
  value: (number, ...parts) => showValue(nodes.get(number), ...parts),
  focus(number) {
    const element = nodes.get(number);
    // What the page asks for as it starts must not interrupt someone who is typing already.
    if (element === document.activeElement || (!handled && touched.has(document.activeElement))) return;
    native(element, 'focus').call(element);
    if (element.selectionEnd === 0) element.setSelectionRange(element.value.length, element.value.length);
  },
  query: (text, addsEntry) => navigate('query', 'search', text, addsEntry ? 'pushState' : 'replaceState'),
  fragment: text => navigate('fragment', 'hash', text, 'pushState'),
  go: address => go(address),
  failed: () => showFailure(),
  chunk: (number, data) => receiveChunk(number, data),
  save: (number, name) => saveDownload(number, name),
};

function apply(updates) {
  const moves = updates.filter(([kind]) => kind === 'move');
  const scrollBack = moves.length ? keepScrolling(moves) : null;
  inserted = [];
  for (const update of updates) {
    const [kind, ...parts] = update;
    try {
      operations[kind](...parts);
    } catch (error) {
      console.error('Sinew: could not apply', kind, parts, error); // A script may have taken the node.
    }
    if (update === moves.at(-1)) scrollBack();
  }
  releaseValues();
  recheckMarkers(inserted);
  placeDrafts();
  runHooks();
  fitLists();
}
