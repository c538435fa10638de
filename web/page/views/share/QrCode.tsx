import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { encode } from 'uqr';

/** The bytes that the largest QR code holds. A link is ASCII, so these are characters. */
export const QR_CAPACITY = 2953;

/** One horizontal stroke for each run of dark modules. */
function strokes(rows: boolean[][]): string {
  return rows
    .flatMap((row, y) => {
      const runs = row.map(Number).join('').matchAll(/1+/g);
      return [...runs].map((run) => `M${run.index} ${y + 0.5}h${run[0].length}`);
    })
    .join('');
}

/** Black on white in any scheme. `--modules` lets a style sheet size it by its density. */
export function QrCode({ link }: { link: string }): VNode {
  const [size, path] = useMemo(() => {
    const code = encode(link, { ecc: 'L', boostEcc: true, border: 4 });
    return [code.size, strokes(code.data)] as const;
  }, [link]);
  return (
    <svg
      class="qr-code"
      role="img"
      aria-label="QR code of the link"
      viewBox={`0 0 ${size} ${size}`}
      shape-rendering="crispEdges"
      style={{ '--modules': size }}
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={path} stroke="#000" />
    </svg>
  );
}
