import { useEffect, useState } from 'preact/hooks';

/** The value as of the last frame that was painted; undefined before the first. */
export function useAfterPaint<T>(value: T): T | undefined {
  const [painted, setPainted] = useState<T | undefined>(undefined);
  useEffect(() => setPainted(value), [value]);
  return painted;
}
