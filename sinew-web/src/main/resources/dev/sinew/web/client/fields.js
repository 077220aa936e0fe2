// The form controls that z-model binds, and those with a value that is bound one way.

// known: the value as the server will have it. epoch: which record that is of, as the server counts.
const fields = new WeakMap(); // {known, epoch, invalid, isDirty, isEdited, isRebound, selection, controller}
const touched = new WeakSet();
let composing; // The element that has an open composition.

const isTyped = element => /^(text|textarea|search|url|tel|email|password|number)$/.test(element.type);
const isChecked = element => /^(checkbox|radio)$/.test(element.type);
const isSelect = element => element.localName === 'select';
const hasText = element => !isChecked(element) && !isSelect(element) && !isFile(element);
// During a composition, and in a lazy field, the server has not been told of the text yet.
const isUntold = element => element === composing || !!fields.get(element)?.isDirty;
const editsOf = element => pending.filter(event => event.element === element && event.edit).map(event => event.edit);

// On going back or reloading, a browser fills in old values. Those are no edits.
const arrival = performance.getEntriesByType('navigation')[0]?.type;
const isRevisit = arrival === 'back_forward' || arrival === 'reload';

function valueOf(element) {
  if (isSelect(element)) return [...element.selectedOptions].map(each => numberOf(each) || 0);
  return isChecked(element) ? element.checked : element.value;
}

function defaultOf(element) {
  if (isSelect(element)) return [...element.options].filter(each => each.defaultSelected).map(numberOf);
  return isChecked(element) ? element.defaultChecked : element.defaultValue;
}

const knownOf = element => fields.get(element).known ?? defaultOf(element);

function bindField(element) {
  const field = { epoch: 0, controller: new AbortController() };
  const on = (name, listener) => element.addEventListener(name, listener, { signal: field.controller.signal });
  const isLazy = markOf(element, 'lazy') !== null;
  fields.set(element, field);
  noteSecret(element);
  let hadInput;
  on('beforeinput', event => {
    const replaces = /^(insert|delete)/.test(event.inputType) && !/Composition|Drop|Drag/.test(event.inputType);
    field.selection = replaces ? [element.selectionStart, element.selectionEnd] : undefined;
  });
  on('compositionstart', () => (field.composedOver = [element.selectionStart, element.selectionEnd]));
  on('compositionend', () => isLazy || tellValue(element, field.composedOver));
  on('input', () => {
    hadInput = true;
    if (isLazy) markDirty(element);
    else if (element !== composing) tellValue(element, field.selection);
    field.selection = undefined;
  });
  on('change', () => {
    // Scripts and test drivers often fire this one alone.
    if (field.isDirty || (isTyped(element) ? element.value !== knownOf(element) : !hadInput)) tellValue(element);
    hadInput = false;
    if (element.type === 'range') finishEntry(element);
  });
  // When only the window loses the focus, the user will go on where they were.
  on('blur', () => document.activeElement === element || (field.isDirty ? tellValue(element) : finishEntry(element)));
  // The browser has held back a submit. The server then says why, in the field's z-error.
  on('invalid', () => field.invalid || send(['rejected', numberOf(element)]));
}

function markDirty(element) {
  fields.get(element).isDirty = true;
  element.setCustomValidity('');
}

function startField(element, isNew) {
  const field = fields.get(element);
  if (field.known !== undefined) return;
  field.known = defaultOf(element);
  if (isFile(element)) {
    if (!isNew && element.files.length) tellValue(element);
  } else if (!isNew && !isRevisit && wasFilledIn(element)) {
    tellValue(element);
  } else {
    element.setCustomValidity('');
    showKnown(element);
  }
}

// By a script or a password manager. A browser also tidies what it is given: it rounds a range, and
// selects an option if none is.
function wasFilledIn(element) {
  const differs = other => String(valueOf(element)) !== String(other);
  return differs(knownOf(element)) &&
    differs(valueOf(document.createRange().createContextualFragment(element.outerHTML).firstChild));
}

function tellValue(element, selection, isRestored) {
  tellResets();
  const field = fields.get(element);
  const inEpoch = field.epoch ? ['in', field.epoch] : [];
  if (isFile(element)) return tellFiles(element, inEpoch);
  field.isDirty = false;
  const [number, before, now] = [numberOf(element), knownOf(element), valueOf(element)];
  const unreadable = element.validity.badInput;
  let parts = ['set', number, unreadable, now];
  let edit = {};
  if (isSelect(element)) {
    parts = ['select', number, ...now];
  } else if (isChecked(element)) {
    parts = ['check', number, now];
  } else if (isTyped(element)) {
    edit = editBetween(before, now, element.selectionEnd, selection);
    parts = ['type', number, edit.text, edit.at, edit.length, edit.removed, unreadable, edit.skippedHead, edit.skippedTail, hash(now)];
  }
  element.setCustomValidity(''); // Or it would hold up a submit until the server has answered.
  const terms = isRestored && hasText(element) ? ['restore', field.epoch, hash(before)] : inEpoch;
  const fits = !(now.length > config.limit) && send([...terms, ...parts], { element, edit });
  noteDraft(element, fits ? serial : Infinity);
  if (!fits) return showInvalid(element, INVALID);
  field.known = now;
  field.isEdited = hasText(element);
  if (document.activeElement !== element) finishEntry(element);
}

