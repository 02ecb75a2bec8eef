import { formatAnswer } from '../../core/features/questions/answers.ts';
import type { Answer } from '../../core/features/questions/shapes.ts';
import { usePage } from '../page-context.ts';

export function Answers({ answers }: { answers: Answer[] }) {
  const { t } = usePage();
  if (!answers.length) return null;
  return (
    <dl class="answers">
      {answers.map((answer) => (
        <>
          <dt>{answer.label}</dt>
          <dd dir="auto">{formatAnswer(t, answer)}</dd>
        </>
      ))}
    </dl>
  );
}
