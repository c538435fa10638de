import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { exampleOf, examples, scenarioOf, type Example } from '../../state/examples.ts';
import { question, view } from '../../state/inputs.ts';
import { loadScenario } from '../../state/scenario.ts';

/** One button, which unfolds into the examples with a line for each. */
export function Examples(): VNode {
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const shown = exampleOf(question.value);
  function close(): void {
    setOpen(false);
    opener.current?.focus();
  }
  function choose(example: Example): void {
    loadScenario({ ...scenarioOf(example), view: view.value });
    close();
  }
  return (
    <div onKeyDown={(event) => event.key === 'Escape' && close()}>
      <button
        type="button"
        class="examples-opener"
        ref={opener}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        Start from an example
      </button>
      {open && (
        <div class="examples" role="group" aria-label="Examples">
          {examples.map((example) => (
            <button type="button" aria-current={example === shown} onClick={() => choose(example)}>
              <strong>{example.title}</strong> <span>{example.about}</span>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
