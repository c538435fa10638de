/** What `web/models/NAME/page.ts` gives the page: the questions that it answers, and its own parts. */
import type { FunctionComponent } from 'preact';
import type { Names, Question } from '../formats/question.ts';
import type { Hypotheses } from '../solver/index.ts';
import type { Words } from '../words/words.ts';
import type { Answer } from '../page/worker/solve.ts';
import type { Call } from '../page/worker/use-solver.ts';
import type { Method, Plan } from '../solver/types.ts';

/** The questions on the front door. */
export type Topic = 'rate' | 'compare' | 'mean' | 'life' | 'lot' | 'improve';

/** A question as a link would write it, without its family, and the words that go with it. */
export interface Start {
  question: Partial<Question>;
  names?: Partial<Names>;
}

/** It sets no cap but one that its story tells of, since a cap may refuse the visitor's first edit. */
export interface Example extends Start {
  title: string;
  /** The story in a line. */
  about: string;
}

/** One way to put a model to work. The page keeps the visitor's question for each. */
export interface Use {
  topic: Topic;
  /** Its answer to "What do you record?", in about 35 characters. */
  records: string;
  /** Its place within the topic, lowest first. The topic opens on the first. */
  rank: number;
  start: Start;
  examples?: Example[];
  /** What follows "if" before the box of θ, in place of the model's. */
  asked?: string;
  /** The trade's names for the inputs, such as AQL. They stand beside the labels. */
  terms?: Partial<Record<'theta0' | 'theta1' | 'alpha' | 'beta', string>>;
  /** The model's fields that this use has no need of. */
  without?: string[];
  /** A second direction would make no sense. */
  oneSided?: true;
  /** Its own labels for the model's fields. */
  labels?: Record<string, string>;
  /** The forms of θ on offer, if not all of the model's. */
  forms?: string[];
  /** Whether a link is of this use. Any other link is of the model's first use without a test. */
  fits?(question: Question, names: Names): boolean;
}

/** What a run costs, in one unit. */
export interface Price {
  /** As it follows a number: "visitors", "days", "hours by the clock". */
  units: string;
  /** At the θ that the plan was made for, or else at worst. */
  average: number;
  /** What that figure is: "on average, at worst". */
  measure: string;
  /** For the fixed test with the same risks. */
  fixed?: number;
  /** What `fixed` is for, if not "a fixed test". */
  rival?: string;
  /** The most that a run can take. */
  longest?: number;
  /** The figures are only lower bounds. */
  atLeast?: boolean;
}

export interface Context {
  answer: Answer;
  words: Words;
  names: Names;
}

/** A limit as the visitor thinks of it, such as a mean, a difference or a time by the clock. */
export interface Scale {
  /** Completes "In small type: …". */
  name: string;
  write(limit: number, n: number): string;
}

/** A plan as it is carried out by hand, with its limits on the figure that is written down. */
export interface Paper {
  plan: Plan;
  /** That figure: "total", "t" or "k". */
  figure: string;
  /** How to work it out, in whole sentences. */
  how: string;
}

export interface PageFacet {
  uses: Use[];
  /** What follows "if" before the box of θ, where "the true … is" would not read well. */
  asked?(words: Words): string;
  /** The cost in each unit, the one that the visitor pays in first. `own` is in the plan's unit. */
  prices?(context: Context, own: Price, call: Call): Price[] | Promise<Price[]>;
  /** What is wrong with a circumstance beside these hypotheses, by the circumstance's name. */
  conflicts?(hypotheses: Hypotheses, names: Names): Partial<Record<keyof Names, string>>;
  /** Sentences on what the answer means in the visitor's circumstances. */
  notes?(context: Context, call: Call): string[] | Promise<string[]>;
  scale?(context: Context): Scale | undefined;
  paper?(context: Context): Paper | undefined;
  /** The trade's names for the standard tests, in Compare. */
  tests?: Partial<Record<Method, string>>;
  /** Advice that stands right under the answer's figures. */
  Advice?: FunctionComponent<Context>;
  /** Further tables and charts in the Plan view. */
  Panels?: FunctionComponent<Context>;
}

/** The same cost in another unit, of which `factor` make one of its own. */
export function converted(price: Price, factor: number, units: string): Price {
  const [fixed, longest] = [price.fixed, price.longest].map((amount) => amount && amount * factor);
  return { ...price, units, average: price.average * factor, fixed, longest };
}
