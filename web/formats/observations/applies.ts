/** Which choices make sense for which data. */
import type { Model } from '../../solver/index.ts';
import { families, isTimed } from '../families.ts';
import type { Choices } from './choices.ts';

/** What stands in the way of a choice: the family, the lack of another choice, or another choice. */
export type Obstacle = 'family' | { needs: keyof Choices } | { excludes: keyof Choices };

export function obstacleTo(
  choice: keyof Choices,
  model: Model,
  choices: Choices,
): Obstacle | undefined {
  const { values, theta } = families[model.family];
  const excludes = (...others: (keyof Choices)[]): Obstacle | undefined => {
    const other = others.find((name) => choices[name] !== undefined && choices[name] !== false);
    return other && { excludes: other };
  };
  switch (choice) {
    case 'statusColumn':
      return values === 'lifetime' ? undefined : 'family';
    case 'restColumn':
      return values === 'yes-no' ? excludes('groupColumn', 'yes', 'onlyYes', 'onlyNo') : 'family';
    case 'times':
      return isTimed(model) ? excludes('cumulative') : 'family';
    case 'groupColumn':
    case 'groupB':
      return theta === 'ratio' ? undefined : 'family';
    case 'yes':
    case 'onlyYes':
    case 'onlyNo': {
      const summed = values === 'yes-no' && theta !== 'ratio';
      const clash = choice === 'onlyYes' ? excludes('onlyNo') : undefined;
      return clash ?? (summed ? excludes('sizeColumn', 'cumulative') : undefined);
    }
    case 'cumulativeSizes':
      return choices.sizeColumn === undefined ? { needs: 'sizeColumn' } : undefined;
    default:
      return undefined;
  }
}
