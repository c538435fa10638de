export * from '../../formats/typed-theta.ts';
