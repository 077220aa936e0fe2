// Uploads and downloads. Both travel over the socket, in chunks of Base64.

const CHUNKS_IN_FLIGHT = 3; // The server queues four large messages.
const CHUNK_BYTES = Math.min(192 * 1024, Math.floor((config.limit - 70) / 4) * 3);
const uploads = new Map(); // By input: {blob, at, isAccepted}
let heldSubmits = []; // Those of forms whose files have not all arrived: {parts, element, listener}
let isReading;

const isFile = element => element.type === 'file';
const isUploadingIn = form => [...uploads.keys()].some(input => input.form === form);

function holdSubmit(submit) {
  heldSubmits = [...heldSubmits.filter(each => each.listener !== submit.listener), submit];
}

// The server says whether it takes them before any byte is sent.
function tellFiles(input, terms) {
  const files = [...input.files];
  uploads.set(input, { blob: new Blob(files), at: 0 });
  fields.get(input).known = input.value;
  const parts = [...terms, 'files', numberOf(input), ...files.flatMap(file => [file.name, file.type, file.size])];
  if (!send(parts, { element: input, edit: {} })) showFiles(input, 'clear', INVALID);
}

function showFiles(input, state, problem) {
  showInvalid(input, problem);
  if (state === 'send') {
    if (uploads.has(input)) uploads.get(input).isAccepted = true;
    return;
  }
  if (state === 'clear' || problem) fields.get(input).known = input.value = '';
  endUpload(input, !problem);
}

// A form is not submitted without a file that its user chose.
function endUpload(input, hasWorked) {
  if (!uploads.delete(input)) return;
  const due = heldSubmits.filter(({ element }) => element === input.form && (!hasWorked || !isUploadingIn(element)));
  heldSubmits = heldSubmits.filter(each => !due.includes(each));
  if (hasWorked) due.forEach(({ parts, ...about }) => send(parts, about));
}

async function sendChunks() {
  const [input, upload] = [...uploads].find(([, each]) => each.isAccepted && !each.isSent) ?? [];
  if (!upload || isReading || pending.filter(event => event.parts[0] === 'chunk').length >= CHUNKS_IN_FLIGHT) return;
  isReading = true;
  const data = await base64Of(upload.blob.slice(upload.at, (upload.at += CHUNK_BYTES)));
  isReading = false;
  if (uploads.get(input) === upload && data === null) {
    // The file has gone from the disk.
    endUpload(input, false);
    input.value = '';
    tellValue(input);
    showFailure();
  } else if (uploads.get(input) === upload) {
    upload.isSent = upload.at >= upload.blob.size;
    send(['chunk', numberOf(input), data]);
  }
  sendChunks();
}

const base64Of = blob => new Promise(resolve => {
  const reader = new FileReader();
  reader.onloadend = () => resolve(reader.error ? null : reader.result.split(',')[1] ?? '');
  reader.readAsDataURL(blob);
});

const downloads = new Map(); // By number: the blobs so far, which a browser may keep on disk.

function receiveChunk(number, data) {
  if (!downloads.has(number)) downloads.set(number, []);
  downloads.get(number).push(new Blob([Uint8Array.from(atob(data), letter => letter.charCodeAt(0))]));
}

// With this type, no browser shows the file, and so none runs a script in it.
function saveDownload(number, name) {
  const blob = new Blob(downloads.get(number), { type: 'application/octet-stream' });
  downloads.delete(number);
  if (name === null) return;
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
