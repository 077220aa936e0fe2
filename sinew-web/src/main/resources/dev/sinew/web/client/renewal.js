// The socket has reached a server that lacked the tab, and that has opened a new one for it.

// With no HTML, the new tab is just like the old one, which has heard nothing yet.
function renew(token, stamp, html) {
  Object.assign(config, { token, stamp });
  received = 1;
  if (html === null) return;

  const { all, focus } = collectDrafts(true);
  const isAnAction = ({ parts, isAction }) => parts[0] === 'fire' && isAction !== false;
  const hasLostSome = [...pending, ...heldSubmits].some(isAnAction) || downloads.size > 0;
  const stamps = stampsOfControls();
  const chosen = [...nodes.values()].filter(node => fields.has(node) && node.files?.length).map(input => [input, markOf(input, 'model')]);
  const before = [...nodes.values()];
  forgetTab();
  morph(root, new DOMParser().parseFromString(html, 'text/html').documentElement);
  for (const node of before) if (!node.isConnected) removeHook(node);
  for (const [element, stamp] of stampsOfControls()) {
    if (!markOf(element, 'model') && (stamp !== stamps.get(element) || stamp.endsWith('..'))) resetControl(element);
  }
  const found = marked(root);
  found.forEach(adopt);
  found.filter(isElement).forEach(element => finishAdopting(element, true));

  Object.assign(told, { query: location.search.slice(1), fragment: '' });
  tellAddress();
  homeless = all;
  placeDrafts();
  restoreFocus(focus);
  const hasLostFiles = chosen.map(([input, stamp]) => chooseAgain(input, stamp)).includes(false);
  runHooks();
  fitLists();
  goIfDue();
  showBusy();
  if (hasLostSome || hasLostFiles) showFailure();
}

function forgetTab() {
  for (const node of nodes.values()) {
    listening.get(node)?.abort();
    fields.get(node)?.controller.abort();
    fields.delete(node);
  }
  for (const { timer } of debounced.values()) clearTimeout(timer);
  for (const each of [nodes, debounced, drafts, heldValues, uploads, downloads, lists]) each.clear();
  heldSubmits = [];
  pending.length = serial = sent = handled = 0;
  composing = null;
}

// Returns whether the input still stands for the same thing, and so can send its files once more.
function chooseAgain(input, stamp) {
  const [name, lasting] = stamp.split('.');
  const isSame = lasting !== '' && fields.has(input) && markOf(input, 'model').startsWith(`${name}.${lasting}.`);
  if (isSame) tellValue(input);
  else input.value = '';
  return isSame;
}

function resetControl(element) {
  touched.delete(element);
  if (isSelect(element)) for (const option of element.options) option.selected = option.defaultSelected;
  else if (isChecked(element)) element.checked = element.defaultChecked;
  else element.value = element.defaultValue;
}

// Makes a node like a fresh one. What can stay does, and keeps its focus, its scrolling and its scripts' listeners.
function morph(node, fresh) {
  if (!isElement(node)) {
    if (node.data !== fresh.data) node.data = fresh.data;
    return;
  }
  const isForeign = markOf(fresh, 'ignore') !== null || (markOf(fresh, 'hook') && !fresh.querySelector('[data-z]'));
  const keepsOthers = isForeign || node.matches('html, body, dialog[data-z-modal], details');
  for (const name of Element.prototype.getAttributeNames.call(node)) {
    if (!fresh.hasAttribute(name) && !keepsOthers && !(name === 'style' && node.matches('[data-z-rows], [data-z-rest]'))) node.removeAttribute(name);
  }
  for (const { name, value } of native(fresh, 'attributes')) {
    if (node.getAttribute(name) !== value && name !== 'nonce') setAttribute(node, name, value);
  }
  if (!isForeign && node.localName !== 'noscript') morphChildren(node, fresh);
}

const kindOf = node => (isElement(node)
  ? [node.localName, ...['id', 'type', 'name', 'src', 'data-z-hook'].map(name => node.getAttribute(name)), markOf(node, 'model')?.split('.')[0]].join()
  : node.nodeType);

// Scripts add styles to the head, and a script that has run cannot be taken back.
const mustStay = node => isElement(node) && !numberOf(node) && node.matches('head > *, script, [data-z-unsaved], [data-z-failed]');

function morphChildren(parent, fresh) {
  const old = [...parent.childNodes];
  const kinds = old.map(kindOf);
  const dropUpTo = end => {
    for (; at < end; at++) if (!mustStay(old[at])) old[at].remove();
  };
  let at = 0;
  for (const wanted of [...fresh.childNodes]) {
    // Spaces and marks are all alike, so they must not make an element drop out.
    const match = isElement(wanted) ? kinds.indexOf(kindOf(wanted), at) : kinds[at] === kindOf(wanted) ? at : -1;
    if (match < 0) {
      parent.insertBefore(wanted, old[at] ?? null);
    } else {
      dropUpTo(match);
      morph(old[at++], wanted);
    }
  }
  dropUpTo(old.length);
}
