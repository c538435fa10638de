/** The service worker. It keeps the site's files, and fetches again any that the browser evicts. */
import { cacheNames, clientsClaim, copyResponse } from 'workbox-core';
import { getCacheKeyForURL, precacheAndRoute } from 'workbox-precaching';
import type { Message } from './messages.ts';

/** TypeScript cannot load a worker's library beside the DOM's, so these are the parts in use. */
declare const self: {
  __WB_MANIFEST: { url: string; revision: string | null }[];
  registration: ServiceWorkerRegistration;
  skipWaiting(): Promise<void>;
  addEventListener(
    type: 'message',
    listener: (event: MessageEvent<Message> & { waitUntil(job: Promise<unknown>): void }) => void,
  ): void;
};

const files = self.__WB_MANIFEST;

// Mail and chat programs add tracking parameters to links.
precacheAndRoute(files, { ignoreURLParametersMatching: [/./] });
clientsClaim();

async function missingFiles(): Promise<{ url: string; key: string }[]> {
  const cache = await caches.open(cacheNames.precache);
  const kept = new Set((await cache.keys()).map(({ url }) => url));
  return files
    .map(({ url }) => ({ url, key: getCacheKeyForURL(url) ?? url }))
    .filter(({ key }) => !kept.has(key));
}

async function isComplete(): Promise<boolean> {
  return (await missingFiles()).length === 0;
}

async function refill(): Promise<boolean> {
  // If the server has a newer version, its files must not be kept under this version's names.
  await self.registration.update();
  if (self.registration.installing ?? self.registration.waiting) return false;
  const cache = await caches.open(cacheNames.precache);
  for (const { url, key } of await missingFiles()) {
    const response = await fetch(url, { cache: 'reload' });
    // Browsers do not show a page from a response that is marked as redirected.
    if (response.ok) await cache.put(key, await copyResponse(response));
  }
  return isComplete();
}

self.addEventListener('message', (event) => {
  const { type } = event.data;
  if (type === 'SKIP_WAITING') return event.waitUntil(self.skipWaiting());
  const complete = (type === 'REFILL' ? refill() : isComplete()).catch(() => false);
  event.waitUntil(complete.then((answer) => event.ports[0]?.postMessage(answer)));
});
