// z-modal and z-confirm.

function adoptDialog(dialog) {
  dialog.addEventListener('close', tellClosed);
}

// The event comes late, and also when it was the server that closed the dialog.
function tellClosed({ target: dialog }) {
  if (!dialog.open && markOf(dialog, 'modal') === 'open') {
    dialog.setAttribute('data-z-modal', 'closed');
    sendAllDebounced();
    dialog.dispatchEvent(new Event('z-close'));
  }
}

function showDialog(dialog) {
  if (markOf(dialog, 'modal') !== 'open') dialog.close();
  else if (!dialog.open) dialog.showModal();
}

const answers = new WeakMap(); // By event, so that two handlers ask once.

function isConfirmed(element, event) {
  const question = markOf(element, 'confirm');
  if (question && answers.get(event)?.element !== element) answers.set(event, { element, isYes: confirm(question) });
  if (!question || answers.get(event).isYes) return true;
  event.preventDefault();
  event.stopPropagation();
  return false;
}
