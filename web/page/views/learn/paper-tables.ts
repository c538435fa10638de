import type { Hypotheses } from '../../../solver/index.ts';

/** One column of a table, with the digits that the paper prints. */
export interface PaperFigures {
  lambda0: number;
  lambda1: number;
  theta: number;
  /** The most observations that the Kiefer-Weiss test takes. */
  H: number;
  asn: number;
  asn0: number;
  asn1: number;
  q99: number;
  /** The worst-case ASN less the ASN at theta. */
  delta: number;
  /** The thresholds of the SPRT, in the base that sprtLogBase names. */
  logA: number;
  logB: number;
  sprtAsn: number;
  sprtAsn0: number;
  sprtAsn1: number;
  sprtQ99: number;
  /** The size of the randomised fixed test, interpolated between two whole sizes. */
  fss: number;
  /** Efficiencies: fss over asn, asn0, asn1 and q99. */
  R: number;
  R0: number;
  R1: number;
  QR: number;
  sprtR: number;
  sprtR0: number;
  sprtR1: number;
  sprtQR: number;
}

export interface PaperDesign extends Hypotheses {
  table: 1 | 2 | 3 | 4;
  alpha: number;
  beta: number;
  /** The paper writes "log" throughout, but uses base 10 for Poisson and geometric data. */
  sprtLogBase: '10' | 'e';
  printed: PaperFigures;
}

/**
 * The 24 designs of Tables 1 to 4 in A. Novikov and F. Farkhshatov, "Design and performance
 * evaluation in Kiefer-Weiss problems when sampling from discrete exponential families",
 * arXiv:2203.13957, as printed.
 */
