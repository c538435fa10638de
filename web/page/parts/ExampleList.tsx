import type { VNode } from 'preact';
import type { Topic } from '../../models/page-facet.ts';
import { chooseExample, usesIn } from '../state/uses.ts';

interface ExampleListProps {
  topic: Topic;
  /** Gives each example's story under its title. */
  told?: boolean;
  onChosen?(): void;
}

/** A button for each example of a topic. */
export function ExampleList({ topic, told, onChosen }: ExampleListProps): VNode {
  const buttons = usesIn(topic).flatMap((use) =>
    (use.examples ?? []).map((example) => (
      <button
        type="button"
        class={told ? undefined : 'link'}
        title={told ? undefined : example.about}
        onClick={() => {
          chooseExample(use, example);
          onChosen?.();
        }}
      >
        {told ? <strong>{example.title}</strong> : example.title}{' '}
        {told && <span>{example.about}</span>}
      </button>
    )),
  );
  return <>{buttons}</>;
}
