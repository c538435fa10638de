import { useLayoutEffect, useState } from 'preact/hooks';

/** The value as of the last frame that was painted; undefined before the first. */
export function useAfterPaint<T>(value: T): T | undefined {
  const [painted, setPainted] = useState<T | undefined>(undefined);
  // useEffect would not do: it stops waiting for a frame that is slow to come.
  useLayoutEffect(() => {
    const frame = requestAnimationFrame(() => setTimeout(() => setPainted(value)));
    return (): void => cancelAnimationFrame(frame);
  }, [value]);
  return painted;
}
