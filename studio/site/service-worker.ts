// Keeps the site for use offline, and gives it the headers that allow threads, which a static host does not send.
declare const self: ServiceWorkerGlobalScope;
/** From the build: the hash of all files, those to fetch ahead of need, and those that are kept once they are used. */
declare const SITE: { readonly version: string; readonly early: readonly string[]; readonly late: readonly string[] };

const { scope } = self.registration;
const PREFIX = `texmill ${scope} `;
const CACHE = PREFIX + SITE.version;
const addresses = new Set([...SITE.early, ...SITE.late].map((file) => scope + file));

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll(SITE.early.map((file) => new Request(file, { cache: "no-cache" })));
}

/** A new version waits until the old one's pages have closed, since those load its files on demand. */
async function activate() {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

async function respond(address: string): Promise<Response> {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(address);
  const response = kept ?? (await fetch(address));
  if (!response.ok) return response;
  if (!kept) cache.put(address, response.clone()).catch(() => {});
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
