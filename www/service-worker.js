// Keeps one whole build for use offline. A new build waits until the user agrees to it.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other sites on the same host have caches too.
const PREFIX = `hemoplan ${worker.registration.scope} `;
const CACHE = PREFIX + BUILD;

async function install() {
  const page = await fetch("./", { cache: "no-cache" });
  // A host that is half way through an upload, or a stale proxy, has another build's page.
  if (!(await page.clone().text()).includes(BUILD)) throw new Error("another build's page");
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(FILES);
    // A browser refuses a stored response that was redirected, so store a copy.
    await cache.put("./", new Response(page.body, page));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
}

/** A tab that is still on an older build needs its files, so they go only once none can be. */
async function clearOlder() {
  const tabs = await worker.clients.matchAll({ includeUncontrolled: true });
  if (tabs.length > 1 || worker.registration.waiting || worker.registration.installing) return;
  const names = await caches.keys();
  const older = names.filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
}

/** @param {Request} request */
async function respond(request) {
  const path = new URL(request.url).pathname.replace(/index\.html$/, "");
  const isPage = path === new URL(worker.registration.scope).pathname;
  const kept = await (isPage ? caches.match("./", { cacheName: CACHE }) : caches.match(request));
  return kept ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", () => worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  if (event.request.method !== "GET") return;
  event.respondWith(respond(event.request));
  // Only a page of this build asks for this build's page module.
  if (event.request.url.endsWith(`${BUILD}/page.wasm`)) event.waitUntil(clearOlder());
});