// prettier-ignore
export const paperDesigns: readonly PaperDesign[] = [
  {
    table: 1, model: { family: 'poisson' }, theta0: 0.5, theta1: 0.7,
    alpha: 0.1, beta: 0.1, sprtLogBase: '10',
    printed: {
      lambda0: 305.94, lambda1: 326.39, theta: 0.58464, H: 353,
      asn: 67.93, asn0: 57.06, asn1: 51.66, q99: 165, delta: 0.000001,
      logA: -0.916, logB: 0.868,
      sprtAsn: 72.28, sprtAsn0: 55.55, sprtAsn1: 50.06, sprtQ99: 281, fss: 98.07,
      R: 1.44, R0: 1.72, R1: 1.9, QR: 0.59, sprtR: 1.36, sprtR0: 1.77, sprtR1: 1.96, sprtQR: 0.35,
    },
  },
  {
    table: 1, model: { family: 'poisson' }, theta0: 0.5, theta1: 0.7,
    alpha: 0.05, beta: 0.05, sprtLogBase: '10',
    printed: {
      lambda0: 691.65, lambda1: 737.05, theta: 0.58794, H: 442,
      asn: 114.8, asn0: 87.92, asn1: 79.55, q99: 247, delta: 0.000002,
      logA: -1.24, logB: 1.191,
      sprtAsn: 129.16, sprtAsn0: 83.53, sprtAsn1: 75.11, sprtQ99: 504, fss: 161.05,
      R: 1.4, R0: 1.83, R1: 2.02, QR: 0.65, sprtR: 1.25, sprtR0: 1.93, sprtR1: 2.14, sprtQR: 0.32,
    },
  },
  {
    table: 1, model: { family: 'poisson' }, theta0: 0.5, theta1: 0.7,
    alpha: 0.025, beta: 0.025, sprtLogBase: '10',
    printed: {
      lambda0: 1495.23, lambda1: 1596.43, theta: 0.58953, H: 533,
      asn: 166.46, asn0: 117.97, asn1: 106.8, q99: 331, delta: 0.00002,
      logA: -1.553, logB: 1.504,
      sprtAsn: 199.74, sprtAsn0: 109.64, sprtAsn1: 98.48, sprtQ99: 780, fss: 229.01,
      R: 1.38, R0: 1.94, R1: 2.14, QR: 0.69, sprtR: 1.15, sprtR0: 2.09, sprtR1: 2.33, sprtQR: 0.29,
    },
  },
  {
    table: 1, model: { family: 'poisson' }, theta0: 0.5, theta1: 0.7,
    alpha: 0.01, beta: 0.01, sprtLogBase: '10',
    printed: {
      lambda0: 3993.13, lambda1: 4262.75, theta: 0.59072, H: 649,
      asn: 239.77, asn0: 156.92, asn1: 141.98, q99: 440, delta: 0.000009,
      logA: -1.957, logB: 1.908,
      sprtAsn: 313.98, sprtAsn0: 141.86, sprtAsn1: 127.26, sprtQ99: 1229, fss: 322.43,
      R: 1.34, R0: 2.05, R1: 2.27, QR: 0.73, sprtR: 1.03, sprtR0: 2.27, sprtR1: 2.53, sprtQR: 0.26,
    },
  },
  {
    table: 1, model: { family: 'poisson' }, theta0: 0.5, theta1: 0.7,
    alpha: 0.005, beta: 0.005, sprtLogBase: '10',
    printed: {
      lambda0: 8275.87, lambda1: 8815.25, theta: 0.5913, H: 745,
      asn: 297.96, asn0: 185.92, asn1: 168.15, q99: 522, delta: 0.000003,
      logA: -2.26, logB: 2.212,
      sprtAsn: 416.52, sprtAsn0: 165.01, sprtAsn1: 148.04, sprtQ99: 1632, fss: 395.11,
      R: 1.33, R0: 2.13, R1: 2.35, QR: 0.76, sprtR: 0.95, sprtR0: 2.39, sprtR1: 2.67, sprtQR: 0.24,
    },
  },
  {
    table: 1, model: { family: 'poisson' }, theta0: 0.5, theta1: 0.7,
    alpha: 0.001, beta: 0.001, sprtLogBase: '10',
    printed: {
      lambda0: 43707.77, lambda1: 46564.03, theta: 0.59206, H: 935,
      asn: 439.6, asn0: 252.9, asn1: 228.59, q99: 712, delta: 0.000008,
      logA: -2.961, logB: 2.912,
      sprtAsn: 708.62, sprtAsn0: 217.05, sprtAsn1: 194.56, sprtQ99: 2779, fss: 568.75,
      R: 1.29, R0: 2.25, R1: 2.49, QR: 0.8, sprtR: 0.8, sprtR0: 2.62, sprtR1: 2.92, sprtQR: 0.2,
    },
  },
  {
    table: 1, model: { family: 'poisson' }, theta0: 0.5, theta1: 0.7,
    alpha: 0.0005, beta: 0.0005, sprtLogBase: '10',
    printed: {
      lambda0: 88888.07, lambda1: 94690.75, theta: 0.59225, H: 1024,
      asn: 502.73, asn0: 281.79, asn1: 254.63, q99: 794, delta: 0.00004,
      logA: -3.262, logB: 3.214,
      sprtAsn: 857.74, sprtAsn0: 239.08, sprtAsn1: 214.22, sprtQ99: 3364, fss: 644.84,
      R: 1.28, R0: 2.29, R1: 2.53, QR: 0.81, sprtR: 0.75, sprtR0: 2.7, sprtR1: 3.01, sprtQR: 0.19,
    },
  },
  {
    table: 2, model: { family: 'geometric' }, theta0: 1, theta1: 2,
    alpha: 0.1, beta: 0.1, sprtLogBase: '10',
    printed: {
      lambda0: 69, lambda1: 84.38, theta: 1.27794, H: 74,
      asn: 17.08, asn0: 15.43, asn1: 11.63, q99: 41, delta: 3e-7,
      logA: -0.892, logB: 0.7318,
      sprtAsn: 18.24, sprtAsn0: 15.3, sprtAsn1: 11.42, sprtQ99: 67, fss: 23.83,
      R: 1.4, R0: 1.54, R1: 2.05, QR: 0.58, sprtR: 1.31, sprtR0: 1.56, sprtR1: 2.09, sprtQR: 0.36,
    },
  },
  {
    table: 2, model: { family: 'geometric' }, theta0: 1, theta1: 2,
    alpha: 0.05, beta: 0.05, sprtLogBase: '10',
    printed: {
      lambda0: 154.09, lambda1: 189.88, theta: 1.31841, H: 96,
      asn: 28.37, asn0: 23.6, asn1: 17.53, q99: 60, delta: 1e-8,
      logA: -1.2098, logB: 1.0452,
      sprtAsn: 31.59, sprtAsn0: 22.62, sprtAsn1: 16.61, sprtQ99: 119, fss: 39,
      R: 1.37, R0: 1.65, R1: 2.22, QR: 0.65, sprtR: 1.23, sprtR0: 1.72, sprtR1: 2.35, sprtQR: 0.33,
    },
  },
  {
    table: 2, model: { family: 'geometric' }, theta0: 1, theta1: 2,
    alpha: 0.025, beta: 0.025, sprtLogBase: '10',
    printed: {
      lambda0: 333.06, lambda1: 408.32, theta: 1.33953, H: 118,
      asn: 40.81, asn0: 31.62, asn1: 23.35, q99: 80, delta: 0.000001,
      logA: -1.517, logB: 1.3615,
      sprtAsn: 48.32, sprtAsn0: 29.64, sprtAsn1: 21.48, sprtQ99: 184, fss: 55.29,
      R: 1.35, R0: 1.75, R1: 2.37, QR: 0.69, sprtR: 1.14, sprtR0: 1.87, sprtR1: 2.57, sprtQR: 0.3,
    },
  },
  {
    table: 2, model: { family: 'geometric' }, theta0: 1, theta1: 2,
    alpha: 0.01, beta: 0.01, sprtLogBase: '10',
    printed: {
      lambda0: 893.28, lambda1: 1092.24, theta: 1.35556, H: 145,
      asn: 58.44, asn0: 41.92, asn1: 30.75, q99: 106, delta: 9e-9,
      logA: -1.9213, logB: 1.7649,
      sprtAsn: 75.44, sprtAsn0: 38.3, sprtAsn1: 27.51, sprtQ99: 290, fss: 77.74,
      R: 1.33, R0: 1.85, R1: 2.53, QR: 0.73, sprtR: 1.03, sprtR0: 2.03, sprtR1: 2.83, sprtQR: 0.27,
    },
  },
  {
    table: 2, model: { family: 'geometric' }, theta0: 1, theta1: 2,
    alpha: 0.005, beta: 0.005, sprtLogBase: '10',
    printed: {
      lambda0: 1848.87, lambda1: 2258.64, theta: 1.36336, H: 167,
      asn: 72.52, asn0: 49.66, asn1: 36.32, q99: 126, delta: 8e-8,
      logA: -2.226, logB: 2.0668,
      sprtAsn: 99.78, sprtAsn0: 44.53, sprtAsn1: 31.87, sprtQ99: 384, fss: 95.21,
      R: 1.31, R0: 1.92, R1: 2.62, QR: 0.76, sprtR: 0.95, sprtR0: 2.14, sprtR1: 2.99, sprtQR: 0.25,
    },
  },
  {
    table: 2, model: { family: 'geometric' }, theta0: 1, theta1: 2,
    alpha: 0.001, beta: 0.001, sprtLogBase: '10',
    printed: {
      lambda0: 9762.77, lambda1: 11940.38, theta: 1.37428, H: 213,
      asn: 106.58, asn0: 67.51, asn1: 49.11, q99: 172, delta: -2e-7,
      logA: -2.9269, logB: 2.7692,
      sprtAsn: 168.99, sprtAsn0: 58.6, sprtAsn1: 41.6, sprtQ99: 654, fss: 136.89,
      R: 1.28, R0: 2.03, R1: 2.79, QR: 0.8, sprtR: 0.81, sprtR0: 2.34, sprtR1: 3.29, sprtQR: 0.21,
    },
  },
  {
    table: 2, model: { family: 'geometric' }, theta0: 1, theta1: 2,
    alpha: 0.0005, beta: 0.0005, sprtLogBase: '10',
    printed: {
      lambda0: 19882.77, lambda1: 24318.97, theta: 1.37741, H: 233,
      asn: 121.76, asn0: 75.212, asn1: 54.57, q99: 192, delta: -5e-8,
      logA: -3.2278, logB: 3.0698,
      sprtAsn: 204.24, sprtAsn0: 64.53, sprtAsn1: 45.71, sprtQ99: 791, fss: 155.21,
      R: 1.27, R0: 2.06, R1: 2.84, QR: 0.81, sprtR: 0.76, sprtR0: 2.41, sprtR1: 3.4, sprtQR: 0.2,
    },
  },
  {
    table: 3, model: { family: 'binomial', trials: 3 }, theta0: 0.05, theta1: 0.08,
    alpha: 0.1, beta: 0.1, sprtLogBase: 'e',
    printed: {
      lambda0: 450, lambda1: 489.75, theta: 0.06193, H: 484,
      asn: 101.13, asn0: 86.28, asn1: 75.46, q99: 247, delta: -3e-7,
      logA: -2.1517, logB: 2.0034,
      sprtAsn: 107.24, sprtAsn0: 83.91, sprtAsn1: 73.07, sprtQ99: 414, fss: 146.62,
      R: 1.45, R0: 1.7, R1: 1.94, QR: 0.59, sprtR: 1.37, sprtR0: 1.75, sprtR1: 2.01, sprtQR: 0.35,
    },
  },
  {
    table: 3, model: { family: 'binomial', trials: 3 }, theta0: 0.05, theta1: 0.08,
    alpha: 0.05, beta: 0.05, sprtLogBase: 'e',
    printed: {
      lambda0: 1020.19, lambda1: 1110.18, theta: 0.06263, H: 630,
      asn: 171, asn0: 133, asn1: 116.41, q99: 369, delta: -0.000001,
      logA: -2.899, logB: 2.7527,
      sprtAsn: 192.16, sprtAsn0: 126.52, sprtAsn1: 109.94, sprtQ99: 748, fss: 240.94,
      R: 1.41, R0: 1.81, R1: 2.07, QR: 0.65, sprtR: 1.25, sprtR0: 1.9, sprtR1: 2.19, sprtQR: 0.32,
    },
  },
  {
    table: 3, model: { family: 'binomial', trials: 3 }, theta0: 0.05, theta1: 0.08,
    alpha: 0.025, beta: 0.025, sprtLogBase: 'e',
    printed: {
      lambda0: 2201.68, lambda1: 2393.14, theta: 0.06296, H: 771,
      asn: 247.9, asn0: 178.58, asn1: 156.41, q99: 493, delta: 0.0002,
      logA: -3.6164, logB: 3.4713,
      sprtAsn: 296.92, sprtAsn0: 166.12, sprtAsn1: 144.16, sprtQ99: 1159, fss: 341.25,
      R: 1.38, R0: 1.91, R1: 2.18, QR: 0.69, sprtR: 1.15, sprtR0: 2.05, sprtR1: 2.37, sprtQR: 0.29,
    },
  },
  {
    table: 3, model: { family: 'binomial', trials: 3 }, theta0: 0.05, theta1: 0.08,
    alpha: 0.01, beta: 0.01, sprtLogBase: 'e',
    printed: {
      lambda0: 5880.48, lambda1: 6398.75, theta: 0.06316, H: 943,
      asn: 357.06, asn0: 237.31, asn1: 208.08, q99: 654, delta: 0.0002,
      logA: -4.5494, logB: 4.4033,
      sprtAsn: 466.76, sprtAsn0: 215.01, sprtAsn1: 186.36, sprtQ99: 1826, fss: 480.98,
      R: 1.35, R0: 2.03, R1: 2.31, QR: 0.74, sprtR: 1.03, sprtR0: 2.24, sprtR1: 2.58, sprtQR: 0.26,
    },
  },
  {
    table: 3, model: { family: 'binomial', trials: 3 }, theta0: 0.05, theta1: 0.08,
    alpha: 0.005, beta: 0.005, sprtLogBase: 'e',
    printed: {
      lambda0: 12177.81, lambda1: 13250.02, theta: 0.06328, H: 1068,
      asn: 443.72, asn0: 281.04, asn1: 246.49, q99: 778, delta: 0.0004,
      logA: -5.2469, logB: 5.1012,
      sprtAsn: 618.96, sprtAsn0: 250.13, sprtAsn1: 216.82, sprtQ99: 2423, fss: 589.32,
      R: 1.33, R0: 2.1, R1: 2.39, QR: 0.76, sprtR: 0.95, sprtR0: 2.36, sprtR1: 2.72, sprtQR: 0.24,
    },
  },
  {
    table: 3, model: { family: 'binomial', trials: 3 }, theta0: 0.05, theta1: 0.08,
    alpha: 0.001, beta: 0.001, sprtLogBase: 'e',
    printed: {
      lambda0: 64446.61, lambda1: 70018.2, theta: 0.06345, H: 1355,
      asn: 654.74, asn0: 382.5, asn1: 335.21, q99: 1060, delta: -7e-8,
      logA: -6.8607, logB: 6.7147,
      sprtAsn: 1053.14, sprtAsn0: 329.02, sprtAsn1: 285, sprtQ99: 4124, fss: 847.4,
      R: 1.29, R0: 2.22, R1: 2.53, QR: 0.8, sprtR: 0.8, sprtR0: 2.58, sprtR1: 2.97, sprtQR: 0.21,
    },
  },
  {
    table: 3, model: { family: 'binomial', trials: 3 }, theta0: 0.05, theta1: 0.08,
    alpha: 0.0005, beta: 0.0005, sprtLogBase: 'e',
    printed: {
      lambda0: 131326.7, lambda1: 142274.9, theta: 0.0635, H: 1480,
      asn: 748.81, asn0: 426.12, asn1: 373.45, q99: 1184, delta: 0.00005,
      logA: -7.554, logB: 7.4086,
      sprtAsn: 1275.06, sprtAsn0: 362.47, sprtAsn1: 313.86, sprtQ99: 4997, fss: 961.23,
      R: 1.28, R0: 2.26, R1: 2.57, QR: 0.81, sprtR: 0.75, sprtR0: 2.65, sprtR1: 3.06, sprtQR: 0.19,
    },
  },
  {
    table: 4, model: { family: 'binomial', trials: 3 }, theta0: 0.05, theta1: 0.08,
    alpha: 0.1, beta: 0.0005, sprtLogBase: 'e',
    printed: {
      lambda0: 948.57, lambda1: 91786.79, theta: 0.05551, H: 1172,
      asn: 350.27, asn0: 320.3, asn1: 116.76, q99: 695, delta: -0.00008,
      logA: -7.4481, logB: 2.1115,
      sprtAsn: 392.78, sprtAsn0: 311.04, sprtAsn1: 95.35, sprtQ99: 1293, fss: 478.61,
      R: 1.37, R0: 1.49, R1: 4.1, QR: 0.69, sprtR: 1.22, sprtR0: 1.54, sprtR1: 5.02, sprtQR: 0.37,
    },
  },
  {
    table: 4, model: { family: 'poisson' }, theta0: 0.5, theta1: 0.7,
    alpha: 0.1, beta: 0.0005, sprtLogBase: '10',
    printed: {
      lambda0: 640.92, lambda1: 60360.17, theta: 0.53918, H: 806,
      asn: 232.95, asn0: 211.46, asn1: 79.88, q99: 464, delta: 0.000006,
      logA: -3.2167, logB: 0.9132,
      sprtAsn: 263.2, sprtAsn0: 205.19, sprtAsn1: 65.17, sprtQ99: 879, fss: 319.13,
      R: 1.37, R0: 1.51, R1: 4, QR: 0.69, sprtR: 1.21, sprtR0: 1.56, sprtR1: 4.9, sprtQR: 0.36,
    },
  },
  {
    table: 4, model: { family: 'geometric' }, theta0: 1, theta1: 2,
    alpha: 0.1, beta: 0.0005, sprtLogBase: '10',
    printed: {
      lambda0: 150.43, lambda1: 15823.13, theta: 1.12992, H: 200,
      asn: 60.47, asn0: 56.82, asn1: 17.36, q99: 118, delta: -5e-8,
      logA: -3.1829, logB: 0.7673,
      sprtAsn: 65.89, sprtAsn0: 55.5, sprtAsn1: 14.54, sprtQ99: 200, fss: 81.1,
      R: 1.34, R0: 1.43, R1: 4.67, QR: 0.69, sprtR: 1.23, sprtR0: 1.46, sprtR1: 5.58, sprtQR: 0.41,
    },
  },
];
