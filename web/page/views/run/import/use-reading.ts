import { wrap, type Remote } from 'comlink';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { ReaderApi, Request, Summary } from './reader-thread.ts';
import ReaderThread from './reader-thread.ts?worker&inline';

export type Input = string | Uint8Array;

interface Thread {
  worker: Worker;
  api: Remote<ReaderApi>;
  /** What it has opened already. */
  input?: Input;
}

export interface ReadingState {
  /** While it is busy, this is the reading of an earlier request. */
  summary?: Summary;
  busy: boolean;
  progress?: number;
}

const FAILED: Summary = {
  ...{ rows: [], sheets: [], words: {}, doubts: [] },
  error: {
    message: 'This browser could not read the data. They may be too large for it.',
    remedies: [],
  },
};

function start(): Thread {
  const worker = new ReaderThread();
  return { worker, api: wrap<ReaderApi>(worker) };
}

/** Reads the input again whenever it or the request changes. A reading that is overtaken is ended. */
export function useReading(input: Input, request: Request): ReadingState {
  const thread = useRef<Thread | undefined>(undefined);
  const [done, setDone] = useState<{ input: Input; request: Request; summary: Summary }>();
  const [progress, setProgress] = useState<number | undefined>(undefined);

  function stop(): void {
    thread.current?.worker.terminate();
    thread.current = undefined;
  }
  useEffect(() => stop, []);
  useEffect(() => {
    const { worker, api, input: known } = (thread.current ??= start());
    let running = true;
    const finish = (summary: Summary): void => {
      if (running) setDone({ input, request, summary });
      running = false;
      if (summary === FAILED) stop();
    };
    setProgress(undefined);
    worker.onmessage = ({ data }: MessageEvent<{ progress?: number }>): void => {
      if (data.progress !== undefined) setProgress(data.progress);
    };
    worker.onerror = (): void => finish(FAILED);
    thread.current.input = input;
    api.read(request, known === input ? undefined : input).then(finish, () => finish(FAILED));
    return (): void => {
      if (running) stop();
      running = false;
    };
  }, [input, request]);
  const busy = done?.input !== input || done.request !== request;
  return { summary: done?.summary, busy, progress };
}
