import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { projectRoot } from '../../scripts/lib/paths';
import { parseIntent } from '../../src/messages/messages';
import { optionsFromSettings, settingsManifest } from '../../src/extension/options/settings';
import { TABLE_ENDINGS, TABLE_NAME } from '../../src/extension/source/table-names';

const { configuration, menus, walkthroughs } = manifest.contributes;

describe('the settings', () => {
  it('are those of the options; `npm run settings` rewrites them', () => {
    expect(configuration.properties).toEqual(settingsManifest());
  });

  it('set no option until they are changed', () => {
    const changed: Record<string, unknown> = { header: 'no', delimiter: 'tab', skip: 0 };
    const defaults = (name: string) =>
      (configuration.properties as any)[`permutationSymmetry.${name}`].default;
    expect(optionsFromSettings(defaults)).toEqual({});
    expect(optionsFromSettings((name) => changed[name] ?? defaults(name))).toEqual({
      header: false,
      delimiter: 'tab',
      skip: 0,
    });
  });
});

it("every menu takes Rainbow CSV's language ids", () => {
  for (const [{ when }] of Object.values(menus)) {
    const languages = new RegExp(/resourceLangId =~ \/(.*?\$)\//.exec(when)![1]);
    const ids = ['csv', 'tsv', 'csv (semicolon)', 'csv (pipe)', 'csv (whitespace)', 'dynamic csv'];
    expect([...ids, 'markdown'].filter((id) => languages.test(id))).toEqual(ids);
  }
});

it('every menu takes the files that the picker lists', () => {
  for (const [{ when }] of Object.values(menus))
    expect(when).toContain(`resourceFilename =~ ${TABLE_NAME}`);
  const tables = TABLE_ENDINGS.map((ending) => `a.${ending.toUpperCase()}`);
  const others = ['a.tar.gz', 'a.csv.bak', 'update'];
  expect([...tables, ...others].filter((name) => TABLE_NAME.test(name))).toEqual(tables);
});

it('each step of the walkthrough has its page', () => {
  const pages = walkthroughs[0].steps.map(({ media }) => join(projectRoot, media.markdown));
  expect(pages.filter((page) => !existsSync(page))).toEqual([]);
});

it('a message that the panel would not send is dropped', () => {
  expect(parseIntent({ type: 'run', options: { delta: 4 } })).toEqual({
    type: 'run',
    options: { delta: 4 },
  });
  for (const message of [
    null,
    'run',
    { type: 'delete' },
    { type: 'run', options: { delta: 'x' } },
    { type: 'stop', task: '__proto__' },
    { type: 'revealLine', line: -1 },
    {
      type: 'export',
      kind: 'report',
      permutation: '()',
      figures: [{ title: '', image: 'https://example.com/a.png' }],
    },
  ])
    expect(parseIntent(message)).toBeUndefined();
});
