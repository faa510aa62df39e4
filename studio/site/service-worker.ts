// Keeps the site for use offline, and gives it the headers that allow threads, which a static host does not send.
declare const self: ServiceWorkerGlobalScope;
/** From the build: the hash of all files, and their paths. */
declare const SITE: { readonly version: string; readonly files: readonly string[] };

const { scope } = self.registration;
const PREFIX = `texmill ${scope} `;
const CACHE = PREFIX + SITE.version;
const addresses = new Set(SITE.files.map((file) => scope + file));

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll(SITE.files.map((file) => new Request(file, { cache: "no-cache" })));
}

/** A new version waits until the old one's pages have closed, since those load its files on demand. */
async function activate() {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

async function respond(address: string): Promise<Response> {
  const response = (await caches.match(address, { cacheName: CACHE })) ?? (await fetch(address));
  if (!response.ok) return response;
  const headers = new Headers(response.headers);
  headers.set("cross-origin-opener-policy", "same-origin");
  headers.set("cross-origin-embedder-policy", "require-corp");
  return new Response(response.body, { headers });
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  if (addresses.has(address)) event.respondWith(respond(address));
});

export {};