// Until this, the server leaves the text as it was typed, whatever the model has made of it.
function finishEntry(element) {
  const field = fields.get(element);
  if (field.isEdited) send(['finish', numberOf(element)]);
  field.isEdited = false;
}

// A refused file is gone from its control, so it must not hold up the form.
function showInvalid(element, invalid) {
  element.setCustomValidity(invalid && !isFile(element) ? invalid : '');
  const field = fields.get(element);
  if (invalid || field.invalid) element.ariaInvalid = invalid ? 'true' : null;
  field.invalid = invalid;
}

// The field now edits another record. With a new epoch, the server drops the edits made before it.
function rebind(element, given, epoch, hasDropped, isMoved) {
  const field = fields.get(element);
  const stamp = given || markOf(element, 'model');
  if (epoch !== field.epoch) {
    endEditing(element, hasDropped, stamp !== markOf(element, 'model'));
    for (const event of pending) if (event.element === element) event.edit = undefined;
    if (element === composing) composing = null;
    Object.assign(field, { epoch, isDirty: false, isEdited: false, composedOver: undefined });
  }
  field.isRebound = isMoved;
  element.setAttribute('data-z-model', stamp);
  if (isMoved) drafts.delete(element);
}

// isNews says that the program wrote the value, and that it is no answer to an edit.
function showValue(element, value, invalid, isNews) {
  const field = fields.get(element);
  const edits = editsOf(element);
  // In both cases the server answers the user's edit when it comes.
  if (isUntold(element) || (edits.length && !isTyped(element))) return;
  if (isFile(element)) return showFiles(element, value, invalid);
  showInvalid(element, !edits.length && invalid);
  if (isNews) restartDraft(element, edits.length > 0, value);
  field.known = edits.reduce(rebase, value);
  // A browser forgets what there is to undo only if a script really changes the text.
  if (field.isRebound && isTyped(element) && element.value === field.known) element.value = element.value ? '' : '0';
  showKnown(element);
  if (field.isRebound) keepForReset(element, value);
  field.isRebound = false;
}

function showKnown(element) {
  const known = knownOf(element);
  if (isFile(element) || fields.get(element).isDirty) return;
  if (String(known) === String(valueOf(element)) && !(fields.get(element).isRebound && element.validity.badInput)) return;
  if (isSelect(element)) {
    element.selectedIndex = -1;
    for (const number of known) nodes.get(number).selected = true;
  } else if (isChecked(element)) {
    element.checked = known;
  } else {
    setText(element, known);
  }
}

// ---- Resets ----

let resets = [];

// Or a reset would bring back the value of a record that the control showed before.
function keepForReset(element, value) {
  if (isSelect(element)) {
    const chosen = [...element.selectedOptions];
    for (const option of element.options) option.defaultSelected = chosen.includes(option);
    if (!chosen.length) element.selectedIndex = -1;
  } else if (isChecked(element)) {
    element.defaultChecked = element.checked;
  } else if (element.localName === 'textarea' || fields.has(element)) {
    element.defaultValue = value;
  }
}

// A form is reset only after its event has been dispatched.
function tellResets() {
  const done = resets.filter(event => event.eventPhase === Event.NONE);
  resets = resets.filter(event => !done.includes(event));
  for (const event of done.filter(each => !each.defaultPrevented)) {
    const controls = [...native(event.target, 'elements')].filter(element => fields.has(element));
    const changed = controls.filter(element => fields.get(element).invalid || String(valueOf(element)) !== String(knownOf(element)));
    // The radio button that is now checked goes first, so that the value is never empty in between.
    for (const element of changed.sort((a, b) => !!b.checked - !!a.checked)) tellValue(element);
  }
}

// ---- Values that are bound one way ----

// Each waits until the server has heard all that was typed.
const heldValues = new Map();

function holdValue(element, value) {
  heldValues.set(element, String(value ?? ''));
}

function releaseValues() {
  for (const [element, value] of heldValues) {
    if (element !== composing && ![...pending, ...debounced.values()].some(event => event.element === element)) {
      if (element.value !== value) setText(element, value);
      keepForReset(element, value);
      heldValues.delete(element);
    }
  }
}
