import { afterEach, expect, test, vi } from 'vitest';
import { loadSolver } from '../../../web/solver/index.ts';

afterEach(() => vi.restoreAllMocks());

/** Makes the engine run one SIMD instruction in place of another, as a faulty browser might. */
function miscompile(from, to) {
  const instantiate = WebAssembly.instantiate;
  const [wanted, swapped] = [from, to].map((opcode) => Buffer.from([0xfd, opcode, 0x01]));
  vi.spyOn(WebAssembly, 'instantiate').mockImplementation((binary, imports) => {
    const bytes = Buffer.from(new Uint8Array(binary));
    for (let at = bytes.indexOf(wanted); at >= 0; at = bytes.indexOf(wanted, at + 1)) {
      swapped.copy(bytes, at);
    }
    return instantiate(bytes, imports);
  });
}

const [add, subtract, multiply, minimum] = [0xf0, 0xf1, 0xf2, 0xf4];

test.each([
  ['adds', add, subtract],
  ['multiplies', multiply, minimum],
])('a solver that %s pairs of numbers wrongly is refused', async (_, from, to) => {
  miscompile(from, to);
  await expect(loadSolver()).rejects.toMatchObject({
    name: 'SelfCheckError',
    message: expect.stringMatching(/wrong answer.*update the device/),
  });
});

test('the same engine with its own instructions is accepted', async () => {
  miscompile(add, add);
  await expect(loadSolver()).resolves.toHaveProperty('design');
  expect(WebAssembly.instantiate).toHaveBeenCalledOnce();
});
