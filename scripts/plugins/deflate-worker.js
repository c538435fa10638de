// Stores the inlined workers deflated. The solver's alone would pass the single file's limit.
import { deflateRawSync } from 'node:zlib';

/** Emscripten embeds the WebAssembly in base64, which deflates far worse than its bytes do. */
const embeddedWasm = /(AGFzbQ[\w+/]{1000,}={0,2})/;

/** Base 85 is 6% shorter than base64. Its digits run from ( to ~, without < and the backslash. */
const digits = Array.from({ length: 87 }, (_, i) => String.fromCharCode(40 + i)).filter(
  (digit) => !'<\\'.includes(digit),
);

/**
 * Four bytes to five digits. Inflating ignores the padding.
 * @param {Buffer} bytes
 * @returns {string}
 */
function toBase85(bytes) {
  const padded = Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));
  let text = '';
  for (let at = 0; at < padded.length; at += 4) {
    const word = padded.readUInt32BE(at);
    for (let place = 4; place >= 0; place--) text += digits[Math.floor(word / 85 ** place) % 85];
  }
  return text;
}

/**
 * It runs in the page, which gets its source.
 * @param {string} text
 * @returns {Uint8Array}
 */
function fromBase85(text) {
  const words = new DataView(new ArrayBuffer((text.length / 5) * 4));
  for (let at = 0; at < text.length; at += 5) {
    let word = 0;
    for (let i = at; i < at + 5; i++) {
      const code = text.charCodeAt(i);
      word = 85 * word + code - (code > 92 ? 42 : code > 60 ? 41 : 40);
    }
    words.setUint32((at / 5) * 4, word);
  }
  return new Uint8Array(words.buffer);
}

/**
 * @param {Buffer} bytes
 * @returns {string} An expression whose value is the bytes.
 */
function packed(bytes) {
  return `inflateSync(fromBase85('${toBase85(deflateRawSync(bytes, { level: 9 }))}'))`;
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
        const imports = `import { inflateSync, strFromU8 } from 'fflate';\n${String(fromBase85)}\n`;
        const unpacked = packedText(JSON.parse(source));
        return { code: imports + code.replace(source, () => unpacked), map: null };
      },
    },
  };
}
