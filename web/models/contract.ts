/**
 * The core of a model, which `web/models/NAME/model.ts` exports. Everything reads it: the package,
 * links, the command line and the page. So it imports none of them, and it names neither `Model` nor
 * `Plan`, which derive from it. `Own` is the model as a request holds it: its parameters' values.
 */
import type { Fields, Terms, Values, Version } from './field.ts';

/** One way of writing θ, such as 0.05, 5% or "25 items". */
export interface Form<Own = object> {
  /** Text that `Theta.read` takes for this θ. `digits` writes the number in it, and may round. */
  write(theta: number, digits: (value: number) => string, model: Own): string;
  /** Its number is whole at every value that θ can take, so it is never rounded. */
  whole?: true;
  /** Words that stand for a special value in a sentence: "no change". */
  say?(theta: number): string | undefined;
  /** What θ is called when it is written so, in place of `Theta.noun`. */
  noun?: string;
  /** A clause for a written value, in place of "when the mean is 0.5" or, `again`, "when it is 0.5". */
  when?(value: string, again: boolean): string;
}

/** The parameter that is tested. */
export interface Theta<Own = object> {
  /** What it is, as it starts a label, and as it stands in "when the … is". */
  label: string;
  noun: string;
  domain: 'probability' | 'from-zero' | 'positive' | 'real';
  /** The ends of the domain at which a hypothesis may stand. They need version 2. */
  ends?: number[];
  /** The forms in which it can be typed, by name. An empty box takes the first. */
  forms: Record<string, Form<Own>>;
  /** Reads any of its forms. Throws FormatError; the engine checks the range. */
  read(text: string, model: Own): { value: number; form: string };
  /** If θ can only be a multiple of 1 ÷ this, the solver rounds the hypotheses to such values. */
  denominator?(model: Own): number;
}

export interface Observation<Own = object> {
  values: 'yes-no' | 'count' | 'measurement' | 'lifetime';
  /** One is a value from each of two groups. */
  groups?: 2;
  /** One is 1 for an event in group B, and 0 for one in A. */
  namesGroup?: true;
  /** The most that one can be, if there is a limit. */
  largest?(model: Own): number;
  /** How many there are to draw, if there is a limit. */
  population?(model: Own): number;
  /** Its mean, if that is not θ, and its variance at a mean. */
  mean?(model: Own, theta: number): number;
  variance?(model: Own, mean: number): number;
  /** On continuous data, the standard deviation of one. */
  spread?(model: Own, theta: number): number;
}

/** What a plan's limits are on. */
export interface Statistic {
  /** As it follows "the": "total", "t statistic". */
  noun: string;
  /** The title of its axis: "Running total". */
  title(terms: Terms): string;
  /** As it follows "Keep": "a running total of the counts". */
  kept(terms: Terms): string;
  /** It takes whole values only. */
  whole: boolean;
  /** It can be negative, and can fall. */
  signed: boolean;
  /** The first n at which it has a value, if that is not 0. */
  from?: number;
  /** It is the sum of the observations: it starts at 0, drifts with n, and can be entered in batches. */
  sum: boolean;
}

/** What the length of a run is measured in. Every average and bound is in these units. */
export interface Cost {
  units(terms: Terms): [one: string, many: string];
  /** The option that caps it, which is also the figure of a `Design` that holds its largest value. */
  cap: 'maxSamples' | 'maxTime';
  /** A run can stop only at a look, and not between two observations. */
  atLooks: boolean;
}

export interface Wording {
  /** The model's name in plain words, with the statistician's in brackets. */
  label: string;
  /** The name of one observation, unless the user gives another. */
  unit: string;
  /** The names that the user can give, beside the title, the unit and the decisions. */
  names: ('yes' | 'no' | 'groupA' | 'groupB' | 'timeUnit')[];
  /** The unit in which the page speaks of its times, unless the user gives another. */
  timeUnit?: string;
  /** What is counted, and what is assumed, each in whole sentences. */
  counted(terms: Terms): string;
  assumes(terms: Terms): string;
}

export interface Core<
  Name extends string = string,
  Parameters = Fields,
  Options = Fields,
  Circumstances = Fields,
  Own = object,
> {
  /** Its `family` in a request, a link and the engine, and the name of its folder. */
  family: Name;
  version: Version;
  /** The fields of `request.model`. Each plan carries them, whether or not the engine reads them. */
  parameters?: Parameters;
  /** The options of a request that only some models take. */
  options?: Options;
  /** Numbers that do not change the plan, but turn its figures into the user's own terms. */
  circumstances?: Circumstances;
  /** The solver has no two-sided test for it. */
  oneSided?: true;
  /** A run is a list of analyses, each of all the data so far, which `Solver.monitor` judges. */
  monitored?: true;
  /** `Solver.nominal` gives its limits as z values. */
  nominal?: true;
  theta: Theta<Own>;
  observation: Observation<Own>;
  statistic: Statistic;
  cost: Cost;
  words: Wording;
}

/** Infers the types of a model's fields, so that `Model` and `Options` can derive from them. */
export function defineModel<
  const Name extends string,
  Parameters = object,
  Options = object,
  Circumstances = object,
>(
  core: Core<Name, Parameters, Options, Circumstances, NoInfer<Values<Parameters>>>,
): Core<Name, Parameters, Options, Circumstances> {
  return core as Core<Name, Parameters, Options, Circumstances>;
}
