// What the user is told without the page's own doing: that the server is busy, or that something failed.

const [FAILED, UNSAVED, DISMISS, INVALID] = config.says.split('|');

function showBusy() {
  const isBusy = pending.length > 0 || uploads.size > 0 || !!isLeaving || !!heldAddress;
  for (const element of document.querySelectorAll('[data-z-busy]')) {
    if (element.hidden === isBusy) element.hidden = !isBusy;
  }
}

let failure;

function showFailure() {
  failure?.remove();
  failure = showNotice('failed', 'top', FAILED, () => failure.remove());
}

// A page can restyle it by its mark. Outside an open modal dialog, it could not be reached.
function showNotice(mark, edge, title, onDismiss) {
  const notice = make('aside', `position:fixed;z-index:2147483647;right:1em;${edge}:1em;width:min(24em,80vw);max-height:50vh;overflow:auto;` +
    'padding:.75em 1em;border:1px solid GrayText;border-radius:.4em;background:Canvas;color:CanvasText;font:14px/1.4 system-ui,sans-serif');
  notice.setAttribute('data-z-' + mark, '');
  notice.role = 'alert';
  const close = make('button', 'float:right;margin-left:1em', DISMISS);
  close.type = 'button';
  close.onclick = onDismiss;
  notice.append(close, make('strong', '', title));
  const dialog = [...document.querySelectorAll('dialog[data-z-modal][open]')].at(-1);
  (dialog ?? document.body).append(notice);
  dialog?.addEventListener('close', () => notice.parentNode && document.body.append(notice), { once: true });
  return notice;
}

function make(tag, style, text = '') {
  const element = document.createElement(tag);
  element.style.cssText = style;
  element.textContent = text;
  return element;
}
