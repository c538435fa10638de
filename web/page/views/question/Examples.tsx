import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Topic } from '../../../models/page-facet.ts';
import { ExampleList } from '../../parts/ExampleList.tsx';
import { currentUse, topics } from '../../state/uses.ts';

/** One button, which unfolds into the examples for each question, the present one first. */
export function Examples(): VNode {
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const all = Object.keys(topics) as Topic[];
  const inOrder = [...new Set([currentUse.value?.topic ?? all[0], ...all])];

  function close(): void {
    setOpen(false);
    opener.current?.focus();
  }

  return (
    <div class="example-picker" onKeyDown={(event) => event.key === 'Escape' && close()}>
      <button
        type="button"
        class="link examples-opener"
        ref={opener}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        Start from an example
      </button>
      {open && (
        <div class="examples" role="group" aria-label="Examples">
          {inOrder.map((topic) => (
            <>
              <h3>{topics[topic][0]}</h3>
              <ExampleList topic={topic} told onChosen={close} />
            </>
          ))}
        </div>
      )}
    </div>
  );
}
