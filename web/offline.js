// The service worker. It opens the page from the network if it can, and otherwise from the copy
// that src/module.js keeps. It leaves every other request alone.
"use strict";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const home = worker.registration.scope;

/** How long a network that is up, but as slow as a conference's, may hold the page back. */
const patienceMs = 3000;

/** @param {Request} request */
async function newestPage(request) {
  const kept = await caches.match(home, { cacheName: `wransim ${home}` }).catch(() => undefined);
  const fresh = fetch(request, { cache: "no-cache" });
  if (!kept) return fresh;
  return Promise.race([
    fresh.then((response) => (response.status < 500 ? response : kept), () => kept),
    /** @type {Promise<Response>} */ (new Promise((resolve) => setTimeout(resolve, patienceMs, kept))),
  ]);
}

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  if (event.request.mode === "navigate" && (address === home || address === `${home}index.html`)) {
    event.respondWith(newestPage(event.request));
  }
});
