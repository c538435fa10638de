/** What the page asks of the service worker. */
export type Message =
  /** Answers whether every file of the site is in the cache. */
  | { type: 'CHECK' }
  /** Fetches the files that are not, and then answers the same. */
  | { type: 'REFILL' }
  /** Sent by Workbox when the visitor accepts an update. */
  | { type: 'SKIP_WAITING' };
