import { useLoaded } from '../admin/common/loading.tsx';

/** The last answer, and whether that is the one to `question`. */
export function useAnswer<Answer>(question: string, ask: () => Promise<Answer>): [Answer | undefined, boolean] {
  const { value } = useLoaded(async () => ({ question, answer: await ask() }), [question]);
  return [value?.answer, value?.question === question];
}
