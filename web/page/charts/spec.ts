import type { Point } from '../model/outline.ts';

/** A colour by its role. Each is a custom property of the same name in the style sheet. */
export type Colour =
  'ink' | 'muted' | 'accept' | 'reject' | 'kiefer-weiss' | 'sprt' | 'two-sprt' | 'fixed' | 'own';

export type { Point };

export interface Series {
  /** A series with a label appears in the legend and in tooltips. */
  label?: string;
  colour: Colour;
  /** In increasing x. */
  points: Point[];
  /** By default 'line'. 'bars' is a filled histogram; 'steps' is its outline; 'marked' has dots. */
  shape?: 'line' | 'steps' | 'bars' | 'dots' | 'crosses' | 'marked';
  /** Tints everything on one side of the line, or back to the series before it. */
  fill?: 'below' | 'above' | 'previous';
  /** By default the colour's own dashes, which tell the tests apart in black and white. */
  dash?: number[];
  width?: number;
  opacity?: number;
}

export interface Axis {
  title: string;
  min?: number;
  max?: number;
  log?: boolean;
  /** Ticks only at whole numbers. */
  whole?: boolean;
  /** Shows fractions as percentages. */
  percent?: boolean;
  /** Writes a value in place of the plain number. */
  format?: (value: number) => string;
}

/** A thin rule across the chart, at x or at y. */
export interface Mark {
  x?: number;
  y?: number;
  label?: string;
  colour?: Colour;
  /** Where along the rule its label stands; by default 'end', the top or the right. */
  at?: 'start' | 'center' | 'end';
}

/** Words set inside the plot: in a corner, or beside a point. */
export interface Label {
  text: string;
  colour: Colour;
  /** With `at`, the corner of the label that lies there, or its centre. */
  corner: 'top-left' | 'bottom-right' | 'bottom-left' | 'centre';
  at?: Point;
  /** Without `at`, where it lies along the top or the bottom, if not in the chart's corner. */
  x?: number;
  /** With `at`, it is tilted along the line to this point. */
  toward?: Point;
}

/** What a chart shows, free of any theme or size. */
export interface ChartSpec {
  x: Axis;
  y: Axis;
  series: Series[];
  marks?: Mark[];
  labels?: Label[];
  /** Moves the labels into a key above the plot, where they would hide what they name. */
  keyed?: 'always' | 'if-narrow';
  /** By default there is a legend for two or more labelled series, and tooltips for one or more. */
  legend?: boolean;
  tooltips?: boolean;
}

export interface ChartEvents {
  /** The pointer moved to, or tapped, this x. */
  onPoint?: (x: number) => void;
  /** A click or tap at this x. */
  onPick?: (x: number) => void;
  /** Lets the visitor drag, pinch and Ctrl-scroll along x within these limits. */
  zoom?: { min: number; max: number; minRange: number; onRange(min: number, max: number): void };
}
