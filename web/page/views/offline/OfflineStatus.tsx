import { signal, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { firstAnswer } from '../../state/answer.ts';
import { download } from '../../ui/download.ts';
import { applyUpdate, keepOffline, offlineState } from './service.ts';
import './offline.css';

const sentences = {
  saving: 'Saving this page for offline use…',
  ready: 'Ready to work offline.',
  lost: 'The browser has removed the offline copy. The page needs a network until it is saved again.',
  unavailable: 'This browser cannot keep the page for offline use here.',
};

function UpdatePrompt(): JSX.Element {
  const postponed = useSignal(false);
  const update = applyUpdate.value;
  return (
    <div aria-live="polite">
      {update && !postponed.value && (
        <div class="offline-update">
          <p>A new version is ready. Updating reloads the page, and keeps your plan and runs.</p>
          <button type="button" onClick={update}>
            Update now
          </button>
          <button type="button" onClick={() => (postponed.value = true)}>
            Later
          </button>
        </div>
      )}
    </div>
  );
}

const unreachable = signal(false);

/** The single file is no part of the offline copy, which it would make half as large again. */
async function saveFile(event: Event): Promise<void> {
  event.preventDefault();
  const response = await fetch('kiefer-weiss.html').catch(() => undefined);
  if (response?.ok) download('kiefer-weiss.html', await response.text(), 'text/html');
  unreachable.value = !response?.ok;
}

function SiteStatus(): JSX.Element {
  // Saving the site compiles all of it again, which would hold up the first plan.
  useEffect(() => void firstAnswer().then(keepOffline), []);
  return (
    <div class="offline">
      <p>
        <span class="offline-state" data-state={offlineState.value} aria-live="polite">
          {sentences[offlineState.value]}
        </span>{' '}
        <a
          href="kiefer-weiss.html"
          download="kiefer-weiss.html"
          onClick={(event) => void saveFile(event)}
        >
          Download it as one file
        </a>{' '}
        for a USB stick.{' '}
        <strong aria-live="polite">{unreachable.value && 'That download needs a network. '}</strong>
        <a href="licences.txt">Licences</a>
      </p>
      <UpdatePrompt />
    </div>
  );
}

/** Says whether the page works with no network, and asks before it updates. */
export function OfflineStatus(): JSX.Element | null {
  if (import.meta.env.MODE === 'single') {
    return <p class="offline">This file is the whole calculator. It needs no network.</p>;
  }
  return import.meta.env.DEV ? null : <SiteStatus />;
}
