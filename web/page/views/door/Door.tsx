import type { VNode } from 'preact';
import type { Topic } from '../../../models/page-facet.ts';
import { ExampleList } from '../../parts/ExampleList.tsx';
import { chooseTopic, topics } from '../../state/uses.ts';
import { Demonstration } from './Demonstration.tsx';
import './door.css';

/** What a visit without a link opens on: the idea at work, and the questions that it answers. */
export function Door(): VNode {
  return (
    <>
      <Demonstration />
      <section aria-labelledby="topics-title">
        <h2 id="topics-title">What do you want to know?</h2>
        <ul class="topics">
          {(Object.keys(topics) as Topic[]).map((topic) => (
            <li>
              <button type="button" class="topic" onClick={() => chooseTopic(topic)}>
                <strong>{topics[topic][0]}</strong> <span>{topics[topic][1]}</span>
              </button>
              <div class="topic-examples" role="group" aria-label={`Examples: ${topics[topic][0]}`}>
                <ExampleList topic={topic} />
              </div>
            </li>
          ))}
        </ul>
      </section>
    </>
  );
}
