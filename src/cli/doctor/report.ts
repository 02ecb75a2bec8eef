import { errorMessage } from '../error-message.ts';

/** Prints each finding as it is made, and counts the faults. */
export function startReport() {
  let faults = 0;
  const line = (mark: string, area: string, text: string): void => console.log(`${mark} ${area}: ${text}`);
  return {
    faults: (): number => faults,
    /** Runs one area's checks. They answer with what is wrong and how to mend it. It gives whether all was well. */
    async check(
      area: string,
      find: () => Promise<(string | false | undefined | null)[]>,
      fine = 'fine',
    ): Promise<boolean> {
      const found = (await find().catch((error) => errorMessage(error).split('\n'))).filter((each) => !!each);
      for (const fault of found) line('✗', area, String(fault));
      if (!found.length) line('✓', area, fine);
      faults += found.length;
      return !found.length;
    },
    note: (area: string, text: string): void => line('•', area, text),
  };
}

export type Report = ReturnType<typeof startReport>;
