// The socket. It sends each event until the server has handled it, and applies what comes back.

const config = { ...document.currentScript.dataset };
const root = document.documentElement;
const path = location.origin + location.pathname;

const [LEFT, GONE, NOT_HERE] = [4000, 4001, 4003];
const MOST_REFUSALS = 3; // The next try may reach a server that has the tab.
const IN_FLIGHT = 100; // The server queues no more than a few times this.
const SILENCE = 50_000; // The server probes every 20 seconds.
const pending = []; // Events that the server has not handled: {serial, parts, element, edit, listener}
let socket, watchdog, retry, online, everOnline, restarting;
let serial = 0, sent = 0, received = 0, handled = 0, failures = 0, refusals = 0;

function connect() {
  clearTimeout(retry);
  // With the query and the stamp, a server that lacks the tab can open another like it.
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone?.replace(/[^-+\w/]/g, '') ?? '';
  const url = `${path.replace(/^http/, 'ws')}${location.search ? location.search + '&' : '?'}z-socket=${received}` +
    `&z-zone=${zone}&z-stamp=${config.stamp}${everOnline ? '&z-again' : ''}`;
  socket = new WebSocket(url, ['sinew', config.token]); // A header, unlike a URL, is not logged.
  sent = 0;
  socket.onmessage = event => receive(JSON.parse(event.data));
  socket.onclose = event => {
    if (event.code === GONE || (event.code === NOT_HERE && ++refusals > MOST_REFUSALS)) return startAfresh();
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
  downloads.clear();
  goIfDue();
  showOffline(!isLeaving);
  // If this tab was never known, the next may not be either. Do not reload in a tight loop.
  // Nor cut short the sign-out that has ended the tab.
  setTimeout(() => location.reload(), isLeaving ? TIME_TO_LEAVE : everOnline ? 0 : 2000);
}

// What the socket cannot carry goes as a beacon, which outlives the page. Firefox closes the socket first.
function leave() {
  const isAllSent = online && socket.readyState === WebSocket.OPEN && (!pending.length || sent === serial);
  if (!isAllSent && !restarting) {
    const body = [config.token, ...pending.map(messageOf)].join('\n');
    // A beacon cannot have a header.
    if (config.csrf) fetch(path + '?z-leave', { method: 'POST', body, keepalive: true, headers: [config.csrf.split(' ')] }).catch(() => {});
    else navigator.sendBeacon(path + '?z-leave', body);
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
  showBusy();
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
    failures = refusals = 0;
    showOffline(false);
    return flush();
  }
  if (updates[0]?.[0] === 'renew') return renew(...updates[0].slice(1));
  received++;
  handled = count;
  while (pending[0]?.serial <= handled) pending.shift();
  apply(updates);
  goIfDue();
  flush();
  sendChunks();
  showBusy();
}
