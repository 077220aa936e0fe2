// z-for.virtual. The server has some rows, and two spacers stand for those before and after them.

const lists = new Map(); // By upper spacer: {height, asked}
const TALLEST = 15_000_000; // Firefox lays out no more than 17 million pixels.
const SPARE_ROWS = 20;
const SPACER = 'margin:0;padding:0;border:0;min-height:0;list-style:none;flex:none;visibility:hidden;overflow-anchor:none;height:';

function adoptList(above) {
  lists.set(above, {});
  above.style.cssText = SPACER + 0;
}

function fitLists() {
  for (const [above, list] of lists) {
    if (above.isConnected && markOf(above, 'rows')) fitList(above, list);
    else lists.delete(above);
  }
}

function fitList(above, list) {
  let below = above;
  while (below && markOf(below, 'rest') === null) below = below.nextElementSibling;
  if (!below) return;
  const [first, count, total] = markOf(above, 'rows').split(' ').map(Number);
  if (!below.style.height) below.style.cssText = SPACER + 0;
  const measured = (below.getBoundingClientRect().top - above.getBoundingClientRect().bottom) / count;
  // Where rows differ, following each new mean would make the list shake.
  if (count && measured > 0 && !(Math.abs(measured / list.height - 1) < 0.1)) list.height = measured;
  const unit = Math.min(list.height ?? 0, TALLEST / total) || 0;
  above.style.height = first * unit + 'px';
  below.style.height = (total - first - count) * unit + 'px';
  if (!unit || !(measured > 0) || pending.some(event => event.element === above)) return;

  const [start, end] = [above.getBoundingClientRect().bottom, below.getBoundingClientRect().top];
  const rowAt = y => (y < start ? first - (start - y) / unit : y < end ? first + (y - start) / measured : first + count + (y - end) / unit);
  const [top, bottom] = visiblePartOf(above);
  const inView = Math.ceil((bottom - top) / list.height) + 1;
  const from = Math.max(0, Math.min(Math.floor(rowAt(top)), total - inView));
  const lacksRows = (first > 0 && from - SPARE_ROWS / 2 < first) || (first + count < total && from + inView + SPARE_ROWS / 2 > first + count);
  const detail = [Math.max(0, from - SPARE_ROWS), inView + 2 * SPARE_ROWS];
  if (inView > 0 && lacksRows && list.asked !== String([detail, total])) {
    list.asked = String([detail, total]); // The server may give fewer, and must not be asked for ever.
    above.dispatchEvent(new CustomEvent('z-scroll', { detail }));
  }
}

function visiblePartOf(element) {
  let [top, bottom] = [0, innerHeight];
  for (let outer = element.parentElement; outer && outer !== document.body && outer !== root; outer = outer.parentElement) {
    if (getComputedStyle(outer).overflowY !== 'visible') {
      const box = outer.getBoundingClientRect();
      [top, bottom] = [Math.max(top, box.top), Math.min(bottom, box.bottom)];
    }
  }
  return [top, bottom];
}

function measureLists() {
  for (const list of lists.values()) list.height = undefined;
  fitLists();
}
