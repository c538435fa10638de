import { signal } from '@preact/signals';
import { messageSW, Workbox } from 'workbox-window';
import type { Message } from './messages.ts';

/** Whether the browser holds a copy of the site that loads with no network. */
export const offlineState = signal<'saving' | 'ready' | 'lost' | 'unavailable'>('saving');

/** Set when a newer version is on the device. Calling it reloads the page in that version. */
export const applyUpdate = signal<(() => void) | undefined>(undefined);

/** What it would mean if another service worker took charge of this page. */
let takeover: 'first' | 'accepted' | 'elsewhere' = 'first';
let checking = false;

function offerUpdate(registration: ServiceWorkerRegistration): void {
  if (!registration.waiting || !registration.active) return;
  applyUpdate.value = () => {
    takeover = 'accepted';
    registration.waiting?.postMessage({ type: 'SKIP_WAITING' } satisfies Message);
  };
}

async function register(): Promise<void> {
  const workbox = new Workbox('./sw.js');
  workbox.addEventListener('redundant', () => {
    if (offlineState.value === 'saving') offlineState.value = 'unavailable';
  });
  const registration = await workbox.register();
  if (!registration) return;
  // Workbox stops listening after the first update that it did not start, even one that fails.
  const watch = (): void => {
    registration.installing?.addEventListener('statechange', () => offerUpdate(registration));
  };
  registration.addEventListener('updatefound', watch);
  watch();
  offerUpdate(registration);
}

function onTakeover(): void {
  if (takeover === 'accepted') return location.reload();
  // Another tab accepted the update. This one may be in use, so it only offers to reload.
  if (takeover === 'elsewhere') applyUpdate.value = () => location.reload();
  takeover = 'elsewhere';
  void verify();
}

/** Asks the service worker whether it has every file, and has it fetch those that it lacks. */
async function verify(): Promise<void> {
  const { active } = await navigator.serviceWorker.ready;
  if (!active) return;
  const ask = (message: Message): Promise<boolean> => messageSW(active, message);
  if (await ask({ type: 'CHECK' })) {
    offlineState.value = 'ready';
  } else {
    offlineState.value = 'lost';
    if (await ask({ type: 'REFILL' })) offlineState.value = 'ready';
  }
}

/** While the page was out of view, a newer version may have come, or the saved one may have gone. */
async function checkAgain(): Promise<void> {
  if (document.hidden || checking) return;
  checking = true;
  try {
    const registration = await navigator.serviceWorker.getRegistration();
    if (registration) {
      void verify();
      await registration.update();
    } else {
      if (offlineState.value === 'ready') offlineState.value = 'lost';
      takeover = 'first';
      await register();
      // A browser may bring the old worker back, with its cache still empty, and install nothing.
      const { active } = await navigator.serviceWorker.ready;
      if (active === navigator.serviceWorker.controller) takeover = 'elsewhere';
      void verify();
    }
  } catch {
    // With no network nothing can be fetched, and the footer already says what is saved.
  } finally {
    checking = false;
  }
}

/** Saves the site on the device, and keeps it whole and up to date. */
export async function keepOffline(): Promise<void> {
  try {
    if (navigator.serviceWorker.controller) takeover = 'elsewhere';
    navigator.serviceWorker.addEventListener('controllerchange', onTakeover);
    await register();
    document.addEventListener('visibilitychange', () => void checkAgain());
    addEventListener('online', () => void checkAgain());
    await verify();
  } catch {
    // Browsers keep a site only over HTTPS or from localhost, and not in every private window.
    offlineState.value = 'unavailable';
  }
}
