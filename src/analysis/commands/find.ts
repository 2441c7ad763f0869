import { posteriorCsv } from '../export/csv';
import type { Result } from '../result';
import type { Session } from '../session';
import type { CommandModule, Report } from './command';

export const find = {
  about: 'Find the most probable permutation symmetry.',
  options: [],
  searches: true,
  files: {
    csv: {
      help: 'Also write the posterior table as CSV.',
      content: ({ variables, posterior }: Result): string | undefined =>
        posterior && posteriorCsv(variables, posterior),
    },
  },
  async run(session: Session): Promise<Report> {
    const { saved } = session;
    if (!saved?.posterior?.exact) return session.search();
    return { model: saved.model, posterior: saved.posterior, search: saved.search };
  },
} as const satisfies CommandModule;
