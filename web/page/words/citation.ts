/** The paper that this product implements. */
export const citation: string =
  'Novikov, A. and Farkhshatov, F. (2022). Design and performance evaluation in Kiefer-Weiss problems when sampling from discrete exponential families. arXiv:2203.13957.';
