// Stores the inlined workers deflated. The solver's is half of the single file otherwise.
import { deflateRawSync } from 'node:zlib';

/** @returns {import('vite').Plugin} */
export function deflateWorker() {
  return {
    name: 'deflate-worker',
    // The string is JSON only until Vite's own transform has printed it again.
    enforce: 'pre',
    transform: {
      filter: { id: /\?worker&inline$/ },
      handler(code) {
        const source = /const jsContent = ("[^\n]*");$/m.exec(code)?.[1];
        if (!source) this.error('Vite no longer inlines a worker as `const jsContent = "…";`.');
        const packed = deflateRawSync(JSON.parse(source), { level: 9 }).toString('base64');
        const unpacked = `strFromU8(inflateSync(strToU8(atob('${packed}'), true)))`;
        const imports = "import { inflateSync, strFromU8, strToU8 } from 'fflate';\n";
        return { code: imports + code.replace(source, () => unpacked), map: null };
      },
    },
  };
}
