// Edits of a text. An edit carries some of the text around it, by which it finds its place in a text
// that has changed meanwhile. TextRebase.java and TextChange.java do the same: keep them in step.

const CONTEXT = 64;

// FNV-1a
function hash(text) {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return sum >>> 0;
}

// How long the equal start and end of two texts are. The caret settles which of "aa" is new.
function shared(a, b, tailFirst = 0) {
  const shortest = Math.min(a.length, b.length);
  let head = 0, tail = 0;
  const growTail = limit => {
    while (tail < limit && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  };
  growTail(Math.min(tailFirst, shortest));
  while (head + tail < shortest && a[head] === b[head]) head++;
  growTail(shortest - head);
  return [head, tail];
}

// All that was selected counts as replaced, even where the same letters were typed over it.
function editBetween(before, now, caret, [start, end] = []) {
  let [head, tail] = shared(before, now, now.length - (caret ?? now.length));
  if (start < end) [head, tail] = [Math.min(head, start), Math.min(tail, Math.max(0, before.length - end))];
  const [skippedHead, skippedTail] = [Math.max(0, head - CONTEXT), Math.max(0, tail - CONTEXT)];
  return {
    text: now.slice(skippedHead, now.length - skippedTail),
    at: head - skippedHead,
    length: now.length - head - tail,
    removed: before.slice(head, before.length - tail),
    skippedHead,
    skippedTail,
  };
}

function rebase(current, { text, at, length, removed, skippedHead, skippedTail }) {
  const [added, tail] = [text.slice(at, at + length), text.slice(at + length)];
  const before = text.slice(0, at) + removed + tail;
  const found = skippedHead || skippedTail ? find(before, current, skippedHead, skippedTail) : -1;
  const from = found >= 0 ? found : Math.min(skippedHead, current.length);
  const to = found >= 0 ? found + before.length : Math.max(from, current.length - skippedTail);
  const part = current.slice(from, to);
  const [start, end] = part.endsWith(removed + tail)
    ? [part.length - removed.length - tail.length, part.length - tail.length]
    : [moved(at, before, part), moved(at + removed.length, before, part)];
  return current.slice(0, from + start) + added + current.slice(from + end);
}

function find(part, text, head, tail) {
  return [head, text.length - tail - part.length].find(at => at >= 0 && text.startsWith(part, at)) ?? text.indexOf(part);
}

function moved(position, from, to) {
  const [head, tail] = shared(from, to);
  return position <= head || from.length === to.length ? position : to.length - Math.min(tail, from.length - position);
}

function setText(element, text) {
  const { value: before, selectionStart: start, selectionEnd: end, selectionDirection: direction } = element;
  element.value = text;
  if (start !== null && document.activeElement === element) {
    const caret = position => (position === before.length ? text.length : moved(position, before, text));
    element.setSelectionRange(caret(start), caret(end), direction);
  }
}
