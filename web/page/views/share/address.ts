import { signal } from '@preact/signals';
import { writeLink } from '../../../formats/link.ts';
import type { Scenario } from '../../../formats/question.ts';

/** Whether the page's own address means nothing on another device. */
export const runsLocally: boolean =
  location.protocol === 'file:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(location.hostname);

const storageKey = 'kiefer-weiss-public-address';

/** Browsers may refuse storage to a file, and then the address lasts until the page is closed. */
function remembered(text?: string): string | undefined {
  try {
    if (text !== undefined) localStorage.setItem(storageKey, text);
    return localStorage.getItem(storageKey) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Where others can reach the calculator, as typed. Only a page that runs locally needs it. */
export const publicAddress = signal<string>(
  runsLocally ? (remembered() ?? import.meta.env.VITE_SITE_URL ?? '') : '',
);

export function setPublicAddress(text: string): void {
  publicAddress.value = text;
  remembered(text);
}

/** The typed address without any fragment, if it is a web address. */
function validPublicAddress(): string | undefined {
  try {
    const { protocol, origin, pathname, search } = new URL(publicAddress.value.trim());
    return /^https?:$/.test(protocol) ? origin + pathname + search : undefined;
  } catch {
    return undefined;
  }
}

/** Whether links from here open on this computer alone. */
export function linksAreLocal(): boolean {
  return runsLocally && validPublicAddress() === undefined;
}

/** Whether links from here name a file on this computer's disk. A QR code of one is of no use. */
export function linksOpenAFile(): boolean {
  return location.protocol === 'file:' && linksAreLocal();
}

export function linkTo(scenario: Scenario): string {
  return (validPublicAddress() ?? location.href.replace(/#.*/s, '')) + writeLink(scenario);
}
