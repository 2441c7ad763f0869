import { posteriorCsv } from '../export/csv';
import type { Result } from '../result';
import type { Session } from '../session';
import type { CommandModule, Report } from './command';

export const find = {
  about: 'Find which variables are interchangeable, and how nearly.',
  options: [],
  searches: true,
  files: {
    csv: {
      help: 'Also write the posterior table as CSV.',
      content: ({ variables, posterior }: Result): string | undefined =>
        posterior && posteriorCsv(variables, posterior),
    },
  },
  run: (session: Session): Promise<Report> => session.find(),
} as const satisfies CommandModule;
