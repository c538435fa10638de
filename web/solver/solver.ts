import { packEntries, packObservations } from './entries.ts';
import {
  checkAim,
  checkAnalyses,
  checkChoice,
  checkDesignRequest,
  checkHypotheses,
  checkList,
  checkModel,
  checkNumber,
  checkNumbers,
  checkPlan,
  checkRequest,
  earlyStops,
  fits,
  methods,
} from './shapes.ts';
import type { AnyEntry, Design, DesignRequest, EarlyStop, Plan, Solver } from './types.ts';
import {
  type Engine,
  packAim,
  packAnalysis,
  packEarlyStop,
  packPlan,
  packRequest,
  unpackDesign,
  unwrap,
  type WireDesign,
  type WireEntries,
} from './wire.ts';

function checked(plan: Plan): ReturnType<typeof packPlan> {
  checkPlan(plan);
  return packPlan(plan);
}

function packRun({ model }: Plan, entries: AnyEntry[], earlyStop?: EarlyStop): WireEntries {
  const packed = packEntries(model, entries);
  checkChoice('earlyStop', earlyStop, earlyStops);
  return { ...packed, earlyStop: packEarlyStop(earlyStop) };
}

function design(
  engine: Engine,
  request: DesignRequest,
  onProgress?: (fraction: number) => void,
  onDraft?: (draft: Design) => void,
): Design {
  checkDesignRequest(request);
  // What a callback throws must not unwind through the engine.
  let thrown: unknown;
  const guarded =
    <T>(callback?: (value: T) => void) =>
    (value: T): boolean => {
      try {
        callback?.(value);
        return true;
      } catch (error) {
        thrown = error;
        return false;
      }
    };
  const draft =
    onDraft &&
    guarded((wire: WireDesign) => {
      onDraft(unpackDesign(request.model, wire));
    });
  const method = methods.indexOf(request.method ?? 'kiefer-weiss');
  const errors = fits.indexOf(request.errors ?? 'at-most');
  const wire = unwrap(
    engine.design(
      { ...packRequest(request), method, errors },
      { progress: guarded(onProgress), draft },
    ),
  );
  if (wire === undefined) throw thrown;
  onProgress?.(1);
  return unpackDesign(request.model, wire);
}

