// What the user entered, kept in case the page is loaded again or a field moves on without it.
// A draft goes back only into a field that edits the same thing, and that has a value which the draft
// had on its way. Until there is such a field it is shown in a notice, and is written nowhere.
//
// A field's stamp has three parts: its expression, a name for what it edits that outlasts a restart,
// which is empty if the server knows none, and a name for the very object in this run of the server.

const drafts = new Map(); // By bound element: {starts, serial}
let homeless = []; // {stamp, choice, value, starts, isHeard, label, text, isQuiet, isRefused, selection}
const secrets = new WeakSet();
const MOST_STARTS = 500;
const storageKey = () => 'sinew:' + location.pathname + location.search;

// A password field may be turned into a plain one, to show it.
function noteSecret(element) {
  if (element.type === 'password' || /password|one-time-code|cc-/.test(element.autocomplete)) secrets.add(element);
  return secrets.has(element);
}

const labelOf = element => (element.labels?.[0] ? ownText(element.labels[0]) : element.ariaLabel ?? element.placeholder ?? '');
const ownText = label => [...label.childNodes].filter(node => !node.matches?.('select, textarea')).map(node => node.textContent).join('').trim();
const choiceOf = element => element.value + '\n' + (element.localName === 'option' ? element.text : labelOf(element));
const allControls = () => [...document.querySelectorAll('input, textarea, select')]
  .filter(each => !/^(hidden|file|submit|button|reset|image)$/.test(each.type) && !each.closest('[data-z-ignore]'));

// An unbound control is known by its name, its position among those of that name, and its row.
// One with a handler for its input may edit anything, so it gets no lasting name.
function stampsOfControls() {
  const counts = new Map();
  return new Map(allControls().map(element => {
    if (markOf(element, 'model')) return [element, markOf(element, 'model')];
    const row = markOf(element, 'row');
    const name = hash([element.type, element.name, element.type === 'radio' ? '' : element.id, row].join());
    const position = counts.get(name) ?? 0;
    if (element.type !== 'radio') counts.set(name, position + 1);
    const isKnown = row !== '' && !/(^| )(input|change)\b/.test(markOf(element, 'on') ?? '');
    return [element, `plain${name}-${position}.${isKnown ? name : ''}.`];
  }));
}

// A control's state as a text that means the same in another load of the page.
function spell(element, read = valueOf, group = [element]) {
  if (element.type === 'radio') return group.filter(read).map(choiceOf).join();
  if (!isSelect(element)) return String(read(element));
  const chosen = read === valueOf ? each => each.selected : read === defaultOf ? each => each.defaultSelected : each => read(element).includes(numberOf(each));
  return JSON.stringify([...element.options].filter(chosen).map(choiceOf));
}

function groupOf(element) {
  if (element.type !== 'radio') return [element];
  const stamps = stampsOfControls();
  return [...stamps.keys()].filter(each => each.type === 'radio' && stamps.get(each) === stamps.get(element));
}

// Called before the field's known value takes the edit in.
function noteDraft(element, serial) {
  const group = groupOf(element);
  const starts = group.map(each => drafts.get(each)).find(Boolean)?.starts ?? [hash(spell(element, knownOf, group))];
  if (starts.push(hash(spell(element, valueOf, group))) > MOST_STARTS) starts.splice(1, 1);
  group.forEach(each => drafts.delete(each));
  drafts.set(element, { starts, serial });
}

function restartDraft(element, goesOn, value) {
  if (goesOn && drafts.has(element)) drafts.get(element).starts = [hash(value)];
  else drafts.delete(element);
}

function describeDraft(element, stamp) {
  const group = groupOf(element);
  const draft = drafts.get(element) ?? { starts: [hash(spell(element, fields.has(element) ? knownOf : defaultOf, group))], serial: 0 };
  const choice = isSelect(element) ? [...element.selectedOptions].map(each => each.text).join(', ') : element.checked ? '\u2611' : '\u2610';
  return {
    stamp,
    choice: element.type === 'checkbox' ? choiceOf(element) : null,
    value: spell(element, valueOf, group),
    starts: draft.starts,
    isHeard: draft.serial <= handled && !isUntold(element) && !fields.get(element)?.invalid,
    isText: hasText(element),
    label: labelOf(element),
    text: hasText(element) ? element.value : choice,
  };
}

// The field is removed, or moves on. What the server has not taken from it must stay on the screen.
function endEditing(element, hasDropped, mayComeBack = true) {
  const isUnheard = hasDropped || drafts.get(element)?.serial > handled || isUntold(element);
  if (isUnheard && hasText(element) && !noteSecret(element)) {
    homeless.push({ ...describeDraft(element, markOf(element, 'model')), isHeard: false, isRefused: !mayComeBack });
  }
  drafts.delete(element);
  endUpload(element, false);
}

