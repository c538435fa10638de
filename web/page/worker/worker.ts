import { expose } from 'comlink';
import { loadSolver, SolverError, type Design, type Solver } from '../../solver/index.ts';
import type { Bulletin, Reply, SolverMethod, WorkerApi } from './protocol.ts';

const progressIntervalMs = 50;
const loading: Promise<Solver> = loadSolver();
// A failure reaches the page through `load`, which may be called after it has happened.
loading.catch(() => undefined);

function progressReporter(): (fraction: number) => void {
  let last = performance.now();
  return (progress: number): void => {
    if (performance.now() - last < progressIntervalMs) return;
    last = performance.now();
    postMessage({ progress } satisfies Bulletin);
  };
}

function reportDraft(draft: Design): void {
  postMessage({ draft } satisfies Bulletin);
}

async function load(): Promise<void> {
  await loading;
}

async function run(method: SolverMethod, args: unknown[]): Promise<Reply> {
  const solver = await loading;
  try {
    const all = method === 'design' ? [...args, progressReporter(), reportDraft] : args;
    return { value: Reflect.apply(solver[method], solver, all) };
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    const { code, message, field, maxSamples, maxTime, groupSize, beta, theta1, refusal } = error;
    return {
      refused: { code, message, field, maxSamples, maxTime, groupSize, beta, theta1, refusal },
    };
  }
}

expose({ load, run } satisfies WorkerApi);
