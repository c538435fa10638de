// On the site each inlined worker becomes a file, so that the page need not parse it before it starts.

const prefix = '\0separate-worker:';

/** After this long the page has drawn its first plan. */
const copyAfterMs = 1500;

/**
 * Later threads start from a copy in memory. They then work, as inlined ones do, after the network
 * has gone or an update has removed the file.
 * @param {string} file
 * @returns {string}
 */
function starter(file) {
  return `import url from ${JSON.stringify(`${file}?worker&url`)};
let address = url;
async function keepCopy() {
  const response = await fetch(url);
  if (response.ok) address = URL.createObjectURL(await response.blob());
}
setTimeout(() => keepCopy().catch(() => undefined), ${copyAfterMs});
export default function start() {
  return new Worker(address);
}`;
}

/** @returns {import('vite').Plugin} */
export function separateWorkers() {
  return {
    name: 'separate-workers',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: /\?worker&inline$/ },
      async handler(id, importer) {
        const found = await this.resolve(id.replace(/\?.*/, ''), importer);
        return found && prefix + found.id;
      },
    },
    load: (id) => (id.startsWith(prefix) ? starter(id.slice(prefix.length)) : undefined),
  };
}
