// The page's side of the service worker: keeping the site, and offering a new version.

/** @type {ServiceWorkerRegistration | undefined} */
let registration;
let asked = false;

/** A first install also waits for a moment, but then there is nothing to update from. */
export const updateWaiting = () => Boolean(registration?.waiting && registration.active);

export function applyUpdate() {
  // Another tab may have agreed already.
  if (!registration?.waiting) return location.reload();
  const waiting = registration.waiting;
  waiting.addEventListener("statechange", () => waiting.state === "activated" && location.reload());
  waiting.postMessage("take over");
}

export async function keepOffline() {
  if (asked || ONE_FILE || !("serviceWorker" in navigator)) return;
  asked = true;
  // Private windows and some policies refuse. The page then works while online.
  registration = await navigator.serviceWorker.register("service-worker.js").catch(() => undefined);
  const announce = () => updateWaiting() && dispatchEvent(new Event("hemoplan-update"));
  const watch = () => registration?.installing?.addEventListener("statechange", announce);
  registration?.addEventListener("updatefound", watch);
  watch();
  announce();
  // An installed app can stay open for weeks without loading the page again.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) registration?.update().catch(() => undefined);
  });
}
