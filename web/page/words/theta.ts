export * from '../../words/theta.ts';
