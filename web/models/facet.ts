/**
 * A facet is what one part of the program asks of a model, in a file of the same name in each
 * model's folder. That part alone loads the files, so the command line never loads a page's code.
 *
 * `files` is the result of an eager `import.meta.glob`.
 * A file's default export holds the members that differ from `usual`, and a model that differs in
 * nothing needs no file. The files are read at the first call, so they may import the code that asks.
 */
export function facet<Facet extends object>(
  files: Record<string, unknown>,
  usual?: Partial<Facet>,
): (model: { family: string }) => Facet {
  const known = new Map<string, Facet>();
  return ({ family }) => {
    let found = known.get(family);
    if (!found) {
      const file = Object.entries(files).find(([path]) => path.split('/').at(-2) === family)?.[1];
      found = { ...usual, ...(file as { default: Partial<Facet> } | undefined)?.default } as Facet;
      known.set(family, found);
    }
    return found;
  };
}
