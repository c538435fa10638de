import type { VNode } from 'preact';
import type { QuestionField } from '../../../formats/question.ts';
import { question, setFields, words } from '../../state/inputs.ts';
import { showResult } from '../../ui/show-result.ts';
import { settingsOf } from '../../words/settings.ts';

function remove(field: QuestionField): void {
  setFields({ [field]: '' });
  showResult();
}

/** Every setting that differs from its default, so that none acts unseen. */
export function Settings(): VNode | null {
  const settings = settingsOf(question.value, words.value);
  if (settings.length === 0) return null;
  return (
    <ul class="settings" aria-label="Settings in force">
      {settings.map(({ field, text }) => (
        <li key={field}>
          <span>{text}</span>
          <button
            type="button"
            class="no-print"
            aria-label={`Remove: ${text}`}
            title="Remove"
            onClick={() => remove(field)}
          >
            ×
          </button>
        </li>
      ))}
    </ul>
  );
}
