import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../src/core/input-error';
import { Random } from '../../src/core/random';
import { readSample } from '../../src/table/read-sample';
import { RecordSplitter } from '../../src/table/records/splitter';
import { bytesSource } from '../../src/table/bytes/byte-source';
import { expectAllClose } from '../support/expect-close';
import { fixture } from '../support/fixtures';
import { normalRows, sampleOf } from '../support/simulate';

const dialects = fc.record({
  seed: fc.nat(),
  size: fc.integer({ min: 2, max: 7 }),
  n: fc.integer({ min: 4, max: 25 }),
  delimiter: fc.constantFrom(',', ';', '\t', '|', '   '),
  locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE'),
  useGrouping: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf8 with mark', 'utf16le'),
  quoteAll: fc.boolean(),
  trailing: fc.boolean(),
  title: fc.constantFrom([], ['Measurements'], ['# one', '# "two', '']),
  footer: fc.constantFrom([], [''], ['', 'End of export']),
  labels: fc.constantFrom('none', 'pandas', 'R', 'notes'),
});

it('reads back a table written in any dialect', async () => {
  await fc.assert(
    fc.asyncProperty(dialects, async (form) => {
      const rows = normalRows(form.n, form.size, new Random(form.seed)).map((row) =>
        row.map((x) => Math.round(x * 2e5) / 100),
      );
      const names = ['größe', '幅', 'a b', 'q"t', 'c,d', 'é;', 'z'].slice(0, form.size);
      const format = { minimumFractionDigits: 2, useGrouping: form.useGrouping };
      const table = [
        names,
        ...rows.map((row) => Array.from(row, (x) => x.toLocaleString(form.locale, format))),
      ];
      table.forEach((row, k) => {
        if (form.labels === 'pandas') table[k] = [k ? String(k - 1) : '', ...row];
        if (form.labels === 'R' && k) table[k] = [`s${k}`, ...row];
        if (form.labels === 'notes') table[k] = [...row, k ? 'wet, "cold"\nand; late' : 'note'];
      });
      const quoted = (cell: string) =>
        form.quoteAll || cell === '' || /["\n]/.test(cell) || cell.includes(form.delimiter[0])
          ? `"${cell.replaceAll('"', '""')}"`
          : cell;
      const body = table.map(
        (row) => row.map(quoted).join(form.delimiter) + (form.trailing ? form.delimiter : ''),
      );
      const text =
        (form.encoding === 'utf8' ? '' : '\uFEFF') +
        [...form.title, ...body, ...form.footer].join(form.lineEnd);
      const { sample } = await readSample(
        bytesSource(Buffer.from(text, form.encoding === 'utf16le' ? 'utf16le' : 'utf8')),
      );
      expect(sample.variables).toEqual(names);
      expectAllClose(sample.strata[0].covariance.data, sampleOf(rows).strata[0].covariance.data);
    }),
    { numRuns: 1500 },
  );
});

it('splits the same records wherever the chunks end', () => {
  const texts = fc
    .array(fc.constantFrom('a', '1', ',', ' ', '\n', '\r', '\r\n', '"x,\r\n""y"', '""', '#'))
    .map((parts) => parts.join(''));
  const split = (delimiter: string, chunks: string[]) => {
    const records: unknown[] = [];
    const splitter = new RecordSplitter(
      delimiter,
      1,
      (record) => record.usedCount() > 0 && records.push([record.line, record.fields()]),
    );
    try {
      for (const chunk of chunks) splitter.push(chunk, false);
      splitter.push('', true);
    } catch (error) {
      records.push(String(error));
    }
    return records;
  };
  fc.assert(
    fc.property(texts, fc.constantFrom(',', ' '), (text, delimiter) => {
      expect(split(delimiter, text.split(''))).toEqual(split(delimiter, [text]));
    }),
    { numRuns: 3000 },
  );
});

it('gives a finite sample or an InputError for any damage to a file', async () => {
  const files = readdirSync(fixture('inputs')).map((name) => readFileSync(fixture('inputs', name)));
  const pieces = fc.oneof(
    fc
      .constantFrom(
        '"',
        ',',
        ';',
        '\n',
        '\r',
        '\t',
        ' ',
        '#',
        '.',
        '-',
        'NA',
        'e308',
        '%',
        'sep=',
        'Total',
        '',
      )
      .map((text) => [...Buffer.from(text)]),
    fc.array(fc.nat(255), { maxLength: 4 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(400), fc.constantFrom(0, 1, 5, 30, 400), pieces), {
    maxLength: 8,
  });
  const options = fc.record(
    {
      transpose: fc.boolean(),
      header: fc.boolean(),
      standardize: fc.boolean(),
      zeroMean: fc.boolean(),
      skip: fc.nat(3),
      topVariance: fc.constant(2),
    },
    { requiredKeys: [] },
  );
  const mode = fc.constantFrom(
    {},
    {},
    {},
    { covariance: true, n: 5 },
    { group: '1' },
    { columns: ['1', '2'] },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      edits,
      options,
      mode,
      async (file, changes, chosen, more) => {
        const bytes = [...file];
        for (const [at, removed, inserted] of changes) bytes.splice(at, removed, ...inserted);
        const outcome = await readSample(bytesSource(Uint8Array.from(bytes)), {
          ...chosen,
          ...more,
        }).catch((error: unknown) => {
          if (error instanceof InputError) return error;
          throw error;
        });
        if (outcome instanceof InputError) expect(outcome.message).not.toMatch(/undefined|NaN/);
        else
          expect(
            outcome.sample.strata.every(({ covariance }) => covariance.data.every(Number.isFinite)),
          ).toBe(true);
      },
    ),
    { numRuns: 6000 },
  );
});
