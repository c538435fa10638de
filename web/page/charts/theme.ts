import { signal, type Signal } from '@preact/signals';
import type { Colour } from './spec.ts';

export interface Theme {
  colour(name: Colour | 'paper' | 'rule', opacity?: number): string;
  font: { family: string; size: number };
  /** Lines and dots grow with the type, so that they can be seen across a room. */
  scale: number;
  /** The screen is a phone's. */
  narrow: boolean;
}

const phone = matchMedia('screen and (max-width: 36rem)');

/** Counts changes of the scheme, the screen and the root's class, after which charts redraw. */
export const restyled: Signal<number> = signal(0);
const restyle = (): void => void restyled.value++;
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', restyle);
phone.addEventListener('change', restyle);
new MutationObserver(restyle).observe(document.documentElement, { attributeFilter: ['class'] });

/** The colours, all six-digit hex in the style sheet, and the type in force at an element. */
export function themeAt(element: Element): Theme {
  const style = getComputedStyle(element);
  const known = new Map<string, string>();
  return {
    colour(name, opacity = 1): string {
      if (!known.has(name)) known.set(name, style.getPropertyValue(`--${name}`).trim());
      const hex = known.get(name) ?? '';
      // The minifier shortens #ffffff to #fff.
      const long = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex;
      const alpha = Math.round(opacity * 255).toString(16);
      return long + alpha.padStart(2, '0');
    },
    narrow: phone.matches,
    scale: Math.max(1, parseFloat(style.fontSize) / 16),
    font: {
      family: style.getPropertyValue('--sans'),
      size: Math.round(0.8 * parseFloat(style.fontSize)),
    },
  };
}
