// The query and the fragment, both ways, and going to another page.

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
    if (told[kind] !== text) send([kind, (told[kind] = text)]);
  }
}

// A navigation may come to nothing, as when it is a download or the user stops it.
const TIME_TO_LEAVE = 3000;
let isLeaving, leavingTimer;

function noteLeaving(now = true) {
  isLeaving = now;
  clearTimeout(leavingTimer);
  if (now) leavingTimer = setTimeout(noteLeaving, TIME_TO_LEAVE, false);
  showBusy();
}

let heldAddress; // Where the page goes once its downloads have come. Leaving would end them.

function go(address) {
  if (address.startsWith('#')) return location.assign(address);
  heldAddress = address;
  goIfDue();
}

function goIfDue() {
  if (!heldAddress || downloads.size) return;
  noteLeaving();
  location.assign(heldAddress);
  heldAddress = undefined;
}
