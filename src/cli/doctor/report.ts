import { errorMessage } from '../error-message.ts';

/** Prints the result of each check as it finishes, and counts the errors. */
export function startReport() {
  let errorCount = 0;
  const print = (symbol: string, area: string, text: string): void => console.log(`${symbol} ${area}: ${text}`);
  return {
    errorCount: (): number => errorCount,
    /** Runs one check, and returns true if it passed. `findErrors` returns messages, and falsy entries are ignored. */
    async check(
      area: string,
      findErrors: () => Promise<(string | false | undefined | null)[]>,
      successMessage = 'OK',
    ): Promise<boolean> {
      const errors = (await findErrors().catch((error) => errorMessage(error).split('\n'))).filter((each) => !!each);
      for (const error of errors) print('✗', area, String(error));
      if (!errors.length) print('✓', area, successMessage);
      errorCount += errors.length;
      return !errors.length;
    },
    note: (area: string, text: string): void => print('•', area, text),
  };
}

export type Report = ReturnType<typeof startReport>;
