import { useEffect, useState } from 'preact/hooks';

/** Follows a value once it has held still, so that a passing state is not acted on. */
export function useSteady<T>(value: T, delayMs: number, initial: T): T {
  const [steady, setSteady] = useState(initial);
  useEffect(() => {
    const timer = setTimeout(() => setSteady(value), delayMs);
    return (): void => clearTimeout(timer);
  }, [value]);
  return steady;
}
