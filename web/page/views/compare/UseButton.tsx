import type { VNode } from 'preact';
import type { Question } from '../../../formats/question.ts';
import { fieldsInUse, fieldsOf, toCall, withoutIdleOptions } from '../../../formats/request.ts';
import type { Call } from '../../../solver/call.ts';
import type { Entry } from '../../comparison/comparison.ts';
import { question, setFields } from '../../state/index.ts';
import { reading } from '../../state/inputs.ts';

/** The question that makes this call. A field that already means the right thing stays as typed. */
function questionFor(call: Call, current: Question): Question {
  if (call.kind === 'assess') return withoutIdleOptions({ ...current, method: 'own' });
  if (call.kind !== 'design') return current;
  const asked = withoutIdleOptions({ ...current, method: call.request.method ?? '' });
  const read = toCall(asked);
  const wanted = fieldsOf(call.request);
  const meant = read.ok && read.call.kind === 'design' ? fieldsOf(read.call.request) : {};
  const options = fieldsInUse(asked).slice(fieldsInUse(asked).indexOf('method') + 1);
  const changed = options.filter((field) => !read.ok || wanted[field] !== meant[field]);
  return { ...asked, ...Object.fromEntries(changed.map((field) => [field, wanted[field] ?? ''])) };
}

/** Makes a column's test the page's current plan. */
export function UseButton({ entry, stale }: { entry: Entry; stale: boolean }): VNode {
  const asked = questionFor(entry.call, question.value);
  const current = JSON.stringify(toCall(asked)) === JSON.stringify(reading.value);
  const text = current ? 'In use' : 'Use';
  return (
    <button
      type="button"
      aria-label={`${text}: ${entry.label}`}
      aria-pressed={current}
      aria-disabled={stale && !current}
      onClick={() => stale || current || setFields(asked, entry.id === 'minimax')}
    >
      {text}
    </button>
  );
}
