/** A field is declared once. Its type, check, link field, flag and control all derive from that. */

/** The version of the links and files in which something first appeared. */
export type Version = 1 | 2 | 3;

/** The user's names for things, with the defaults filled in. They are text, never markup. */
export interface Terms {
  /** One observation, and several. */
  unit: string;
  units: string;
  /** The outcome that counts 1, and the one that counts 0. */
  yes: string;
  no: string;
  groupA: string;
  groupB: string;
  /** The decisions for theta0, for theta1 and, with two sides, for theta2. */
  accept: string;
  reject: string;
  reject2: string;
  timeUnit: string;
  timeUnits: string;
}

/** A value of the wrong type: where in the field it is, such as `[2].weight`, and what is allowed. */
export interface Fault {
  path: string;
  allowed: string;
  value: unknown;
}

/** How a value is checked, and how it is read from and written as the text of a link or a flag. */
export interface Kind<Value> {
  /** The control that the form shows for it. */
  control: 'number' | 'whole' | 'theta' | 'choice' | 'list' | 'text';
  choices?: readonly string[];
  /** Checks the type of what a program passes. The engine checks the range. */
  fault(value: unknown): Fault | undefined;
  /** Throws FormatError. `theta` reads a value of θ in the model's own forms. */
  read(text: string, theta: (text: string) => number): Value;
  write(value: Value): string;
}

export interface Description {
  /** Its name within a message: "the number of trials". */
  noun: string;
  /** For `--help`: the name of its value, and what it does. */
  flag: [placeholder: string, help: string];
  /** By default 1, or for a model's own field the version of that model. */
  since?: Version;
  /** Its label, symbol and hint in the form. */
  label?(terms: Terms): string;
  symbol?: string;
  hint?: string;
  /** The setting in a few words, or '' for a value that is the default spelled out. */
  mention?(text: string, terms: Terms): string;
  /** In practice it is an estimate, so the answer says what an error in it would do. */
  estimated?: true;
}

export interface Field<Value = unknown> extends Kind<Value>, Description {
  /** It may be left out, and then means `byDefault`. */
  optional?: true;
  byDefault?: Value;
}

export type Fields = Record<string, Field>;

type ValueOf<Each> = Each extends Field<infer Value> ? Value : never;

/** The object that a table of fields describes. */
export type Values<Table> = {
  [Name in keyof Table as Table[Name] extends { optional: true } ? never : Name]: ValueOf<
    Table[Name]
  >;
} & {
  [Name in keyof Table as Table[Name] extends { optional: true } ? Name : never]?: ValueOf<
    Table[Name]
  >;
};
