import { wrap, type Remote } from 'comlink';
import { SolverError } from '../../solver/error.ts';
import type { Design, Solver } from '../../solver/index.ts';
import { patienceMs } from './latest.ts';
import type { Arguments, Bulletin, SolverMethod, WorkerApi } from './protocol.ts';
import SolverThread from './worker.ts?worker&inline';

interface CallOptions {
  signal?: AbortSignal;
  /** Called during a long `design`. */
  onProgress?: (fraction: number) => void;
  /** Called with the first good plan of a long `design`. */
  onDraft?: (draft: Design) => void;
}

/** The thread did not start, or the solver failed its check of known answers. */
export class StartError extends Error {
  readonly wrongAnswer: boolean;

  constructor(cause?: Error) {
    super(cause?.message ?? 'The solver could not be started.');
    this.wrongAnswer = cause?.name === 'SelfCheckError';
  }
}

interface Thread {
  worker: Worker;
  api: Remote<WorkerApi>;
  /** Settles once the solver is compiled. */
  loaded: Promise<void>;
}

/**
 * The solver on a thread of its own, started by the first call. Calls run one at a time, in order.
 * An aborted call rejects at once with the signal's reason. If it was already running it may finish
 * unheard, since a new thread costs more than a quick job; a long one ends the thread.
 */
export class SolverWorker {
  #thread: Thread | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  call<M extends SolverMethod>(
    method: M,
    args: Arguments<M>,
    options: CallOptions = {},
  ): Promise<ReturnType<Solver[M]>> {
    const { signal } = options;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => reject(signal?.reason as Error);
      signal?.addEventListener('abort', abort);
      this.#queue = this.#queue
        .then(() => this.#run(method, args, options))
        .then((value) => resolve(value as ReturnType<Solver[M]>), reject)
        .finally(() => signal?.removeEventListener('abort', abort));
    });
  }

  /** Starts the thread ahead of its first call. */
  warm(): void {
    this.#start();
  }

  /** Frees the thread once the calls made so far are over. A later call starts another. */
  dispose(): void {
    this.#queue = this.#queue.then(() => this.#stop());
  }

  #start(): Thread {
    if (this.#thread) return this.#thread;
    const worker = new SolverThread();
    const api = wrap<WorkerApi>(worker);
    const loaded = new Promise<void>((resolve, reject) => {
      worker.onerror = (): void => reject(new StartError());
      api.load().then(resolve, (error: Error) => reject(new StartError(error)));
    });
    // The next call reports a failure to load.
    loaded.catch(() => undefined);
    return (this.#thread = { worker, api, loaded });
  }

  #stop(): void {
    this.#thread?.worker.terminate();
    this.#thread = undefined;
  }

  async #run(method: SolverMethod, args: unknown[], options: CallOptions): Promise<unknown> {
    const { signal, onProgress, onDraft } = options;
    if (signal?.aborted) return undefined;
    const { worker, api, loaded } = this.#start();
    const over = new AbortController();
    try {
      await loaded;
      if (signal?.aborted) return undefined;
      worker.onmessage = ({ data }: MessageEvent<Bulletin>): void => {
        if (signal?.aborted) return;
        if (data.progress !== undefined) onProgress?.(data.progress);
        if (data.draft) onDraft?.(data.draft);
      };
      const reply = await Promise.race([api.run(method, args), abandoned(signal, over.signal)]);
      if ('value' in reply) return reply.value;
      const { code, message, field, maxSamples, ...details } = reply.refused;
      throw new SolverError(code, message, field, maxSamples, details);
    } catch (error) {
      if (!(error instanceof SolverError)) this.#stop();
      throw error;
    } finally {
      over.abort();
    }
  }
}

/** Rejects once the job is both aborted and old, unless it is over by then. */
function abandoned(signal: AbortSignal | undefined, over: AbortSignal): Promise<never> {
  const deadline = performance.now() + patienceMs;
  return new Promise((_, reject) => {
    const wait = (): void => {
      const timer = setTimeout(() => reject(signal?.reason as Error), deadline - performance.now());
      over.addEventListener('abort', () => clearTimeout(timer));
    };
    signal?.addEventListener('abort', wait, { signal: over });
  });
}
