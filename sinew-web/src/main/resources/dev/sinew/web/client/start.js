// This runs before the body is parsed, and adopts each element as it arrives. So there is no moment
// at which the user can reach a control that has no listeners yet.

const adoptNew = found => found.filter(node => !nodes.has(numberOf(node))).forEach(adopt);
const parsing = new MutationObserver(changes => {
  for (const { addedNodes } of changes) adoptNew([...addedNodes].filter(node => node.nodeType !== Node.TEXT_NODE && numberOf(node)));
});

function start() {
  parsing.disconnect();
  const found = marked(root);
  adoptNew(found);
  found.filter(isElement).forEach(element => finishAdopting(element, false));
  tellAddress();
  connect();
  withStorage(loadDrafts);
  runHooks();
  fitLists();
}

function withStorage(code) {
  try {
    code();
  } catch (error) {
    console.warn('Sinew: could not keep what was entered.', error); // Storage may be full or switched off.
  }
}

let hasActed;
const onCapture = (names, listener) => names.split(' ').forEach(name => addEventListener(name, listener, true));

onCapture('pointerdown keydown', () => (hasActed = true));
onCapture('pointerdown keydown click input wheel', keepSessionAlive);
onCapture('input change', event => {
  const { target } = event;
  // The browser fills in old values by position, and the page may now show other records.
  if (isRevisit && !hasActed && event.isTrusted && target !== document.activeElement && !target.matches(':autofill')) {
    event.stopImmediatePropagation();
    if (fields.has(target)) showKnown(target);
  } else {
    touched.add(target);
    noteSecret(target);
  }
});
onCapture('reset', event => {
  resets.push(event);
  setTimeout(tellResets);
});
onCapture('click', event => event.target.closest?.('a[href]') && sendAllDebounced());
onCapture('scroll', event => {
  if (isElement(event.target)) scrolled.add(event.target);
  fitLists();
});
onCapture('toggle', fitLists);
onCapture('compositionstart', event => (composing = event.target));
onCapture('compositionend', () => (composing = null));
addEventListener('keypress', submitAhead);
addEventListener('popstate', tellAddress);
addEventListener('beforeunload', () => noteLeaving());
addEventListener('resize', measureLists);
addEventListener('load', () => {
  measureLists();
  warnOfMissingHooks();
});
addEventListener('offline', () => restarting || !socket || drop());
document.addEventListener('visibilitychange', () => {
  if (document.hidden) sendAllDebounced(); // A phone may end a hidden page with no further event.
  else if (config.user) checkSession(); // The user may have signed out in another tab, and on another server.
});
addEventListener('pagehide', () => {
  tellResets();
  sendAllDebounced();
  leave();
  withStorage(saveDrafts);
});
addEventListener('pageshow', event => {
  if (event.persisted) {
    restarting = false;
    noteLeaving(false);
    connect();
  } else if (isRevisit) {
    setTimeout(() => [...nodes.values()].filter(node => fields.has(node) && node !== composing).forEach(showKnown));
  }
});

if (document.readyState === 'loading') {
  adoptNew(marked(root));
  parsing.observe(root, { childList: true, subtree: true });
  document.addEventListener('readystatechange', start, { once: true });
} else {
  start();
}
