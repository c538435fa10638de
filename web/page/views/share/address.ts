import { signal } from '@preact/signals';
import { writeLink } from '../../../formats/link.ts';
import type { Scenario } from '../../../formats/question.ts';

/** Whether the page's own address means nothing on another device. */
export const runsLocally: boolean =
  location.protocol === 'file:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(location.hostname);

/** Where others can reach the calculator, as typed. Only a page that runs locally needs it. */
export const publicAddress = signal<string>(
  runsLocally ? (import.meta.env.VITE_SITE_URL ?? '') : '',
);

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

export function linkTo(scenario: Scenario): string {
  return (validPublicAddress() ?? location.href.replace(/#.*/s, '')) + writeLink(scenario);
}
