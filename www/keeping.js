// What outlasts the page, beyond the cases in localStorage.

/** @typedef {{ name: string, bytes: Uint8Array }} StoredFile */

const DATABASE = "hemoplan";
const STORE = "files";

/** @type {Promise<StoredFile | undefined> | undefined} */
let stored;
let hasAsked = false;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const outcome = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @returns {Promise<StoredFile | undefined>} */
async function removeStoredFile() {
  const opening = indexedDB.open(DATABASE);
  // There is no database, and none is wanted.
  opening.onupgradeneeded = () => opening.transaction?.abort();
  const database = await outcome(opening);
  const store = database.transaction(STORE, "readwrite").objectStore(STORE);
  // A tab of an earlier release would hold up the deletion, but not the clearing.
  const [file] = await Promise.all([outcome(store.get("under review")), outcome(store.clear())]);
  database.close();
  indexedDB.deleteDatabase(DATABASE);
  return file;
}

/** Earlier releases kept a file under review in IndexedDB. It may name patients, so it moves to memory. */
export function emptyFileStore() {
  stored = removeStoredFile().catch(() => undefined);
}

/** @param {string} name */
export async function takeStoredFile(name) {
  const file = await stored;
  if (file?.name !== name) return undefined;
  stored = undefined;
  return file.bytes;
}

/** Browsers may refuse, and a page served without HTTPS cannot ask. */
export function persistStorage() {
  if (!hasAsked) navigator.storage?.persist?.().catch(() => undefined);
  hasAsked = true;
}
