import fc from 'fast-check';

fc.configureGlobal({ seed: 20250701, numRuns: 100 });