/** The typed, checked face of an engine. */
export function createSolver(engine: Engine): Solver {
  return {
    design: (request, onProgress, onDraft) => design(engine, request, onProgress, onDraft),

    fromMultipliers(request) {
      checkRequest(request, ['lambda0', 'lambda1']);
      const wire = unwrap(engine.fromMultipliers(packRequest(request), null));
      return unpackDesign(request.model, wire);
    },

    fromThresholds(request) {
      checkRequest(request, ['logA', 'logB']);
      const wire = unwrap(engine.fromThresholds(packRequest(request), null));
      return unpackDesign(request.model, wire);
    },

    improve(plan, options = {}) {
      const packed = checked(plan);
      checkNumbers('options', options, [], ['looks', 'groupSize', 'minSamples', 'theta']);
      if (options.maxSamples !== null) checkNumbers('options', options, [], ['maxSamples']);
      return unpackDesign(plan.model, unwrap(engine.improve(packed, options)));
    },

    assess(plan, aim) {
      const packed = checked(plan);
      // As the callback of a list's map, it gets an index here.
      const given = typeof aim === 'number' ? undefined : aim;
      if (given !== undefined) checkAim('aim', given);
      return unpackDesign(plan.model, unwrap(engine.assess(packed, given && packAim(given))));
    },

    evaluate(plan, theta, from) {
      const packed = checked(plan);
      checkNumber('theta', theta);
      if (from !== undefined) checkNumbers('from', from, ['n', 'sum']);
      return unwrap(engine.evaluate(packed, { theta, from }));
    },

    curves(plan, thetas) {
      const packed = checked(plan);
      checkList('thetas', thetas);
      const found = unwrap(engine.curves(packed, thetas));
      const sides = plan.theta2 === undefined ? {} : { rejectLow: [], rejectHigh: [] };
      return { accept: [], reject: [], undecided: [], asn: [], ...sides, ...found };
    },

    profile(plan, theta) {
      const packed = checked(plan);
      checkNumber('theta', theta);
      return unwrap(engine.profile(packed, theta));
    },

    nominal: (plan) => unwrap(engine.nominal(checked(plan), null)),

    inspection(plan, thetas) {
      const packed = checked(plan);
      checkList('thetas', thetas);
      return { aoq: [], ati: [], ...unwrap(engine.inspection(packed, thetas)) };
    },

    subjects(plan, baseline, thetas) {
      const packed = checked(plan);
      checkNumber('baseline', baseline);
      checkList('thetas', thetas);
      return unwrap(engine.subjects(packed, { baseline, thetas }));
    },

    peeking(request) {
      checkHypotheses('request', request);
      checkNumbers('request', request, ['alpha', 'count']);
      return unwrap(engine.peeking(request, null));
    },

    simulate(plan, request) {
      const packed = checked(plan);
      checkNumbers('request', request, ['theta', 'runs', 'seed'], ['first', 'paths']);
      const { theta, runs, seed, first = 0, paths = 0 } = request;
      return unwrap(engine.simulate(packed, { theta, runs, seed, first, paths }));
    },

    decide(plan, observations, sinceLast = 0) {
      const packed = checked(plan);
      const values = packObservations(plan.model, observations);
      checkNumber('sinceLast', sinceLast);
      return unwrap(engine.decide(packed, { observations: values, sinceLast }));
    },

    judge: (plan, entries, earlyStop) =>
      unwrap(engine.judge(checked(plan), packRun(plan, entries, earlyStop))),

    finish(plan, entries, options = {}) {
      const packed = checked(plan);
      checkNumbers('options', options, [], ['alpha']);
      const run = { ...packRun(plan, entries, options.earlyStop), alpha: options.alpha };
      const { ended, ...verdict } = unwrap(engine.finish(packed, run));
      return ended ? { ...verdict, ended: unpackDesign(plan.model, ended) } : verdict;
    },

    outlook(plan, from) {
      const packed = checked(plan);
      checkNumbers('from', from, ['n', 'sum']);
      return unwrap(engine.outlook(packed, from));
    },

    misfit(model, observations) {
      checkModel(model);
      checkList('observations', observations);
      return unwrap(engine.misfit(model, observations));
    },

    infer(plan, stop, level = 0.95) {
      const packed = checked(plan);
      checkNumbers('stop', stop, ['n', 'sum']);
      checkNumber('level', level);
      return unwrap(engine.infer(packed, { n: stop.n, sum: stop.sum, level }));
    },

    inferLate(plan, stop, level = 0.95) {
      const packed = checked(plan);
      checkNumbers('stop', stop, ['n', 'sum', 'after']);
      checkNumber('level', level);
      const { n, sum, after } = stop;
      return unwrap(engine.inferLate(packed, { n, sum, after, level }));
    },

    monitor(plan, analyses, options) {
      const packed = checked(plan);
      checkAnalyses(analyses);
      return unwrap(
        engine.monitor(packed, {
          analyses: analyses.map(packAnalysis),
          brief: options?.brief === true,
        }),
      );
    },

    inferAnalyses(plan, analyses, level = 0.95) {
      const packed = checked(plan);
      checkAnalyses(analyses);
      checkNumber('level', level);
      return unwrap(engine.inferAnalyses(packed, { analyses: analyses.map(packAnalysis), level }));
    },

    exactRisks(plan, baselines) {
      const packed = checked(plan);
      checkList('baselines', baselines);
      return { alpha: [], beta: [], ...unwrap(engine.exactRisks(packed, baselines)) };
    },

    calendar(plan, request) {
      const packed = checked(plan);
      checkNumbers('request', request, ['median', 'accrual', 'followUp'], ['dropout']);
      return unwrap(engine.calendar(packed, request));
    },
  };
}
