// The socket. It sends each event until the server has handled it, and applies what comes back.

const config = document.currentScript.dataset;
const root = document.documentElement;
const path = location.origin + location.pathname;

const [LEFT, GONE] = [4000, 4001];
const IN_FLIGHT = 100; // The server queues no more than a few times this.
const SILENCE = 50_000; // The server probes every 20 seconds.
const pending = []; // Events that the server has not handled: {serial, parts, element, edit}
let socket, watchdog, retry, online, everOnline, restarting;
let serial = 0, sent = 0, received = 0, handled = 0, failures = 0;

function connect() {
  clearTimeout(retry);
  const url = path.replace(/^http/, 'ws') + '?z-socket=' + received;
  socket = new WebSocket(url, ['sinew', config.token]); // A header, unlike a URL, is not logged.
  sent = 0;
  socket.onmessage = event => receive(JSON.parse(event.data));
  socket.onclose = event => {
    if (event.code === GONE) return startAfresh();
    // A script cannot see why a handshake failed. A page that never connects must not keep reloading.
    if (!online && (everOnline || failures > 4)) checkSession();
    drop();
  };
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
  if (!socket) return;
  socket.onclose = socket.onmessage = null;
  socket.close(code);
}

function drop() {
  hangUp();
  showOffline(true);
  // The randomness keeps all tabs from coming back in one moment.
  retry = setTimeout(connect, Math.min(5000, 200 * 2 ** failures++) * (0.5 + Math.random() / 2));
}

function startAfresh() {
  if (restarting) return;
  restarting = true;
  hangUp();
  showOffline(true);
  // If this tab was never known, the next may not be either. Do not reload in a tight loop.
  setTimeout(() => location.reload(), everOnline ? 0 : 2000);
}

// What the socket cannot carry goes as a beacon, which outlives the page. Firefox closes the socket first.
function leave() {
  const isAllSent = online && socket.readyState === WebSocket.OPEN && (!pending.length || sent === serial);
  if (!isAllSent && !restarting) {
    navigator.sendBeacon(path + '?z-leave', [config.token, ...pending.map(messageOf)].join('\n'));
  }
  hangUp(isAllSent ? LEFT : undefined);
}

function showOffline(offline) {
  if (root.hasAttribute('data-z-offline') !== offline) {
    root.toggleAttribute('data-z-offline', offline);
    for (const notice of document.querySelectorAll('[data-z-notice]')) notice.hidden = !offline;
  }
}

// Returns false for an event that the server would refuse for its size.
function send(parts, about) {
  if (JSON.stringify(parts).length + 40 > config.limit) {
    console.error('Sinew: this event is larger than the page allows.');
    return false;
  }
  pending.push({ serial: ++serial, parts, ...about });
  flush();
  return true;
}

const messageOf = event => JSON.stringify([received, event.serial, ...event.parts]);

function flush() {
  if (!online) return;
  for (const event of pending.slice(0, IN_FLIGHT)) {
    if (event.serial > sent) {
      sent = event.serial;
      socket.send(messageOf(event));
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
  apply(updates);
  flush();
}

// ---- The container's session ----

let sessionUsedAt = Date.now();

// Only a request counts as use of a session, and a socket's messages are none.
function keepSessionAlive() {
  if (config.session && Date.now() - sessionUsedAt > Math.min(60_000, config.session * 1000 / 4)) checkSession();
}

// If a filter turns this request away, loading the page again leads the user to sign in.
async function checkSession() {
  sessionUsedAt = Date.now();
  // The header keeps a sign-in from taking this for the address to come back to.
  const request = { redirect: 'manual', cache: 'no-store', headers: { 'X-Requested-With': 'XMLHttpRequest' } };
  const reply = await fetch(path + '?z-alive', request).catch(() => ({}));
  // The servlet answers 204. A 200 is a page to sign in that was sent in its place.
  if (reply.type === 'opaqueredirect' || [200, 401, 403].includes(reply.status)) startAfresh();
}