// For a renewal they stay in memory, so secrets can be among them. Those are never shown.
function collectDrafts(isRenewal) {
  const all = [...homeless];
  let focus;
  for (const [element, stamp] of stampsOfControls()) {
    if (element === document.activeElement) focus = { stamp, start: element.selectionStart, end: element.selectionEnd };
    const isDraft = fields.has(element) ? drafts.has(element) || isUntold(element) : touched.has(element);
    if (isDraft && (isRenewal || !noteSecret(element))) {
      const draft = describeDraft(element, stamp);
      // A page that was left on purpose does not nag about what its server had taken.
      draft.isQuiet = noteSecret(element) || (draft.isHeard && !((restarting || isRenewal) && draft.isText));
      draft.isSecret = noteSecret(element);
      if (hash(draft.value) !== draft.starts[0] || !draft.isHeard) all.push(draft);
    }
  }
  return { all, focus };
}

function saveDrafts() {
  homeless = homeless.filter(draft => !draft.isSecret);
  const { all, focus } = collectDrafts(false);
  if (all.length || (restarting && focus)) {
    sessionStorage.setItem(storageKey(), JSON.stringify({ user: config.user, restarting, all, focus }));
  }
}

function loadDrafts() {
  const saved = JSON.parse(sessionStorage.getItem(storageKey()));
  sessionStorage.removeItem(storageKey());
  if (!saved?.all || saved.user !== config.user) return;
  const isWanted = draft => saved.restarting || arrival === 'back_forward' || (arrival === 'reload' && !draft.isHeard);
  homeless = saved.all.filter(isWanted);
  placeDrafts();
  if (saved.restarting) restoreFocus(saved.focus);
}

function restoreFocus(focus) {
  const [element] = focus ? fieldsFor({ stamp: focus.stamp }, stampsOfControls()) : [];
  if (element && element.type !== 'radio') element.focus();
  if (typeof element?.selectionStart === 'number') element.setSelectionRange(focus.start, focus.end);
}

// Records that share a lasting name cannot be told apart by it.
function fieldsFor({ stamp, choice }, stamps) {
  const [name, lasting, instance] = stamp.split('.');
  const alike = [...stamps].filter(([element, other]) => other.startsWith(name + '.') && (!choice || choiceOf(element) === choice));
  const same = alike.filter(([, other]) => instance && other.endsWith('.' + instance));
  const found = same.length ? same : alike.filter(([, other]) => lasting && other.split('.')[1] === lasting);
  return new Set(found.map(([, other]) => other)).size === 1 ? found.map(([element]) => element) : [];
}

// The server would refuse an edit of any other.
function isUsable(element) {
  for (let outer = element; outer; outer = outer.parentElement) {
    if (native(outer, 'inert') || native(outer, 'style')?.display === 'none' || (outer !== element && native(outer, 'hidden'))) return false;
  }
  return !element.matches(':disabled, [readonly]');
}

// Returns whether the draft is dealt with.
function placeDraft(draft, stamps) {
  const group = fieldsFor(draft, stamps);
  const [element] = group;
  if (!element) {
    const name = draft.stamp.split('.')[0] + '.';
    return draft.isHeard && draft.isText && [...stamps].some(([each, stamp]) => stamp.startsWith(name) && each.value === draft.value);
  }
  const now = spell(element, valueOf, group);
  const instance = draft.stamp.split('.')[2];
  // An object that outlived the page has all that the server heard, or something newer.
  if (now === draft.value || (draft.isHeard && instance && stamps.get(element).endsWith('.' + instance))) return true;
  const start = fields.has(element) ? now : spell(element, defaultOf, group);
  if (draft.isRefused || !draft.starts.includes(hash(start)) || group.some(each => touched.has(each) && (drafts.has(each) || !fields.has(each)))) return false;
  if (fields.has(element) && !isUsable(element)) return false;
  const changed = enter(draft.value, group);
  if (changed) touched.add(changed);
  if (fields.has(changed)) tellValue(changed, undefined, true);
  return !!changed;
}

// Returns the element that took the value, or nothing if the page does not offer that choice.
function enter(value, group) {
  const [element] = group;
  const only = (choices, wanted) => {
    const found = choices.filter(each => choiceOf(each) === wanted);
    return found.length === 1 && !found[0].disabled ? found[0] : null;
  };
  if (element.type === 'radio') {
    const button = only(group, value);
    if (button) button.checked = true;
    return button;
  } else if (isSelect(element)) {
    const options = JSON.parse(value).map(wanted => only([...element.options], wanted));
    if (options.includes(null)) return null;
    element.selectedIndex = -1;
    for (const option of options) option.selected = true;
  } else if (isChecked(element)) {
    element.checked = value === 'true';
  } else {
    element.value = value;
  }
  return element;
}

function placeDrafts() {
  if (!homeless.length) return;
  const stamps = stampsOfControls();
  homeless = homeless.filter(draft => !placeDraft(draft, stamps));
  showHomeless();
}

// ---- The notice ----

let notice, noticed = [];

function showHomeless() {
  const shown = homeless.filter(draft => !draft.isQuiet && draft.text);
  if (shown.length === noticed.length && shown.every((draft, i) => draft === noticed[i])) return;
  noticed = shown;
  notice?.remove();
  if (!shown.length) return;
  notice = showNotice('unsaved', 'bottom', UNSAVED, () => {
    homeless = homeless.filter(draft => !shown.includes(draft));
    showHomeless();
  });
  for (const { label, text } of shown) {
    notice.append(make('div', 'margin-top:.6em;color:GrayText', label), make('div', 'white-space:pre-wrap;overflow-wrap:anywhere;user-select:all', text));
  }
}
