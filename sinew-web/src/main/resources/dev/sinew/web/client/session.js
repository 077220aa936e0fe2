// The container's session, and whether its user is still signed in.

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
  const user = reply.headers?.get('Sinew-User');
  const isAnother = user && new URLSearchParams('user' + user).get('user') !== (config.user ?? '');
  if (isAnother || reply.type === 'opaqueredirect' || [200, 401, 403].includes(reply.status)) startAfresh();
}
