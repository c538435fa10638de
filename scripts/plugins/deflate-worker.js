// Stores the inlined workers deflated. The solver's alone would pass the single file's limit.
import { deflateRawSync } from 'node:zlib';

/** Emscripten embeds the WebAssembly in base64, which deflates far worse than its bytes do. */
const embeddedWasm = /(AGFzbQ[\w+/]{1000,}={0,2})/;

/**
 * @param {Buffer} bytes
 * @returns {string} An expression whose value is the bytes.
 */
function packed(bytes) {
  const base64 = deflateRawSync(bytes, { level: 9 }).toString('base64');
  return `inflateSync(strToU8(atob('${base64}'), true))`;
}

/**
 * @param {string} text
 * @returns {string} An expression whose value is the text.
 */
function packedText(text) {
  const parts = text
    .split(embeddedWasm)
    .map((part, i) =>
      i % 2 === 0
        ? `strFromU8(${packed(Buffer.from(part))})`
        : `btoa(strFromU8(${packed(Buffer.from(part, 'base64'))}, true))`,
    );
  return parts.join(' + ');
}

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
        const imports = "import { inflateSync, strFromU8, strToU8 } from 'fflate';\n";
        const unpacked = packedText(JSON.parse(source));
        return { code: imports + code.replace(source, () => unpacked), map: null };
      },
    },
  };
}
