import { signal } from '@preact/signals';
import { Workbox } from 'workbox-window';

/** Whether the browser holds a copy of the site that loads with no network. */
export const offlineState = signal<'saving' | 'ready' | 'unavailable'>('saving');

/** Set when a newer version is on the device. Calling it reloads the page in that version. */
export const applyUpdate = signal<(() => void) | undefined>(undefined);

function watchForUpdates(workbox: Workbox): void {
  // Whether some version has been in charge, so that a change of control means a newer one.
  let controlled = navigator.serviceWorker.controller !== null;
  let accepted = false;
  workbox.addEventListener('waiting', () => {
    applyUpdate.value = () => {
      accepted = true;
      workbox.messageSkipWaiting();
    };
  });
  workbox.addEventListener('controlling', () => {
    if (accepted) location.reload();
    // Another tab accepted the update. This one may be in use, so it only offers to reload.
    else if (controlled) applyUpdate.value = () => location.reload();
    controlled = true;
  });
}

/** Saves the site on the device, and looks for a newer version whenever the page is back in view. */
export async function keepOffline(): Promise<void> {
  try {
    const workbox = new Workbox('./sw.js');
    watchForUpdates(workbox);
    workbox.addEventListener('redundant', () => {
      if (offlineState.value === 'saving') offlineState.value = 'unavailable';
    });
    await workbox.register();
    await navigator.serviceWorker.ready;
    offlineState.value = 'ready';
    document.addEventListener('visibilitychange', () => {
      // With no network the check fails, and the saved version goes on.
      if (!document.hidden) workbox.update().catch(() => undefined);
    });
  } catch {
    // Browsers keep a site only over HTTPS or from localhost, and not in every private window.
    offlineState.value = 'unavailable';
  }
}
